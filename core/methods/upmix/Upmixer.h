#pragma once

#include "dsp/buffer/Spectra.h"
#include "methods/upmix/MatrixDecoder.h"
#include "methods/upmix/PowerMatcher.h"
#include "methods/upmix/UpmixRouting.h"

namespace periphon::methods {

/// Places a split bed on the loudspeakers, one frame at a time.
///
/// It has two outputs, which together have the bed's power. placed() goes straight to the loudspeakers. around() is the
/// ambience of each of the bed's channels, which the caller must pass through UpmixRouting::spread and decorrelators.
class Upmixer {
public:
    struct Controls {
        float directGain = 1;
        float ambientGain = 1;
        float centreWidth = 0;
        float speech = 0; ///< At 1, the stage has its width for speech.
    };

    Upmixer(const dsp::Framing& framing, int channels, int speakers);
    void reset();

    /// Takes the two parts that the split has made of the bed.
    void processAdaptive(const dsp::Spectra& direct, const dsp::Spectra& ambient, const UpmixRouting& routing,
                         const Controls& controls);

    /// Takes the bed itself, and uses fixed sums and differences of its channels, whatever the signal.
    void processPassive(const dsp::Spectra& in, const UpmixRouting& routing, const Controls& controls);

    /// Takes the two parts of an Lt/Rt bed, and decodes their sum after the faders. around() is then silent.
    void processMatrix(const dsp::Spectra& direct, const dsp::Spectra& ambient, const UpmixRouting& routing,
                       const Controls& controls);

    /// Replaces around() with other ambience, under the same gains as the bed's own. Call it after processAdaptive().
    void replaceAround(const dsp::Spectra& ambient, const Controls& controls);

    const dsp::Spectra& placed() const { return m_placed; }
    dsp::Spectra& around() { return m_around; }

private:
    void extractCentre(const UpmixRouting::Stage& stage, float amount);
    void restorePower(const dsp::Spectra& direct, const dsp::Spectra& ambient, const UpmixRouting& routing);
    void restoreNarrowPower(const UpmixRouting::Stage& stage, double halfWidth);
    void placeStage(const UpmixRouting& routing, double halfWidth);
    void panSide(dsp::ConstSpectrum side, dsp::ConstSamples sidePower, dsp::ConstSamples otherPower, double endAzimuth,
                 const UpmixRouting::Stage& stage);
    void place(dsp::ConstSpectrum signal, dsp::ConstSamples gains, float gain);
    void clearPlaced();
    void placeDirect(const UpmixRouting& routing, const Controls& controls);

    dsp::Spectra m_direct; // This is the direct sound, less what has been moved to m_centre.
    dsp::Spectra m_centre;
    dsp::Spectra m_speakerFeed; // This is what one loudspeaker would play of a narrow stage.
    dsp::Spectra m_placed;
    std::vector<bool> m_isPlaced; // Where this is false, that channel of m_placed is silent.
    dsp::Spectra m_around;
    MatrixDecoder m_matrix;
    PowerMatcher m_bedMatcher;
    PowerMatcher m_narrowStageMatcher;

    // These are powers of the present frame, with one value for each bin.
    dsp::Floats m_midPower, m_sidePower;
    dsp::Floats m_wantedPower, m_actualPower;
    dsp::Floats m_stagePartPower;

    // These are powers of the stage, averaged over time and over neighbouring bins.
    float m_retention;
    dsp::Floats m_midAverage, m_sideAverage;
    dsp::Floats m_leftAverage, m_centreAverage, m_rightAverage;
};

} // namespace periphon::methods
