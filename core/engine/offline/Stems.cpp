#include "engine/offline/Stems.h"

#include "engine/offline/Outputs.h"

namespace periphon::engine {

using namespace base;
using namespace scene;
using namespace io;

namespace {

/// The sources that match, each with the name of its file.
template <typename Predicate>
std::vector<std::pair<const Source*, Path>> namedSources(const Scene& scene, const Path& file, Predicate matches)
{
    std::vector<std::pair<const Source*, Path>> named;
    std::vector<std::string> names;
    for (const Source& source : scene.sources) {
        if (matches(source)) {
            named.emplace_back(&source, Path());
            names.push_back(source.name);
        }
    }
    const std::vector<Path> files = namedAfterEach(file, names);
    for (std::size_t index = 0; index < files.size(); ++index)
        named[index].second = files[index];
    return named;
}

} // namespace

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

std::vector<ExportFile> dialogueStemsOf(const Scene& scene, const Format& format, const Path& dialogue,
                                        const Path& background)
{
    if (std::ranges::count(scene.sources, Source::Kind::Bed, &Source::kind) == 0)
        throw Error(Text::tr("dialogue is separated from mono, stereo or surround beds, and there is none here"));
    const auto mix = std::make_shared<Scene>(scene);
    mix->impose({{"speech.guard", "separate"}, {"dialogue.solo", false}, {"dialogue.mute", false}});
    std::vector<ExportFile> stems{{*mix, format, dialogue, mix}, {*mix, format, background, mix}};
    stems[0].scene.impose({{"dialogue.solo", true}});
    stems[1].scene.impose({{"dialogue.mute", true}});
    for (Source& source : stems[0].scene.sources.editAll())
        if (source.kind() != Source::Kind::Bed)
            source.gainDb = silenceDb;
    return stems;
}

std::vector<ExportFile> stemsOfSources(const Scene& scene, const Format& format, const Path& file)
{
    const auto mix = std::make_shared<const Scene>(scene);
    std::vector<ExportFile> stems;
    const auto isAudible = [&](const Source& source) { return scene.isAudible(source); };
    for (const auto& [source, name] : namedSources(scene, file, isAudible)) {
        // A solo would take a spot from its place, and a mute would take a talker from the simulated microphones.
        ExportFile& stem = stems.emplace_back(ExportFile{scene, format, name, mix});
        stem.scene.onlyPart = source->id;
    }
    if (stems.empty())
        throw cannotWrite(file, Text::tr("the scene has no sound"));
    return stems;
}

std::vector<ExportFile> tracksOfSpots(const Scene& scene, const Path& file)
{
    std::vector<ExportFile> tracks;
    const auto isSpot = [](const Source& source) { return source.kind() == Source::Kind::Spot; };
    for (const auto& [spot, name] : namedSources(scene, file, isSpot)) {
        tracks.push_back({scene, *Format::named("mono"), name});
        tracks.back().scene.soloOnly(spot->name);
    }
    if (tracks.empty())
        throw cannotWrite(file, Text::tr("the scene has no spots"));
    return tracks;
}

} // namespace periphon::engine
