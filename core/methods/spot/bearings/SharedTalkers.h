#pragma once

#include "methods/spot/bearings/BearingFinder.h"

#include <array>

namespace periphon::methods {

/// A talker as two microphones hear them.
struct SharedTalker {
    std::array<double, 2> azimuths = {}; ///< in degrees, from each microphone's own front
    base::Seconds lag = 0;               ///< how much later the sound reaches the first than the second
    double clarity = 0;                  ///< the peak of the correlation, over its RMS
};

/// Finds out which bearing of one microphone goes with which of another, from the onsets that both hear together.
/// Their recordings must be in step to within about a hop.
class SharedTalkers {
public:
    explicit SharedTalkers(const dsp::Framing& framing) : m_framing(framing) {}

    /// Both finders have just processed the same frame.
    void add(const BearingFinder& first, const BearingFinder& second);

    /// The most prominent talker comes first.
    std::vector<SharedTalker> talkers() const;

private:
    struct Onset {
        std::array<float, 2> azimuths;
        float weight;
        int firstBin;
        std::array<dsp::Complex, BearingFinder::tileBins> phases; // of the first beam against the second

        /// A Gaussian of the distance, which is 1/e at `width` degrees.
        double nearness(const std::array<double, 2>& to, double width) const;
    };

    static std::array<double, 2> densestOf(const std::vector<Onset>& onsets);
    SharedTalker talkerAt(const std::vector<Onset>& onsets, const std::array<double, 2>& azimuths) const;
    double agreement(const Onset& onset, base::Seconds lag) const;

    dsp::Framing m_framing;
    std::vector<Onset> m_onsets;
};

} // namespace periphon::methods
