#pragma once

#include "engine/render/Plan.h"

namespace periphon::engine {

/// What the parts of a plan are made from.
struct CompileContext {
    const scene::Scene& scene;
    const Target& target;
    const TimeMap& time;
    StateCache& states;
    StateCache& cache;
    Plan& plan;

    /// Of the source's clip. The plan keeps it filled. With another `id`, it is a second one beside the source's own.
    std::shared_ptr<Feed> feed(const scene::Source& source, Feed::Window reach, std::optional<int> id = {}) const;

    /// The state for that id, kept while the recipe stays equal, and else made of the arguments.
    template <typename State, typename Recipe, typename... Arguments>
    std::shared_ptr<State> state(int id, const Recipe& recipe, const Arguments&... arguments) const
    {
        return states.keep<State>(id, recipe, [&] { return std::make_shared<State>(arguments...); });
    }

    /// To the room, from channels that `toField` makes AmbiX of.
    Route send(const scene::Settings& settings, const dsp::GainMatrix& toField) const;
};

using NewPart = std::unique_ptr<const Part>;

/// Channels through fixed gains, with no transform.
NewPart plainVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

/// A bed that is split, and upmixed or rebalanced.
NewPart bedVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

/// B-format, A-format or a DirAC stream.
NewPart fieldVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

NewPart pointVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

/// A parametric stream, straight to the ears.
NewPart parametricVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

/// A spot, or a beam that is soloed.
NewPart spotVoice(const CompileContext& context, const scene::Source& source, const scene::Settings& settings);

/// The voice, with its level following the keyframes.
NewPart automated(NewPart voice, const scene::GainEnvelope& keyframes);
/// From one loudspeaker, without end.
NewPart testNoise(const CompileContext& context, int channel);
/// Adds its tail to the plan's length.
NewPart sharedRoom(const CompileContext& context, const methods::RoomParameters& room);

/// From the buses to the output's channels.
NewPart outputStage(const CompileContext& context, const scene::Settings& settings);

/// Virtual microphones for a diffuse field of which only some components are there. It keeps its power.
dsp::GainMatrix diffuseMicrophones(const space::Layout& layout, double omni, const std::vector<int>& components);

/// From a feed's channels to a point source's one.
dsp::GainMatrix monoDownmix(const scene::Recording& recording, const scene::Settings& settings,
                            const dsp::Framing& framing);

/// From a recording's channels to AmbiX, as far as a matrix can do it.
dsp::GainMatrix plainField(const scene::Recording& recording, const scene::Settings& settings,
                           const dsp::Framing& framing);

} // namespace periphon::engine
