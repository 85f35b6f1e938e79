#pragma once

#include "space/geometry/Geometry.h"

#include <filesystem>

namespace periphon::scene {

/// A picture that lies under the canvas. It has no effect on the sound.
struct FloorPlan {
    static constexpr double leastWidth = 0.1; ///< m

    std::filesystem::path file = {};
    space::Vector3 centre = {};
    double width = 10; ///< m; the height follows from the picture's shape
    double turn = 0;   ///< degrees to the left; at 0, the picture's top is toward the front
    double opacity = 0.5;

    bool operator==(const FloorPlan&) const = default;
};

} // namespace periphon::scene
