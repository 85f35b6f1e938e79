#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Panner.h"

/// First-order B-format. Inside the program it is AmbiX: ACN order and SN3D weights.
namespace periphon::space {

namespace acn {
/// The channel of each component.
enum Component { W = 0, Y = 1, Z = 2, X = 3 };
} // namespace acn

inline constexpr int fieldChannels = 4;

/// A dipole's amplitude relative to W's in a diffuse field.
inline constexpr float diffuseDipole = std::numbers::inv_sqrt3_v<float>;

enum class Convention { Ambix, N3d, Fuma };

/// Returns the gains of a plane wave from a unit direction.
inline std::array<float, fieldChannels> encodeDirection(const Vector3& direction)
{
    return {1, float(direction.y), float(direction.z), float(direction.x)};
}

/// The order of a set with this many channels, or 0 if the convention has no such set.
int ambisonicOrder(Convention convention, int channels);

/// Takes the first order from a file's channels. Horizontal-only FuMa sets leave Z silent.
dsp::GainMatrix toAmbix(Convention convention, int channels);
dsp::GainMatrix fromAmbix(Convention convention);

dsp::GainMatrix rotateField(const Rotation& rotation);

/// Encodes each channel as a plane wave from its loudspeaker. LFE is left out.
dsp::GainMatrix encodeSpeakers(const Layout& layout);

/// Designs an all-round decoder (Zotter and Frank) with max-rE weights. A diffuse field keeps the power of its W.
dsp::GainMatrix linearDecoder(const Panner& panner);

/// Aims a microphone with the pattern `omni + (1 − omni)·cos θ` at each loudspeaker. A diffuse field keeps the power of
/// its W.
dsp::GainMatrix virtualMicrophones(const Layout& layout, double omni);
/// The same for a diffuse field of which only some components are there.
dsp::GainMatrix diffuseMicrophones(const Layout& layout, double omni, const std::vector<int>& components);

} // namespace periphon::space
