#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"
#include "space/geometry/Geometry.h"

#include <vector>

namespace periphon::methods {

/// Finds the azimuths from which direct sound reaches one microphone. It listens to onsets only, which arrive before
/// their reflections.
class BearingFinder {
public:
    /// A tile is this many neighbouring bins of one frame.
    static constexpr int tileBins = 6;

    struct Bearing {
        float azimuth = 0; ///< in degrees
        float weight = 0;  ///< 1 for the onset of a single plane wave, and near 0 for anything else
    };

    /// An AmbiX microphone has no capsules. Azimuths are found after the microphone has been rotated by `tilt`. An
    /// array that cannot tell its front from its back takes every sound to be in front.
    BearingFinder(const dsp::Framing& framing, const std::vector<space::Vector3>& capsules,
                  const space::Rotation& tilt);

    /// Takes the next frame of AmbiX or of the capsules.
    void process(const dsp::Spectra& frame);
    /// Is called where the frames jump in time, so that the jump is not taken for an onset.
    void reset();

    /// Tile n starts at bin n·tileBins.
    const std::vector<Bearing>& bearings() const { return m_bearings; }
    /// Each tile that has a weight holds the sound from its bearing here.
    dsp::ConstSpectrum beam() const { return m_beam[0]; }

private:
    void findOnsets(const dsp::Spectra& frame);
    Bearing byIntensity(const dsp::Spectra& ambix, int firstBin);
    Bearing bySteering(const dsp::Spectra& frame, int firstBin);

    dsp::Framing m_framing;
    space::Rotation m_tilt;
    std::vector<int> m_capsules;          // These are the channels of an array that are used.
    std::vector<dsp::Spectra> m_steering; // For each bin, each used capsule has a phase for each azimuth.
    dsp::Spectra m_steered;
    dsp::Floats m_fits;
    dsp::Floats m_power;
    dsp::Floats m_past;
    dsp::Floats m_onsets;
    dsp::Spectra m_beam;
    std::vector<Bearing> m_bearings;
    int m_frames = 0;
};

} // namespace periphon::methods
