#pragma once

#include "methods/parametric/Cues.h"
#include "methods/parametric/ParametricParameters.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon::methods {

/// The directions of a stream's channels, relative to the head. The LFE's is not used.
using StreamDirections = std::array<space::Vector3, StreamChannels>;

/// Makes each ear's three filters b1, b2 and b3, through which l, r and c would reach it. b1 and b2 each merge a side's
/// front and surround responses. A band is merged when a level difference first needs it, and kept until the next
/// aim().
class MergedFilters {
public:
    explicit MergedFilters(const dsp::Framing& framing);

    /// Forgets the responses, so the filters are silent until the next aim().
    void reset();

    /// Takes the responses for these directions from the set. It does not allocate.
    void aim(const space::HrtfSet& set, const StreamDirections& directions, ParametricParameters::Phase phase);

    /// Writes one band's bins of b1, b2 and b3 into the three channels of `out`.
    void get(int ear, int band, const Cues& cues, dsp::Spectra& out);

    /// Returns a channel's responses for both ears. Only their early parts are merged.
    const space::EarFilters& responses(int channel) const { return m_responses[channel]; }

private:
    static constexpr int sideCount = 2;
    static constexpr int centreFilter = 2; // b3 follows the filters of the two sides.

    /// The front and surround responses of one side, at one ear.
    struct Pair {
        dsp::Floats phase;       // This is φ, the front's phase less the surround's.
        dsp::Spectra merged;     // It has a channel for each step of the level difference.
        std::vector<bool> known; // It tells which bands of each step have been merged.
    };

    Pair& pairOf(int side, int ear) { return m_pairs[side * space::earCount + ear]; }
    void findPhase(int side, int ear, ParametricParameters::Phase phase);
    dsp::ConstSpectrum merged(int side, int ear, int band, PowerRatio share);

    dsp::Bands m_bands;
    float m_frameSize;
    dsp::Fft m_fft;
    dsp::Floats m_windowCorrection;
    std::vector<space::EarFilters> m_responses;
    std::vector<Pair> m_pairs;
};

} // namespace periphon::methods
