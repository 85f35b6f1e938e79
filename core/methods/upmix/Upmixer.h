#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "methods/upmix/UpmixRouting.h"

namespace periphon::methods {

/// Places a split bed on the loudspeakers, one frame at a time.
///
/// What comes out is placed(), for the loudspeakers as it is, and around(): the ambience of each of the bed's
/// channels, which still has to go through UpmixRouting::spread and decorrelators. Together they have the bed's power.
class Upmixer {
public:
    struct Controls {
        float directGain = 1;
        float ambientGain = 1;
        float centreWidth = 0;
        float speech = 0; ///< 1 draws a wide stage back to the front
    };

    Upmixer(const dsp::Framing& framing, int channels, int speakers);
    void reset();

    void processAdaptive(const dsp::Spectra& direct, const dsp::Spectra& ambient, const UpmixRouting& routing,
                         const Controls& controls);

    /// Fixed sums and differences, whatever the signal.
    void processPassive(const dsp::Spectra& in, const UpmixRouting& routing, const Controls& controls);

    /// After processAdaptive(): sends other ambience around, at the level that the bed's own would have had.
    void replaceAround(const dsp::Spectra& ambient, const Controls& controls);

    const dsp::Spectra& placed() const { return m_placed; }
    dsp::Spectra& around() { return m_around; }

private:
    void extractCentre(const UpmixRouting::Stage& stage, float amount);
    void restorePower(const dsp::Spectra& direct, const dsp::Spectra& ambient, const UpmixRouting& routing);
    void restoreNarrowPower(const UpmixRouting::Stage& stage, double halfWidth);
    void matchPower(dsp::ConstSamples wanted, dsp::ConstSamples made, dsp::AudioBuffer& levels, dsp::Samples gains);
    void placeStage(const UpmixRouting& routing, double halfWidth);
    void panSide(dsp::ConstSpectrum side, dsp::ConstSamples sidePower, dsp::ConstSamples otherPower, double endAzimuth,
                 const UpmixRouting::Stage& stage);
    void place(dsp::ConstSpectrum signal, dsp::ConstSamples gains, float gain);
    void clearPlaced();
    void placeDirect(const UpmixRouting& routing, const Controls& controls);

    dsp::Framing m_framing;
    dsp::Bands m_bands;
    dsp::Spectra m_direct;
    dsp::Spectra m_centre;
    dsp::Spectra m_work;
    dsp::Spectra m_placed;
    std::vector<bool> m_isPlaced; // if not, that loudspeaker is silent
    dsp::Spectra m_around;
    dsp::AudioBuffer m_averages; // per bin: mid, side, left, centre and right
    dsp::Floats m_gain;
    dsp::Floats m_perBin;
    dsp::Floats m_perBand;
    dsp::AudioBuffer m_levels; // per band: the power that is wanted, and the power that is made
    dsp::AudioBuffer m_narrowLevels;
};

} // namespace periphon::methods
