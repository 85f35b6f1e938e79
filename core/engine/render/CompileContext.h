#pragma once

#include "engine/render/Plan.h"

namespace periphon {

/// What the parts of a plan are made from.
struct Compiler {
    const Scene& scene;
    const Target& target;
    const TimeMap& time;
    Store& states;
    Store& cache;
    Plan& plan;

    /// Of the source's clip. The plan keeps it filled. With another `id`, it is a second one beside the source's own.
    std::shared_ptr<Feed> feed(const Source& source, Feed::Reach reach, std::optional<int> id = {}) const;

    /// The state for that id, kept while the recipe stays equal, and else made of the arguments.
    template <typename State, typename Recipe, typename... Arguments>
    std::shared_ptr<State> state(int id, const Recipe& recipe, const Arguments&... arguments) const
    {
        return states.keep<State>(id, recipe, [&] { return std::make_shared<State>(arguments...); });
    }

    /// To the room, from channels that `toField` makes AmbiX of.
    Route send(const Settings& settings, const GainMatrix& toField) const;
};

using NewPart = std::unique_ptr<const Part>;

/// Channels through fixed gains, with no transform.
NewPart plainVoice(const Compiler& compiler, const Source& source, const Settings& settings);

/// A bed that is split, and upmixed or rebalanced.
NewPart bedVoice(const Compiler& compiler, const Source& source, const Settings& settings);

/// B-format, A-format or a DirAC stream.
NewPart fieldVoice(const Compiler& compiler, const Source& source, const Settings& settings);

NewPart pointVoice(const Compiler& compiler, const Source& source, const Settings& settings);

/// A parametric stream, straight to the ears.
NewPart parametricVoice(const Compiler& compiler, const Source& source, const Settings& settings);

/// A spot, or a beam that is soloed.
NewPart spotVoice(const Compiler& compiler, const Source& source, const Settings& settings);

/// The voice, with its level following the keyframes.
NewPart automated(NewPart voice, const std::vector<GainKeyframe>& keyframes);
/// From one loudspeaker, without end.
NewPart testNoise(const Compiler& compiler, int channel);
/// Adds its tail to the plan's length.
NewPart sharedRoom(const Compiler& compiler, const RoomParameters& room);

/// From the buses to the output's channels.
NewPart outputStage(const Compiler& compiler, const Settings& settings);

/// Virtual microphones for a diffuse field of which only some components are there. It keeps its power.
GainMatrix diffuseMicrophones(const Layout& layout, double omni, const std::vector<int>& components);

/// From a feed's channels to a point source's one.
GainMatrix monoDownmix(const Recording& recording, const Settings& settings, const Framing& framing);

/// From a recording's channels to AmbiX, as far as a matrix can do it.
GainMatrix plainField(const Recording& recording, const Settings& settings, const Framing& framing);

} // namespace periphon
