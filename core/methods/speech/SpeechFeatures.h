#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "dsp/spectral/Framing.h"

#include <array>

namespace periphon::methods {

/// Turns a frame into the values that the speech detector's network takes. The values are of the order of one, mean the
/// same at every rate, and do not depend on the signal's level. The model must be trained again after any change here.
class SpeechFeatures {
public:
    static constexpr int count = 112;

    explicit SpeechFeatures(const dsp::Framing& framing);
    void reset();

    /// The number of bins that it reads, counted from 0 Hz.
    int bins() const { return static_cast<int>(m_power.size()); }

    /// `power` is |X|² per bin. A frame that is not finite counts as silence.
    void process(dsp::ConstSamples power, dsp::Samples out);

private:
    /// Sums a spectrum over the harmonics of every possible fundamental, and describes how that salience moves.
    class Pitch {
    public:
        static constexpr int count = 19;

        explicit Pitch(const dsp::Framing& framing);
        void reset();
        void process(dsp::ConstSamples ripple, dsp::Samples out);

    private:
        void sumHarmonics(dsp::ConstSamples ripple);

        float m_recentRetention;
        float m_lastingRetention;
        dsp::Floats m_gridBins;
        dsp::Floats m_grid;
        dsp::Floats m_salience, m_previousSalience;
        dsp::Floats m_peaks, m_previousPeaks, m_recentPeaks, m_lastingPeaks;
    };

    struct MelBand {
        int firstBin = 0;
        dsp::Floats weights;
    };

    /// These come first. The mel bands, the regions and the two pitches follow.
    enum LeadingFeature { HopFeature, LevelFeature, LeadingFeatures };

    static constexpr int melCount = 32;
    static constexpr int regionCount = 8;
    static constexpr int valuesPerRegion = 5;
    static_assert(count == LeadingFeatures + melCount + regionCount * valuesPerRegion + 2 * Pitch::count);

    /// Fills m_power with the power relative to m_level, and returns its sum.
    float normalise(dsp::ConstSamples power);
    void findRipples();
    void describeRipple(dsp::Samples out);
    void averageNeighbours(dsp::ConstSamples in, dsp::Samples out);

    float m_hopFeature;
    float m_levelRetention;
    float m_backgroundRetention;
    float m_rippleRetention;
    int m_lowestBin;
    int m_neighbours;
    std::array<MelBand, melCount> m_melBands;
    std::array<int, regionCount + 1> m_regionEdges{};

    float m_level = 0;
    dsp::Floats m_power;
    dsp::Floats m_loudness, m_background, m_envelope, m_runningSum;
    dsp::Floats m_fresh, m_freshEnvelope, m_freshRipple; // The fresh part is what rises above m_background.
    dsp::Floats m_ripple, m_previousRipple, m_earlierRipple, m_recentRipple;
    Pitch m_pitch;
    Pitch m_freshPitch;
};

} // namespace periphon::methods
