#include "space/ambisonics/Ambisonics.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon {
namespace {

GainMatrix atDiffusePower(const GainMatrix& decoder)
{
    float power = dot(decoder.column(W), decoder.column(W));
    for (const int dipole : {Y, Z, X})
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
        matrix(W, 0) = std::numbers::sqrt2_v<float>;
        matrix(X, 1) = matrix(Y, 2) = 1;
        if (!fumaIsFlat(channels))
            matrix(Z, 3) = 1;
        return matrix;
    }
    for (const int acn : {W, Y, Z, X})
        matrix(acn, acn) = convention == Convention::N3d && acn != W ? diffuseDipole : 1;
    return matrix;
}

GainMatrix fromAmbix(Convention convention)
{
    const GainMatrix forward = toAmbix(convention, fieldChannels);
    GainMatrix inverse(fieldChannels, fieldChannels);
    for (int acn = 0; acn < fieldChannels; ++acn)
        for (int channel = 0; channel < fieldChannels; ++channel)
            if (forward(acn, channel) != 0)
                inverse(channel, acn) = 1 / forward(acn, channel);
    return inverse;
}

GainMatrix rotateField(const Rotation& rotation)
{
    GainMatrix matrix(fieldChannels, fieldChannels);
    for (const auto& [acn, axis] : {std::pair{X, Vector3{1, 0, 0}}, {Y, {0, 1, 0}}, {Z, {0, 0, 1}}}) {
        copy(encodeDirection(rotation(axis)), matrix.column(acn));
        matrix(W, acn) = 0;
    }
    matrix(W, W) = 1;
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
    GainMatrix decoder(panner.layout().size(), fieldChannels);
    std::vector<float> gains(decoder.outputs());
    forEvenDirections(60, [&](const Vector3& direction) {
        panner.pan(direction, gains);
        const std::array wave = encodeDirection(direction);
        for (const int acn : {W, Y, Z, X})
            addScaled(gains, acn == W ? 1 : maxReDipole * wave[acn], decoder.column(acn));
    });
    return atDiffusePower(decoder);
}

GainMatrix virtualMicrophones(const Layout& layout, double omni)
{
    GainMatrix microphones(layout.size(), fieldChannels);
    for (const int channel : layout.mainChannels()) {
        const std::array aim = encodeDirection(layout[channel].direction());
        for (const int acn : {W, Y, Z, X})
            microphones(channel, acn) = float(acn == W ? omni : 1 - omni) * aim[acn];
    }
    return atDiffusePower(microphones);
}

} // namespace periphon
