#pragma once

#include "dsp/multichannel/Spectrogram.h"

#include <Eigen/Core>

namespace periphon::dsp {

/// Weighted covariances of one bin, whose channels are stacked with some of their earlier frames. With x̄(t) the
/// channels at t − lags[0], t − lags[1] and so on, each is Σ weight(t)·x̄(t)·x̄(t)ᴴ / frames. Frames before the first are
/// silent.
///
/// A product of two channels is made once, for all weights and all pairs of lags that are as far apart. That takes
/// under half the work of multiplying the stack out.
class LaggedCovariance {
public:
    /// The lags rise.
    LaggedCovariance(int channels, int frames, std::vector<int> lags = {0});

    /// One for each row of weights. They are valid until the next call.
    std::span<const Eigen::MatrixXcd> of(const Spectra& bin, std::span<const ConstSamples> weights);
    const Eigen::MatrixXcd& of(const Spectra& bin, ConstSamples weights) { return of(bin, {&weights, 1}).front(); }

private:
    /// Where the sum of a product with one shifted row of weights belongs.
    struct Block {
        int matrix;
        int newer; ///< the first row of the smaller lag
        int older;
    };

    void addLag(const Spectra& bin, int apart);
    void store(std::span<const std::pair<int, int>> channelPairs);

    int m_channels;
    int m_frames;
    std::vector<int> m_lags;
    Spectra m_products;
    AudioBuffer m_weights; // with zeros after the last frame
    std::vector<ConstSamples> m_shifted;
    std::vector<Block> m_blocks;
    Floats m_sums;
    std::vector<Eigen::MatrixXcd> m_matrices;
};

/// out(t) += filterᴴ·x̄(t), with x̄ stacked as LaggedCovariance has it.
void addFiltered(const Spectra& bin, std::span<const int> lags, const Eigen::VectorXcd& filter, Spectrum out);

} // namespace periphon::dsp
