#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "dsp/spectral/Framing.h"

#include <array>

namespace periphon {

/// What the speech detector's network sees of a frame. The values are of the order of one, mean the same at every
/// rate, and do not depend on the signal's level. The model must be trained again after any change here.
class SpeechFeatures {
public:
    static constexpr int count = 112;

    explicit SpeechFeatures(const Framing& framing);

    /// It looks at no more of a spectrum than this.
    int bins() const { return static_cast<int>(m_power.size()); }

    /// `power` is |X|² per bin. A frame that is not finite counts as silence.
    void process(ConstSamples power, Samples out);

private:
    /// Sums a spectrum over the harmonics of every possible fundamental, and describes how that salience moves.
    class Pitch {
    public:
        static constexpr int count = 19;

        explicit Pitch(const Framing& framing);
        void process(ConstSamples ripple, Samples out);

    private:
        void sumHarmonics(ConstSamples ripple);

        float m_recentRetention;
        float m_lastingRetention;
        Floats m_gridBins;
        Floats m_grid;
        Floats m_salience, m_previousSalience;
        Floats m_peaks, m_previousPeaks, m_recentPeaks, m_lastingPeaks;
    };

    struct MelBand {
        int firstBin = 0;
        Floats weights;
    };

    static constexpr int melCount = 32;
    static constexpr int regionCount = 8;
    static constexpr int valuesPerRegion = 5;
    static_assert(count == 2 + melCount + regionCount * valuesPerRegion + 2 * Pitch::count);

    /// Fills m_power, and returns its sum.
    float normalise(ConstSamples power);
    void findRipples();
    void describeRipple(Samples out);
    void averageNeighbours(ConstSamples in, Samples out);

    float m_hopFeature;
    float m_levelRetention;
    float m_backgroundRetention;
    float m_rippleRetention;
    int m_lowestBin;
    int m_neighbours;
    std::array<MelBand, melCount> m_melBands;
    std::array<int, regionCount + 1> m_regionEdges{};

    float m_level = 0;
    Floats m_power;
    Floats m_loudness, m_background, m_envelope, m_runningSum;
    Floats m_fresh, m_freshEnvelope;
    Floats m_ripple, m_previousRipple, m_earlierRipple, m_recentRipple;
    Pitch m_pitch;
    Pitch m_freshPitch;
};

} // namespace periphon
