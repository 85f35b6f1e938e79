#pragma once

#include "methods/spot/DistortionlessBeam.h"
#include "methods/spot/SpotParameters.h"
#include "space/ambisonics/DiracAnalyzer.h"

#include <optional>

/// Each passes the sound of its focus as an omnidirectional microphone at its origin would. A focus is an offset from
/// that origin, in the microphone's own axes.
namespace periphon {

/// A beam of first-order B-format.
class FieldBeamformer {
public:
    explicit FieldBeamformer(const Framing& framing);
    void process(const Spectra& ambix, const Vector3& focus, const BeamParameters& parameters, Spectrum out);

private:
    Framing m_framing;
    Spectra m_n3d;
    Covariance m_covariance;
    DistortionlessBeam m_beam;
    DiracAnalyzer m_analyzer;
    Floats m_perBand;
    Floats m_perBin;
};

/// A beam of omnidirectional capsules, focused on the near field.
class ArrayBeamformer {
public:
    ArrayBeamformer(const Framing& framing, std::vector<Vector3> capsules);
    void process(const Spectra& capsules, const Vector3& focus, const BeamParameters& parameters, Spectrum out);

private:
    void steer(const Vector3& focus);
    void adaptBass(const Spectra& capsules, const BeamParameters& parameters, Spectrum out);

    Framing m_framing;
    std::vector<Vector3> m_capsules;
    Covariance m_covariance;
    DistortionlessBeam m_beam;
    Spectra m_bass;
    Covariance m_bassCovariance;
    DistortionlessBeam m_bassBeam;
    std::optional<Vector3> m_focus;
    std::optional<BeamParameters> m_designed;
    int m_frames = 0;
};

} // namespace periphon
