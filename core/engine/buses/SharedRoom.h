#pragma once

#include "engine/render/CompileContext.h"

namespace periphon::engine {

/// All that the room needs of a scene.
struct RoomRecipe {
    explicit RoomRecipe(const scene::Scene& scene);
    bool operator==(const RoomRecipe&) const = default;

    methods::RoomParameters room;
    /// Only echoes from the walls depend on these places.
    space::Vector3 source;
    space::Vector3 listener;
};

/// Plays what the voices have sent to the room.
SharedPart sharedRoom(const CompileContext& context, const RoomRecipe& recipe);

} // namespace periphon::engine
