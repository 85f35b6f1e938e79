#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"
#include "methods/speech/PairAligner.h"
#include "space/speakers/Layout.h"

#include <array>
#include <optional>
#include <utility>

namespace periphon::methods {

/// Estimates the power of a bed's dialogue in each bin, from the present frame and the past.
///
/// Dialogue is taken to be what is in the centre, has not been held as a note is, and makes up much of its frame. The
/// centre follows a voice that is panned aside, or that reaches spaced microphones at different times.
class VoiceEstimator {
public:
    VoiceEstimator(const dsp::Framing& framing, const space::Layout& layout);
    void reset();

    /// The number of bins that it estimates, counted from 0 Hz.
    static int binsFor(const dsp::Framing& framing);

    /// `in` is the bed, and `ambient` what the split has taken for its ambience.
    void process(const dsp::Spectra& in, const dsp::Spectra& ambient);

    /// The power of the centre channel and of the mid of left and right, whatever sounds there.
    dsp::ConstSamples centrePower() const { return m_centrePower; }
    /// The voice's part of that, as a mean over three neighbouring bins, and times confidence().
    dsp::ConstSamples voicePower() const { return m_voicePower; }
    /// From 0 to 1, how far this frame is like a syllable.
    float confidence() const { return m_confidence; }

private:
    /// What is remembered of the left or the right channel's power.
    struct Side {
        float usualPower = 0;
        float leaps = 0; ///< The average of the power's excess over the usual.
        float latestLeap = 0;
    };

    float followSide(dsp::ConstSpectrum channel, Side& side) const;
    void measureCentre(const dsp::Spectra& in, const dsp::Spectra& ambient, float frontPower);
    void removeHeldSound();
    void weighByShare(float frontPower);

    dsp::Framing m_framing;
    std::optional<std::pair<int, int>> m_pair; // These are the left and the right channel.
    std::optional<int> m_centre;
    std::array<Side, 2> m_sides = {};
    PairAligner m_aligner;

    dsp::Floats m_centrePower;
    dsp::Floats m_excessPower; // This is m_centrePower less what wide sound explains of it. It can be negative.
    dsp::Floats m_voicePower;
    float m_confidence = 0;

    // The level of held sound is the least of m_averagePower in the present window of time and in the one before it.
    dsp::Floats m_averagePower;
    dsp::Floats m_presentLeast;
    dsp::Floats m_earlierLeast;
    int m_hopsInWindow = 0;
};

} // namespace periphon::methods
