#pragma once

#include "engine/input/Feed.h"
#include "scene/model/Scene.h"

namespace periphon::engine {

/// All that a voice needs of a scene. Whatever cannot change its sound is left out, so that editing it does not make
/// the voice anew.
struct VoiceRecipe {
    /// A source with those settings that concern its kind. The others have their defaults.
    struct Member {
        Member(const scene::Scene& scene, const scene::Source& original);

        /// How its feed gives a parametric stream as 5.1.
        Feed::Stream decodedStream() const;
        bool operator==(const Member&) const = default;

        base::Shared<scene::Source> source;
        scene::Settings settings;
    };

    VoiceRecipe(const scene::Scene& scene, const scene::Source& source);
    bool operator==(const VoiceRecipe&) const = default;

    Member own;
    scene::Listener listener;        ///< Only what has a place, and a parametric stream, depend on it.
    std::vector<Member> microphones; ///< those of a spot, or the one that is soloed
    std::vector<Member> talkers;     ///< the point sources that simulated microphones hear
    scene::Trajectory focus;         ///< where the microphones are steered
};

} // namespace periphon::engine
