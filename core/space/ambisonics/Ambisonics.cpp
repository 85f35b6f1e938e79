#include "space/ambisonics/Ambisonics.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::space {

using namespace base;
using namespace dsp;

namespace {

/// Scales a decoder so that it plays a diffuse field with the power of its W. Each dipole has a third of that power.
GainMatrix atDiffusePower(const GainMatrix& decoder)
{
    float power = dot(decoder.column(acn::W), decoder.column(acn::W));
    for (const int dipole : {acn::Y, acn::Z, acn::X})
        power += dot(decoder.column(dipole), decoder.column(dipole)) / 3;
    return decoder * (1 / std::sqrt(power));
}

/// Furse-Malham sets are told apart by their size: WXY, WXYZ, WXYUV, WXYZUV and so on.
bool fumaIsFlat(int channels)
{
    return channels == 3 || channels == 5 || channels == 7;
}

} // namespace

int ambisonicOrder(Convention convention, int channels)
{
    if (convention == Convention::Fuma) {
        // The index is the number of channels.
        constexpr std::array orders{0, 0, 0, 1, 1, 2, 2, 3, 3, 2, 0, 3, 0, 0, 0, 0, 3};
        return channels < std::ssize(orders) ? orders[channels] : 0;
    }
    const int root = static_cast<int>(std::lround(std::sqrt(channels)));
    return root > 0 && root * root == channels ? root - 1 : 0;
}

GainMatrix toAmbix(Convention convention, int channels)
{
    GainMatrix matrix(fieldChannels, channels);
    if (convention == Convention::Fuma) {
        enum { FumaW, FumaX, FumaY, FumaZ };
        matrix(acn::W, FumaW) = std::numbers::sqrt2_v<float>;
        matrix(acn::X, FumaX) = matrix(acn::Y, FumaY) = 1;
        if (!fumaIsFlat(channels))
            matrix(acn::Z, FumaZ) = 1;
        return matrix;
    }
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        matrix(component, component) = convention == Convention::N3d && component != acn::W ? diffuseDipole : 1;
    return matrix;
}

GainMatrix fromAmbix(Convention convention)
{
    const GainMatrix forward = toAmbix(convention, fieldChannels);
    GainMatrix inverse(fieldChannels, fieldChannels);
    for (int component = 0; component < fieldChannels; ++component)
        for (int channel = 0; channel < fieldChannels; ++channel)
            if (forward(component, channel) != 0)
                inverse(channel, component) = 1 / forward(component, channel);
    return inverse;
}

GainMatrix rotateField(const Rotation& rotation)
{
    GainMatrix matrix(fieldChannels, fieldChannels);
    for (const auto& [component, axis] :
         {std::pair{acn::X, Vector3{1, 0, 0}}, {acn::Y, {0, 1, 0}}, {acn::Z, {0, 0, 1}}}) {
        copy(encodeDirection(rotation(axis)), matrix.column(component));
        matrix(acn::W, component) = 0;
    }
    matrix(acn::W, acn::W) = 1;
    return matrix;
}

GainMatrix encodeSpeakers(const Layout& layout)
{
    GainMatrix matrix(fieldChannels, layout.size());
    for (const int channel : layout.mainChannels())
        copy(encodeDirection(layout[channel].direction()), matrix.column(channel));
    return matrix;
}

GainMatrix linearDecoder(const Panner& panner)
{
    constexpr float maxReDipole = std::numbers::sqrt3_v<float>; // (2n + 1)·P₁(1/√3)
    constexpr int directionsPerOctant = 60; // The directions lie about 9° apart, much closer than loudspeakers do.
    GainMatrix decoder(panner.layout().size(), fieldChannels);
    std::vector<float> gains(decoder.outputs());
    forEvenDirections(directionsPerOctant, [&](const Vector3& direction) {
        panner.pan(direction, gains);
        const std::array wave = encodeDirection(direction);
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            addScaled(gains, component == acn::W ? 1 : maxReDipole * wave[component], decoder.column(component));
    });
    return atDiffusePower(decoder);
}

GainMatrix virtualMicrophones(const Layout& layout, double omni)
{
    GainMatrix microphones(layout.size(), fieldChannels);
    for (const int channel : layout.mainChannels()) {
        const std::array aim = encodeDirection(layout[channel].direction());
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            microphones(channel, component) = float(component == acn::W ? omni : 1 - omni) * aim[component];
    }
    return atDiffusePower(microphones);
}

GainMatrix diffuseMicrophones(const Layout& layout, double omni, const std::vector<int>& components)
{
    // A pattern that takes nothing from the components that are there would be silent.
    constexpr double leastOmni = 0.01;
    const bool hasPressure = std::ranges::count(components, acn::W) > 0;
    const GainMatrix all = virtualMicrophones(layout, hasPressure ? std::max(omni, leastOmni) : 0);
    GainMatrix microphones(layout.size(), fieldChannels);
    float power = tinyPower;
    for (const int component : components) {
        copy(all.column(component), microphones.column(component));
        power += dot(all.column(component), all.column(component)) * (component == acn::W ? 1 : square(diffuseDipole));
    }
    return microphones * (1 / std::sqrt(power));
}

} // namespace periphon::space
