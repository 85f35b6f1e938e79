#pragma once

#include "methods/dirac/DiracParameters.h"
#include "space/ambisonics/DiracAnalyzer.h"

namespace periphon {

struct FieldEdits {
    std::vector<Wedge> wedges;
    float directGain = 1;
    float diffuseGain = 1;

    bool changeNothing() const;

    /// The wedges' gain for a direction, and the direction that they move it to. Their edges are 10° soft.
    std::pair<float, Vector3> applyWedges(const Vector3& direction) const;
};

/// The power that a cardioid takes from a diffuse field, against an omnidirectional microphone.
inline constexpr float cardioidDiffusePower = 1.0F / 3;

/// Aims a cardioid at each band's direction, with a gain for each band.
class SteeredBeam {
public:
    explicit SteeredBeam(const Framing& framing);
    void process(const Spectra& field, const std::vector<Tile>& tiles, ConstSamples gains, Spectrum out);

private:
    Bands m_bands;
    Floats m_perBand;
    Floats m_perBin;
};

/// Edits B-format by taking each band's plane wave out of it, and putting it back with another level and direction.
/// What is not edited stays exactly as it was.
class FieldEditor {
public:
    explicit FieldEditor(const Framing& framing);
    void process(Spectra& field, const FieldEdits& edits, double averageSeconds);

private:
    DiracAnalyzer m_analyzer;
    SteeredBeam m_beam;
    Spectra m_wave;
    AudioBuffer m_changes;
    Floats m_gains;
    Floats m_perBin;
};

} // namespace periphon
