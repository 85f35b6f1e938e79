#pragma once

#include "dsp/buffer/Spectra.h"
#include "methods/sync/Take.h"

#include <optional>
#include <vector>

namespace periphon::methods {

/// The highest and the lowest peak of two takes' correlation by GCC-PHAT.
struct LagPeaks {
    struct Peak {
        base::Seconds lag = 0; ///< by which the second take's sound is later than the map says
        double height = 0;     ///< in multiples of the correlation's RMS
    };

    Peak upright;
    Peak reversed;

    const Peak& higher() const { return reversed.height > upright.height ? reversed : upright; }
    /// One peak is too high to be chance.
    bool isClear() const;
    /// Whether the takes have opposite polarities. Gives nothing unless one peak is much the higher.
    std::optional<bool> isReversed() const;
};

/// The phases between two takes, in excerpts that are spread over a stretch and lined up by a map.
///
/// A source that stands still gives each pair of channels the same phases in every excerpt, whatever the room does to
/// it, but drift turns them. So the true drift is the one that, undone, lets the excerpts add up best. A talker
/// elsewhere has other phases, which add up among themselves at the same drift.
class CrossSpectra {
public:
    /// The phase transform gives all bins the same weight. Takes that are weighted already need none.
    enum class Weighting { Phases, None };

    /// Excerpts that are left out, to tell how much a result depends on them.
    struct Omission {
        int first = 0;
        int end = 0;
    };

    CrossSpectra(const Take& first, const Take& second, const ClockMap& map, const Stretch& stretch,
                 Weighting weighting = Weighting::Phases);

    int excerpts() const { return static_cast<int>(m_excerpts.size()); }

    /// For each bin, the power of the excerpts' sum over the sum of their powers, with `drift` more than the map's
    /// undone about the stretch's middle. It is about 1 for unrelated takes, and at most the number of excerpts.
    dsp::Floats coherence(double drift, const Omission& omitted) const;
    LagPeaks peaks(double drift) const;

private:
    struct Excerpt {
        base::Seconds fromMiddle = 0;
        dsp::Spectra pairs;
    };

    dsp::Spectra summed(double drift, const Omission& omitted) const;

    std::vector<Excerpt> m_excerpts;
    dsp::Floats m_powers; // of all excerpts and pairs
};

} // namespace periphon::methods
