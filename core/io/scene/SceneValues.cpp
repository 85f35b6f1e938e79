#include "io/scene/SceneValues.h"

#include "io/file/WrittenPath.h"
#include "io/scene/SceneMedia.h"
#include "io/setup/LayoutFile.h"
#include "scene/model/Limits.h"

#include <cctype>
#include <climits>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

std::vector<JsonValue> listIn(const JsonValue& object, const std::string& key, int most)
{
    const std::optional<JsonValue> member = object.find(key);
    return member ? member->items(most) : std::vector<JsonValue>();
}

bool namesFile(const JsonValue& value)
{
    if (!value.json().is_string())
        return false;
    const std::string text = value.text();
    const std::size_t dot = text.rfind('.');
    return text.find_first_of("/\\") != std::string::npos ||
           (dot != std::string::npos && dot + 1 < text.size() &&
            std::isalpha(static_cast<unsigned char>(text[dot + 1])) != 0);
}

Layout readSpeakers(const std::string& name, const JsonValue& value, UnknownKeys& unknown, PathResolver& paths,
                    Warnings& warnings)
{
    if (namesFile(value)) {
        const Path file = paths.resolve(value);
        try {
            return readLayout(file, &warnings);
        } catch (const Error& error) {
            throw value.error(error.text());
        }
    }
    Layout layout = layoutFromJson(value);
    if (listsSpeakers(value))
        unknown.inList(name, value.items(limits::channels), speakerKeys());
    return layout;
}

std::vector<SpeechRegion> readSpeechRegions(const JsonValue& owner, UnknownKeys& unknown)
{
    const std::vector<JsonValue> entries = listIn(owner, "speech_regions", limits::listEntries);
    std::vector<SpeechRegion> regions;
    for (const JsonValue& entry : entries) {
        const Seconds start = entry["start"].number(0, limits::seconds);
        regions.push_back({start, entry["end"].number(start, limits::seconds), entry.boolean("speech", true)});
    }
    unknown.inList("speech_regions", entries, {"start", "end", "speech"});
    return regions;
}

PathResolver::PathResolver(const Path& sceneFile, Warnings& warnings)
    : m_folder(std::filesystem::absolute(sceneFile).parent_path()), m_warnings(warnings)
{
}

Path PathResolver::resolve(const JsonValue& value)
{
    const std::string name = value.text();
    if (const auto known = m_resolved.find(name); known != m_resolved.end())
        return known->second;
    if (name.empty() || name.size() > PATH_MAX || name.find('\0') != std::string::npos)
        throw value.error(Text::tr("the name of a file is needed"));
    Path file = writtenPath(m_folder, name);
    if (const std::optional<Path> found = isGone(file) ? pathAsOnWindows(m_folder, name) : std::nullopt) {
        m_warnings.push_back(value.warning(Text::tr("there is no such file, so \"%1\" is used").arg(*found)));
        file = *found;
    }
    return m_resolved[name] = file;
}

} // namespace periphon::io
