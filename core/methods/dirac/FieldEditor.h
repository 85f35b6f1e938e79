#pragma once

#include "methods/dirac/DiracParameters.h"
#include "space/ambisonics/DiracAnalyzer.h"

namespace periphon::methods {

struct FieldEdits {
    std::vector<Wedge> wedges;
    float directGain = 1;
    float diffuseGain = 1;

    bool changeNothing() const;

    /// Returns the wedges' gain for a direction, and the direction that they move it to. A wedge's effect fades out
    /// over the 10° outside its edges.
    std::pair<float, space::Vector3> applyWedges(const space::Vector3& direction) const;
};

/// The power that a cardioid takes from a diffuse field, relative to an omnidirectional microphone.
inline constexpr float cardioidDiffusePower = 1.0F / 3;

/// Aims a cardioid at each band's direction, with a gain for each band.
class SteeredBeam {
public:
    explicit SteeredBeam(const dsp::Framing& framing);
    void process(const dsp::Spectra& field, const std::vector<space::Tile>& tiles, dsp::ConstSamples gains,
                 dsp::Spectrum out);

private:
    dsp::Bands m_bands;
    dsp::Floats m_bandWeights;
    dsp::Floats m_binWeights;
};

/// Edits B-format by taking each band's plane wave out of it, and putting it back with another level and direction.
/// What is not edited stays exactly as it was.
class FieldEditor {
public:
    explicit FieldEditor(const dsp::Framing& framing);
    void reset();
    void process(dsp::Spectra& field, const FieldEdits& edits, base::Seconds averageSeconds);

private:
    space::DiracAnalyzer m_analyzer;
    SteeredBeam m_beam;
    dsp::Spectra m_planeWave;
    dsp::Floats m_wienerGains;      // They take each band's plane wave from the beam, which holds diffuse sound too.
    dsp::AudioBuffer m_bandChanges; // Each component gains this much of the plane wave.
    dsp::Floats m_binChanges;
};

} // namespace periphon::methods
