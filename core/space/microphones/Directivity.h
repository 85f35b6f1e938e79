#pragma once

#include "dsp/buffer/Spectra.h"
#include "space/geometry/Geometry.h"
#include "space/microphones/BeamParameters.h"

namespace periphon::space {

/// The share of pressure in a first-order pattern `omni + (1 − omni)·cos θ`. Of a shotgun, the nearest such.
double omniShare(BeamParameters::Pattern pattern);

double patternGain(BeamParameters::Pattern pattern, double cosine);

/// What a pattern takes of a diffuse field's power.
double diffusePower(BeamParameters::Pattern pattern);

/// What a parametric beam keeps of a tile's direct sound, by the cosine between its direction and the aim.
double parametricWindow(double cosine);

/// How a capsule hears a point, against the array's origin.
struct Arrival {
    Arrival(const Vector3& capsule, const Vector3& point);

    double seconds;
    double gain;
};

/// The correlation of two capsules in a diffuse field.
double diffuseCoherence(double metres, double hz);

/// An array's response at one frequency. An adaptive beam is taken as it settles in a diffuse field.
class ArrayDirectivity {
public:
    /// Places are offsets from the array's origin.
    ArrayDirectivity(std::vector<Vector3> capsules, const Vector3& focus, double hz, const BeamParameters& parameters);

    /// 1 at the focus, against what the origin hears.
    double gainAt(const Vector3& point) const;

private:
    std::complex<double> heard(int capsule, const Vector3& point) const;

    std::vector<Vector3> m_capsules;
    double m_hz;
    std::vector<std::complex<double>> m_weights;
};

/// `count` capsules `spacing` metres apart, around the origin. A line runs from right to left.
std::vector<Vector3> lineArray(int count, double spacing);
std::vector<Vector3> circleArray(int count, double spacing);
std::vector<Vector3> tetrahedralArray(double spacing);

} // namespace periphon::space
