#include "engine/offline/Stems.h"

namespace periphon::engine {

using namespace base;
using namespace scene;
using namespace io;

std::vector<ExportFile> stemsOf(const Scene& scene, const Format& format, const Path& direct, const Path& ambient)
{
    const auto dry = std::make_shared<Scene>(scene);
    dry->impose({{"room.enabled", false}});
    std::vector<ExportFile> stems{{*dry, format, direct, dry}, {*dry, format, ambient, dry}};
    stems[0].scene.impose({{"balance.solo", "direct"}});
    stems[1].scene.impose({{"balance.solo", "ambience"}});
    for (Source& source : stems[1].scene.sources.editAll())
        if (!source.path.empty())
            source.gainDb = silenceDb;
    return stems;
}

std::vector<ExportFile> stemsOfSources(const Scene& scene, const Format& format, const Path& file)
{
    const auto mix = std::make_shared<const Scene>(scene);
    std::vector<ExportFile> stems;
    for (const Source& source : scene.sources) {
        if (!scene.isAudible(source))
            continue;
        // A solo would take a spot from its place, and a mute would take a talker from the simulated microphones.
        ExportFile& stem = stems.emplace_back(ExportFile{scene, format, namedAfter(file, source.name), mix});
        stem.scene.onlyPart = source.id;
    }
    if (stems.empty())
        throw cannotWrite(file, Text::tr("the scene has no sound"));
    return stems;
}

std::vector<ExportFile> tracksOfSpots(const Scene& scene, const Path& file)
{
    std::vector<ExportFile> tracks;
    for (const Source& spot : scene.sources) {
        if (spot.kind() != Source::Kind::Spot)
            continue;
        tracks.push_back({scene, *Format::named("mono"), namedAfter(file, spot.name)});
        tracks.back().scene.soloOnly(spot.name);
    }
    if (tracks.empty())
        throw cannotWrite(file, Text::tr("the scene has no spots"));
    return tracks;
}

} // namespace periphon::engine
