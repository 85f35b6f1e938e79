#pragma once

#include "engine/render/CompileContext.h"
#include "engine/voices/VoiceRecipe.h"

namespace periphon::engine {

/// Chooses the shortest way for a source, among the voices below.
SharedPart voiceFor(const CompileContext& context, const VoiceRecipe& recipe);

/// Channels through fixed gains, with no transform.
SharedPart plainVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// A bed whose direct sound and ambience are on faders of their own.
SharedPart splitVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// A bed on more loudspeakers than it has channels.
SharedPart upmixVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// B-format, A-format, an array or a DirAC stream.
SharedPart fieldVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// The head-locked stereo that goes with a field: straight to the ears, or on the left and right loudspeakers.
SharedPart headLockedVoice(const CompileContext& context, const VoiceRecipe& recipe);
SharedPart pointVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// A parametric stream, straight to the ears.
SharedPart parametricVoice(const CompileContext& context, const VoiceRecipe& recipe);
/// A spot, or a microphone that is soloed.
SharedPart spotVoice(const CompileContext& context, const VoiceRecipe& recipe);

/// Noise from the loudspeaker of that channel, without end.
SharedPart testNoise(const CompileContext& context, const int& channel);

} // namespace periphon::engine
