#pragma once

#include "methods/spot/DistortionlessBeam.h"
#include "methods/spot/SpotParameters.h"
#include "space/ambisonics/DiracAnalyzer.h"

#include <optional>

/// Each beamformer passes the sound of its focus as an omnidirectional microphone at its origin would. A focus is an
/// offset from that origin, in the microphone's own axes.
namespace periphon::methods {

/// Forms a beam from first-order B-format.
class FieldBeamformer {
public:
    explicit FieldBeamformer(const dsp::Framing& framing);
    void reset();
    void process(const dsp::Spectra& ambix, const space::Vector3& focus, const space::BeamParameters& parameters,
                 dsp::Spectrum out);

private:
    dsp::Framing m_framing;
    dsp::Spectra m_n3d;
    dsp::Covariance m_covariance;
    DistortionlessBeam m_beam;
    space::DiracAnalyzer m_analyzer;
    dsp::Floats m_bandGains;
    dsp::Floats m_binGains;
};

/// Forms a beam from omnidirectional capsules. It focuses on a point, which may be in the near field.
class ArrayBeamformer {
public:
    ArrayBeamformer(const dsp::Framing& framing, std::vector<space::Vector3> capsules);
    void reset();
    void process(const dsp::Spectra& capsules, const space::Vector3& focus, const space::BeamParameters& parameters,
                 dsp::Spectrum out);

private:
    void steer(const space::Vector3& focus);
    void adaptBass(const dsp::Spectra& capsules, const space::BeamParameters& parameters, dsp::Spectrum out);

    dsp::Framing m_framing;
    std::vector<space::Vector3> m_capsules;
    dsp::Covariance m_covariance;
    DistortionlessBeam m_beam;
    dsp::Spectra m_bass;
    dsp::Covariance m_bassCovariance;
    DistortionlessBeam m_bassBeam;
    std::optional<space::Vector3> m_focus;           // The steering vectors were computed for this focus.
    std::optional<space::BeamParameters> m_designed; // The beam was designed for these parameters.
    int m_frames = 0;
};

} // namespace periphon::methods
