#pragma once

#include "dsp/buffer/Spectra.h"

namespace periphon::dsp {

/// P = <y·yᴴ> for every bin, averaged over time and over three neighbouring bins.
class Covariance {
public:
    /// `longestWindow` is the most frames that updateMoving() will be asked to average.
    Covariance(int channels, int bins, int longestWindow = 0);

    void updateRecursive(const Spectra& frame, float retention);
    void updateMoving(const Spectra& frame, int window);
    void reset();

    int channels() const { return m_power.channels(); }
    ConstSamples power(int channel) const { return m_power[channel]; }

    /// <y[i]·conj(y[j])> for i < j.
    ConstSpectrum cross(int i, int j) const { return m_cross[pair(i, j)]; }

    /// Any element of one bin's matrix.
    Complex at(int i, int j, int bin) const;

private:
    static int pair(int i, int j) { return j * (j - 1) / 2 + i; }
    void blend(std::span<const Spectra> frames, float retention);

    AudioBuffer m_power;
    Spectra m_cross;
    Spectra m_product;
    std::vector<Spectra> m_history; // newest first
};

} // namespace periphon::dsp
