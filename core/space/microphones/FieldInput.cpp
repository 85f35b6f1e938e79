#include "space/microphones/FieldInput.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/microphones/Directivity.h"

#include <Eigen/Cholesky>

namespace periphon::space {

using namespace base;
using namespace dsp;

std::array<Vector3, Tetrahedron::capsuleCount> Tetrahedron::capsules()
{
    return {Vector3{1, 1, 1}.unit(), Vector3{1, -1, -1}.unit(), Vector3{-1, 1, -1}.unit(), Vector3{-1, -1, 1}.unit()};
}

FieldInput::FieldInput(Convention convention, int channels) : m_matrix(toAmbix(convention, channels)) {}

FieldInput::FieldInput(const Tetrahedron& microphone, const Framing& framing)
    : m_matrix(fieldChannels, Tetrahedron::capsuleCount),
      m_filters(Tetrahedron::capsuleCount * fieldChannels, framing.bins())
{
    const double omni = microphone.capsuleOmni;
    // For a plane wave, the capsules sum to 4·omni of W. Weighted by their aims, they sum to 4/3·(1 − omni) of a
    // dipole.
    for (int capsule = 0; capsule < Tetrahedron::capsuleCount; ++capsule) {
        const std::array aim = encodeDirection(Tetrahedron::capsules()[capsule]);
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            m_matrix(component, capsule) =
                aim[component] * float(component == acn::W ? 0.25 / omni : 0.75 / (1 - omni));
    }
    // That holds only for capsules in one place. Let x be the wavenumber times the radius, and j₀ and j₁ the spherical
    // Bessel functions of x. Capsules with the pattern a + (1 − a)·cos θ then take a·j₀ + i(1 − a)·j₁ of the pressure,
    // and (1 − a)·j₁′ + i·a·j₁ of the velocity. The filters undo that.
    constexpr double lowestX = 1e-3; // The formulas divide by x.
    constexpr double aliasingX = 2;  // Above this the sphere aliases, and the equaliser stays as it is.
    for (int bin = 0; bin < framing.bins(); ++bin) {
        const double x =
            std::clamp(2 * pi * bin * framing.binHz() * microphone.radiusCm / 100 / speedOfSound, lowestX, aliasingX);
        const double j0 = std::sin(x) / x;
        const double j1 = (j0 - std::cos(x)) / x;
        const std::complex<double> pressure(omni * j0, (1 - omni) * j1);
        const std::complex<double> velocity((1 - omni) * (j0 - 2 * j1 / x), omni * j1);
        for (int filter = 0; filter < m_filters.channels(); ++filter) {
            const int component = filter / Tetrahedron::capsuleCount;
            m_filters[filter].set(bin, m_matrix(component, filter % Tetrahedron::capsuleCount) *
                                           Complex(component == acn::W ? omni / pressure : (1 - omni) / 3 / velocity));
        }
    }
}

FieldInput::FieldInput(const std::vector<Vector3>& capsules, const Framing& framing)
    : m_matrix(fieldChannels, int(capsules.size())), m_filters(fieldChannels * m_matrix.inputs(), framing.bins())
{
    const int count = m_matrix.inputs();
    Vector3 middle;
    for (const Vector3& capsule : capsules)
        middle = middle + capsule * (1.0 / count);
    const auto central =
        std::ranges::min_element(capsules, {}, [&](const Vector3& capsule) { return (capsule - middle).length(); }) -
        capsules.begin();
    m_matrix(acn::W, int(central)) = 1;

    constexpr double lowestX = 1e-4; // The formulas divide by x, the wavenumber times the distance from the middle.
    constexpr double capsuleNoise = 0.003; // Assuming noise 25 dB down limits how far the dipoles' bass is raised.
    constexpr double centralWeight = 2; // This lets the central capsule prevail in W once the capsules are unrelated.
    Eigen::MatrixXd coherence(count, count);
    Eigen::MatrixXd wanted(count, fieldChannels); // It holds each capsule's correlation with each component.
    for (int bin = 0; bin < framing.bins(); ++bin) {
        const double hz = std::max(1.0, bin * framing.binHz());
        for (int i = 0; i < count; ++i) {
            for (int j = 0; j < count; ++j)
                coherence(i, j) = diffuseCoherence((capsules[i] - capsules[j]).length(), hz);
            const double x = std::max(lowestX, 2 * pi * hz * (capsules[i] - middle).length() / speedOfSound);
            const double j0 = std::sin(x) / x;
            for (const int component : {acn::Y, acn::Z, acn::X})
                wanted(i, component) =
                    (j0 - std::cos(x)) / x * encodeDirection((capsules[i] - middle).unit())[component];
            wanted(i, acn::W) = j0;
        }
        // Where the capsules no longer agree, the most central one stands for the pressure.
        wanted.col(acn::W) += coherence.col(central) * (centralWeight * square(1 - coherence.mean()));
        Eigen::MatrixXd weights =
            (coherence + capsuleNoise * Eigen::MatrixXd::Identity(count, count)).llt().solve(wanted);
        weights.col(acn::W) /= std::sqrt(weights.col(acn::W).dot(coherence * weights.col(acn::W)));
        for (int filter = 0; filter < m_filters.channels(); ++filter) {
            const auto weight = float(weights(filter % count, filter / count));
            m_filters[filter].set(bin, filter / count == acn::W ? Complex(weight, 0) : Complex(0, -weight));
        }
    }
}

void FieldInput::process(const Spectra& in, Spectra& field) const
{
    field.clear();
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X}) {
        for (int channel = 0; channel < in.channels(); ++channel) {
            if (isPlainMatrix())
                addScaled(in[channel], m_matrix(component, channel), field[component]);
            else
                addProduct(in[channel], m_filters[component * in.channels() + channel], field[component]);
        }
    }
}

} // namespace periphon::space
