#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"
#include "scene/model/Recording.h"

#include <cmath>

namespace periphon::io {

/// The spectra of some channels, and their cross-spectra with the first, summed over excerpts from all of a recording.
class ChannelStatistics {
public:
    /// The highest peak of a channel's whitened correlation with the first channel. Its height is 1 at most.
    struct Peak {
        double height = 0;
        base::Seconds delay = 0; ///< without its sign
    };

    ChannelStatistics(const scene::Recording& recording, int channels);

    int channels() const { return m_powers.channels(); }
    /// Over the band of speech, with each third of an octave counting alike. It compares only with the other channels'.
    double power(int channel) const;

    /// The largest difference in level between a channel and the next.
    double largestStepDb() const;

    /// The correlation of a channel with the first at the same instant, weighted as power() is.
    double likeness(int channel) const;

    /// How far the power of channels 2 to 4 over that of the first strays from its mean, as the mean of its log
    /// distance in each third of an octave of each excerpt. In B-format the ratio is the same for any sound.
    double ratioSpread() const;

    Peak peak(int channel) const;

    /// The lowest correlation with the first channel of any of the next three, where a wavelength is about a metre.
    double bassAgreement() const;

    /// The power of the dipoles over that of the pressure, if four channels are taken for tetrahedral cardioids. It is
    /// 1 for any sound, up to where the capsules' spacing tells.
    double tetrahedralRatio() const;

private:
    static constexpr int thirds = 16; // up to 5 kHz, above which microphones' patterns stray

    template <typename Span>
    Span band(Span samples, int third) const
    {
        constexpr double lowestHz = 125;
        const int first = binOf(lowestHz * std::exp2(third / 3.0));
        return samples.subspan(first, binOf(lowestHz * std::exp2((third + 1) / 3.0)) - first);
    }

    void add(const dsp::Spectra& frame);

    /// A voice has most of its power in a few low partials, whose levels at one place depend on the room's modes.
    void equalize();

    int binOf(double hz) const { return std::min(m_framing.hop, static_cast<int>(hz / m_framing.binHz())); }

    dsp::Complex coherence(int channel, int bin) const;

    dsp::Framing m_framing;
    dsp::AudioBuffer m_powers;
    dsp::Floats m_weights;
    dsp::Floats m_sumOfFour;
    dsp::Spectra m_withFirst;
    std::vector<dsp::AudioBuffer> m_excerpts; // the power of the first channel, and of the next three together
};

} // namespace periphon::io
