#pragma once

#include "engine/offline/Progress.h"
#include "scene/model/Scene.h"

namespace periphon::engine {

/// How a parametric stream's spectrum at the ears differs from that of its original's five channels.
struct EarComparison {
    using Curves = std::array<std::vector<double>, 2>; ///< dB in each band, for each ear

    std::vector<double> hz; ///< third octaves, as far as the original fills them
    Curves compensated;
    Curves plain;
};

/// Compares the first minute, with the scene's head and loudspeakers and the stream's settings.
EarComparison compareAtEars(const scene::Scene& scene, const scene::Source& stream, const scene::Recording& original,
                            const Progress& progress);

} // namespace periphon::engine
