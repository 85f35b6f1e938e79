#include "scene/model/SourceNames.h"

#include "base/Words.h"

#include <algorithm>

namespace periphon::scene {

using namespace base;

const Source* sourceCalled(const Scene& scene, const std::string& name)
{
    if (const auto exact = std::ranges::find(scene.sources, name, &Source::name); exact != scene.sources.end())
        return &*exact;
    const auto isAlike = [lower = lowerCase(name)](const Source& source) { return lowerCase(source.name) == lower; };
    return std::ranges::count_if(scene.sources, isAlike) == 1 ? &*std::ranges::find_if(scene.sources, isAlike)
                                                              : nullptr;
}

} // namespace periphon::scene
