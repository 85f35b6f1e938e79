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
        int newer; ///< These two are places in the lags.
        int older;
    };

    void addPiece(const Spectra& bin, int apart, int first);
    void store();

    int m_channels;
    int m_frames;
    std::vector<int> m_lags;
    Spectra m_products;
    AudioBuffer m_weights; // with zeros after the last frame
    std::vector<Eigen::MatrixXcd> m_matrices;
    // These are for the lags that are one distance apart.
    std::vector<Block> m_blocks;
    std::vector<std::pair<int, int>> m_pairs; // of channels
    std::vector<ConstSamples> m_shifted;      // the weights of each block
    Floats m_sums;                            // of one piece: for each pair, the blocks' real and imaginary parts
    Floats m_totals;
};

/// out(t) += filterᴴ·x̄(t), with x̄ stacked as LaggedCovariance has it.
void addFiltered(const Spectra& bin, std::span<const int> lags, const Eigen::VectorXcd& filter, Spectrum out);

} // namespace periphon::dsp
