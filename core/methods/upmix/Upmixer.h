#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Bands.h"
#include "methods/upmix/UpmixRouting.h"

namespace periphon {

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

    Upmixer(const Framing& framing, int channels, int speakers);

    void processAdaptive(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing,
                         const Controls& controls);

    /// Fixed sums and differences, whatever the signal.
    void processPassive(const Spectra& in, const UpmixRouting& routing, const Controls& controls);

    /// After processAdaptive(): sends other ambience around, at the level that the bed's own would have had.
    void replaceAround(const Spectra& ambient, const Controls& controls);

    const Spectra& placed() const { return m_placed; }
    Spectra& around() { return m_around; }

private:
    void extractCentre(const UpmixRouting::Stage& stage, float amount);
    void restorePower(const Spectra& direct, const Spectra& ambient, const UpmixRouting& routing);
    void restoreNarrowPower(const UpmixRouting::Stage& stage, double halfWidth);
    void matchPower(ConstSamples wanted, ConstSamples made, AudioBuffer& levels, Samples gains);
    void placeStage(const UpmixRouting& routing, double halfWidth);
    void panSide(ConstSpectrum side, ConstSamples sidePower, ConstSamples otherPower, double endAzimuth,
                 const UpmixRouting::Stage& stage);
    void place(ConstSpectrum signal, ConstSamples gains, float gain);
    void clearPlaced();
    void placeDirect(const UpmixRouting& routing, const Controls& controls);

    Framing m_framing;
    Bands m_bands;
    Spectra m_direct;
    Spectra m_centre;
    Spectra m_work;
    Spectra m_placed;
    std::vector<bool> m_isPlaced; // if not, that loudspeaker is silent
    Spectra m_around;
    AudioBuffer m_averages; // per bin: mid, side, left, centre and right
    Floats m_gain;
    Floats m_perBin;
    Floats m_perBand;
    AudioBuffer m_levels; // per band: the power that is wanted, and the power that is made
    AudioBuffer m_narrowLevels;
};

} // namespace periphon
