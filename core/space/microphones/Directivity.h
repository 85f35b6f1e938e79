#pragma once

#include "dsp/buffer/Spectra.h"
#include "space/geometry/Geometry.h"
#include "space/microphones/BeamParameters.h"

namespace periphon::space {

/// Returns `omni` for a first-order pattern `omni + (1 − omni)·cos θ`. A shotgun is taken as a hypercardioid here.
double omniShare(BeamParameters::Pattern pattern);

double patternGain(BeamParameters::Pattern pattern, double cosine);

/// Returns the share of a diffuse field's power that a pattern picks up.
double diffusePower(BeamParameters::Pattern pattern);

/// Returns a parametric beam's gain for a tile's direct sound, from the cosine between its direction and the aim.
double parametricWindow(double cosine);

/// How much later and louder a capsule hears a point than the array's origin does.
struct Arrival {
    Arrival(const Vector3& capsule, const Vector3& point);

    base::Seconds seconds;
    double gain;
};

/// The correlation of two capsules in a diffuse field.
double diffuseCoherence(double metres, double hz);

/// An array's response at one frequency. An adaptive beam is taken as it settles in a diffuse field.
class ArrayDirectivity {
public:
    /// Places are offsets from the array's origin.
    ArrayDirectivity(std::vector<Vector3> capsules, const Vector3& focus, double hz, const BeamParameters& parameters);

    /// The gain is relative to what the origin hears, and is 1 at the focus.
    double gainAt(const Vector3& point) const;

private:
    std::complex<double> heard(int capsule, const Vector3& point) const;

    std::vector<Vector3> m_capsules;
    double m_hz;
    std::vector<std::complex<double>> m_weights;
};

/// These place capsules `spacing` metres apart, around the origin. A line runs from right to left.
std::vector<Vector3> lineArray(int count, double spacing);
std::vector<Vector3> circleArray(int count, double spacing);
std::vector<Vector3> tetrahedralArray(double spacing);

} // namespace periphon::space
