#include "space/microphones/Directivity.h"

#include "base/Units.h"
#include "space/microphones/FieldInput.h"

#include <Eigen/Cholesky>

namespace periphon::space {

using namespace base;

double omniShare(BeamParameters::Pattern pattern)
{
    // They are in the order of BeamParameters::Pattern.
    constexpr std::array shares{0.25, 0.366, 0.5, 1.0, 0.0, 0.25};
    return shares[static_cast<int>(pattern)];
}

double patternGain(BeamParameters::Pattern pattern, double cosine)
{
    if (pattern == BeamParameters::Pattern::Shotgun) // It is modelled as a cardioid to the fourth power.
        return square(square(0.5 + 0.5 * cosine));
    return std::lerp(cosine, 1.0, omniShare(pattern));
}

double diffusePower(BeamParameters::Pattern pattern)
{
    constexpr double shotgunPower = 1.0 / 9; // This is the mean of the square of its pattern over the sphere.
    const double omni = omniShare(pattern);
    return pattern == BeamParameters::Pattern::Shotgun ? shotgunPower : square(omni) + square(1 - omni) / 3;
}

double parametricWindow(double cosine)
{
    constexpr double sharpness = 6;    // The gain is 6 dB down at 28° from the aim.
    constexpr double lowestGain = 0.1; // A band whose direction is misjudged loses no more than 20 dB.
    return std::max(lowestGain, std::exp(sharpness * (cosine - 1)));
}

Arrival::Arrival(const Vector3& capsule, const Vector3& point)
{
    constexpr double nearest = 0.1; // Nearer than this many metres, the level stops growing, so that it stays finite.
    const double path = (point - capsule).length();
    seconds = (path - point.length()) / speedOfSound;
    gain = std::max(point.length(), nearest) / std::max(path, nearest);
}

double diffuseCoherence(double metres, double hz)
{
    const double x = 2 * pi * hz * metres / speedOfSound;
    return x < 1e-6 ? 1 : std::sin(x) / x;
}

ArrayDirectivity::ArrayDirectivity(std::vector<Vector3> capsules, const Vector3& focus, double hz,
                                   const BeamParameters& parameters)
    : m_capsules(std::move(capsules)), m_hz(hz)
{
    const int count = static_cast<int>(m_capsules.size());
    const bool adapts = parameters.array == BeamParameters::ArrayBeam::Hybrid && hz < BeamParameters::hybridHz;
    Eigen::MatrixXd noise =
        parameters.loading * (adapts ? BeamParameters::hybridLoading : 1) * Eigen::MatrixXd::Identity(count, count);
    const bool diffuseNoise = parameters.array != BeamParameters::ArrayBeam::DelayAndSum;
    // The noise's covariance is real, so the real and imaginary parts are solved for as two columns.
    enum { Real, Imaginary, Parts };
    Eigen::MatrixXd steering(count, Parts);
    for (int i = 0; i < count; ++i) {
        steering.row(i) << heard(i, focus).real(), heard(i, focus).imag();
        if (!diffuseNoise)
            continue;
        for (int j = 0; j < count; ++j)
            noise(i, j) += diffuseCoherence((m_capsules[i] - m_capsules[j]).length(), hz);
    }
    const Eigen::MatrixXd weights = noise.llt().solve(steering);
    for (int i = 0; i < count; ++i)
        m_weights.push_back(std::complex(weights(i, Real), weights(i, Imaginary)) /
                            weights.cwiseProduct(steering).sum());
}

double ArrayDirectivity::gainAt(const Vector3& point) const
{
    std::complex<double> total;
    for (int i = 0; i < std::ssize(m_capsules); ++i)
        total += std::conj(m_weights[i]) * heard(i, point);
    return std::abs(total);
}

std::complex<double> ArrayDirectivity::heard(int capsule, const Vector3& point) const
{
    const Arrival arrival(m_capsules[capsule], point);
    return std::polar(arrival.gain, -2 * pi * m_hz * arrival.seconds);
}

std::vector<Vector3> lineArray(int count, double spacing)
{
    std::vector<Vector3> capsules(count);
    for (int i = 0; i < count; ++i)
        capsules[i].y = (i - (count - 1) / 2.0) * spacing;
    return capsules;
}

std::vector<Vector3> circleArray(int count, double spacing)
{
    std::vector<Vector3> capsules(count);
    if (count == 1)
        return capsules;
    for (int i = 0; i < count; ++i)
        capsules[i] = Vector3::towards(360.0 * i / count) * (spacing / 2 / std::sin(pi / count));
    return capsules;
}

std::vector<Vector3> tetrahedralArray(double spacing)
{
    const double radius = spacing * std::sqrt(3.0 / 8);
    std::vector<Vector3> capsules;
    for (const Vector3& direction : Tetrahedron::capsules())
        capsules.push_back(direction * radius);
    return capsules;
}

} // namespace periphon::space
