#pragma once

#include "engine/render/CompileContext.h"

namespace periphon::engine {

/// All that the output stage needs of a scene, beside the loudspeakers of its target.
struct OutputRecipe {
    explicit OutputRecipe(const scene::Scene& scene);
    bool operator==(const OutputRecipe&) const = default;

    double gainDb;
    bool compensatesDistance;
    bool equalizesEars;
    space::Orientation head;
    std::set<int> silencedSpeakers; ///< by a mute or by another's solo
};

/// Takes the buses to the output's channels. Its state lasts as long as the renderer, so it never fades in or out.
SharedPart outputStage(const CompileContext& context, const OutputRecipe& recipe);

} // namespace periphon::engine
