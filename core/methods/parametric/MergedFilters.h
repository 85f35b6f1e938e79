#pragma once

#include "methods/parametric/Cues.h"
#include "methods/parametric/ParametricParameters.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon {

/// The directions of a stream's channels against the head; the LFE's is not used.
using StreamDirections = std::array<Vector3, StreamChannels>;

/// For each ear, the three filters that l, r and c would pass: b1, b2 and b3. Each band of each level difference is
/// worked out when it is first needed, and kept until the head turns.
class MergedFilters {
public:
    explicit MergedFilters(const Framing& framing);

    /// Does not allocate.
    void aim(const HrtfSet& set, const StreamDirections& directions, ParametricParameters::Phase phase);

    /// Fills the band's bins of the three channels of `out`.
    void get(int ear, int band, const Cues& cues, Spectra& out);

    /// A channel's responses for the ears, whose early parts are merged here.
    const EarFilters& responses(int channel) const { return m_responses[channel]; }

private:
    struct Pair {
        Floats phase; // φ
        Spectra merged;
        std::vector<bool> known;
    };

    void findPhase(int side, int ear, ParametricParameters::Phase phase);
    ConstSpectrum merged(int side, int ear, int band, Share share);

    Bands m_bands;
    float m_size;
    Fft m_fft;
    Floats m_lift;
    std::vector<EarFilters> m_responses;
    std::vector<Pair> m_pairs; // 2·side + ear
};

} // namespace periphon
