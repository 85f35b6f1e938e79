#pragma once

#include "methods/parametric/Cues.h"
#include "methods/parametric/ParametricParameters.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon::methods {

/// The directions of a stream's channels against the head; the LFE's is not used.
using StreamDirections = std::array<space::Vector3, StreamChannels>;

/// For each ear, the three filters that l, r and c would pass: b1, b2 and b3. Each band of each level difference is
/// worked out when it is first needed, and kept until the head turns.
class MergedFilters {
public:
    explicit MergedFilters(const dsp::Framing& framing);

    /// Forgets the responses, so the filters are silent until the next aim().
    void reset();

    /// Does not allocate.
    void aim(const space::HrtfSet& set, const StreamDirections& directions, ParametricParameters::Phase phase);

    /// Fills the band's bins of the three channels of `out`.
    void get(int ear, int band, const Cues& cues, dsp::Spectra& out);

    /// A channel's responses for the ears, whose early parts are merged here.
    const space::EarFilters& responses(int channel) const { return m_responses[channel]; }

private:
    struct Pair {
        dsp::Floats phase; // φ
        dsp::Spectra merged;
        std::vector<bool> known;
    };

    void findPhase(int side, int ear, ParametricParameters::Phase phase);
    dsp::ConstSpectrum merged(int side, int ear, int band, PowerRatio share);

    dsp::Bands m_bands;
    float m_size;
    dsp::Fft m_fft;
    dsp::Floats m_lift;
    std::vector<space::EarFilters> m_responses;
    std::vector<Pair> m_pairs; // 2·side + ear
};

} // namespace periphon::methods
