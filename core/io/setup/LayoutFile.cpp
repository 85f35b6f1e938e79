#include "io/setup/LayoutFile.h"

#include "base/Words.h"
#include "io/file/Lines.h"
#include "io/setup/ArrayFile.h"
#include "io/setup/layouts/Foreign.h"
#include "io/text/UnknownKeys.h"
#include "io/text/Xml.h"

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

Layout layoutIn(const std::string& text, const Path& file, Warnings& warnings)
{
    const std::string_view content = trimmed(text);
    if (content.starts_with('<')) {
        const XmlFile xml(text, file);
        const std::optional<Layout> setup = spatGrisLayout(xml);
        return setup ? *setup : ssrLayout(xml);
    }
    if (!content.starts_with('{') && !content.starts_with('[') && suffixOf(file) != ".json")
        return ambDecLayout(text, file);
    const JsonFile json(text, file);
    const JsonValue root(json);
    if (std::optional<Layout> iem = json.root().is_array() ? std::nullopt : iemLayout(root, warnings))
        return *iem;
    const JsonValue speakers = json.root().is_array() ? root : root["speakers"];
    Layout layout = layoutFromJson(speakers);
    if (listsSpeakers(speakers))
        UnknownKeys(speakers, {}, warnings).inList("speakers", speakers.items(limits::channels), speakerKeys());
    return layout;
}

bool isArrayFile(const Path& file)
{
    if (suffixOf(file) != ".xml")
        return false;
    const XmlFile xml(readText(file), file);
    return !xml.root().child("reproduction_setup") && !spatGrisLayout(xml);
}

} // namespace

Layout readLayout(const Path& file, Warnings* warnings)
{
    return parseLayout(readText(file), file, warnings);
}

Layout parseLayout(const std::string& text, const Path& file, Warnings* warnings)
{
    Warnings unheard;
    Layout layout = layoutIn(text, file, warnings != nullptr ? *warnings : unheard);
    if (layout.mainChannels().empty())
        throw cannotRead(file, Text::tr("a layout needs a loudspeaker that is not LFE"));
    return layout;
}

Format formatFromWord(const std::string& word, const std::vector<std::string>& names, Warnings* warnings)
{
    if (const std::string name = lowerCase(word); std::ranges::count(names, name) > 0 && Format::named(name))
        return *Format::named(name);
    if (const std::optional<Layout> bed = Layout::named(word))
        return Format::of(*bed);
    if (std::error_code failure; std::filesystem::exists(word, failure))
        return std::ranges::count(names, "a-format") > 0 && isArrayFile(word) ? Format::array(readArray(word))
                                                                              : Format::of(readLayout(word, warnings));
    throw UsageError(
        Text::tr("\"%1\" is neither a layout file nor one of these formats: %2").arg(word).arg(joined(names, " ")));
}

} // namespace periphon::io
