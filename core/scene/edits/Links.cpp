#include "scene/edits/Links.h"

namespace periphon::scene {

using namespace base;

namespace {

int linkOf(const Source& source)
{
    return source.microphone() != nullptr ? source.microphone()->link : 0;
}

} // namespace

std::set<SourceId> withLinked(const Scene& scene, const std::vector<SourceId>& ids)
{
    std::set<SourceId> all(ids.begin(), ids.end());
    std::set<int> links;
    for (const Source& source : scene.sources)
        if (linkOf(source) != 0 && all.contains(source.id))
            links.insert(linkOf(source));
    for (const Source& source : scene.sources)
        if (links.contains(linkOf(source)))
            all.insert(source.id);
    return all;
}

bool isLinked(const Scene& scene, SourceId id)
{
    return withLinked(scene, {id}).size() > 1;
}

int freeLink(const Scene& scene)
{
    std::set<int> taken;
    for (const Source& source : scene.sources)
        taken.insert(linkOf(source));
    int number = 1;
    while (taken.contains(number))
        ++number;
    return number;
}

void linkMicrophones(Scene& scene, const std::vector<SourceId>& microphones)
{
    for (const SourceId id : microphones)
        unlinkMicrophone(scene, id);
    const int number = microphones.size() > 1 ? freeLink(scene) : 0;
    for (const SourceId id : microphones)
        scene.find(id)->microphone()->link = number;
}

void unlinkMicrophone(Scene& scene, SourceId microphone)
{
    const std::set<SourceId> group = withLinked(scene, {microphone});
    for (const SourceId id : group)
        if (id == microphone || group.size() == 2)
            scene.find(id)->microphone()->link = 0;
}

void moveWithLinked(Scene& scene, SourceId id, Seconds start)
{
    const Seconds shift = start - scene.find(id)->span().start;
    for (const SourceId member : withLinked(scene, {id})) {
        Source& source = *scene.find(member);
        moveClip(source, source.span().start + shift);
    }
}

} // namespace periphon::scene
