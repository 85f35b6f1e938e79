#include "io/setup/layouts/Foreign.h"

#include "base/Units.h"
#include "io/setup/LayoutFile.h"
#include "io/text/UnknownKeys.h"
#include "scene/model/Limits.h"

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

/// Imaginary loudspeakers are left out, as the panner makes its own.
std::optional<Layout> iemLayout(const JsonValue& root, Warnings& warnings)
{
    const std::optional<JsonValue> speakers = root.find("LoudspeakerLayout");
    if (!speakers && !root.find("GenericLayout"))
        return std::nullopt;
    const JsonValue list = speakers ? (*speakers)["Loudspeakers"] : root["GenericLayout"]["Elements"];
    Layout layout;
    std::vector<JsonValue> entries = list.items(2 * limits::channels);
    std::erase_if(entries, [](const JsonValue& entry) { return entry.boolean("IsImaginary", false); });
    for (const JsonValue& entry : entries) {
        const int channel = entry["Channel"].wholeNumber(1, limits::channels) - 1;
        layout.speakers.resize(std::max(layout.size(), channel + 1), unusedChannel);
        if (!layout[channel].lfe)
            throw entry.error(Text::tr("channel %1 is used twice").arg(channel + 1));
        layout.speakers[channel] = {"",
                                    entry["Azimuth"].number(-360, 360),
                                    entry["Elevation"].number(-90, 90),
                                    entry.number("Radius", limits::nearestSpeaker, limits::farthestSpeaker, 2),
                                    false,
                                    trimOf(entry.number("Gain", 0, largestWeight, 1))};
    }
    UnknownKeys(list, {}, warnings)
        .inList("Loudspeakers", entries, {"Channel", "Azimuth", "Elevation", "Radius", "IsImaginary", "Gain"});
    return layout;
}

void writeIemLayout(const Layout& layout, const Path& file)
{
    Json speakers = Json::array();
    for (const int channel : layout.mainChannels()) {
        const Speaker& speaker = layout[channel];
        speakers.push_back({{"Azimuth", speaker.azimuth},
                            {"Elevation", speaker.elevation},
                            {"Radius", speaker.distance},
                            {"IsImaginary", false},
                            {"Channel", channel + 1},
                            {"Gain", speaker.gainDb <= silenceDb ? 0 : std::pow(10, speaker.gainDb / 20)}});
    }
    const std::string name = file.stem().string();
    const Json root{{"Name", name},
                    {"Description", "Written by Periphon"},
                    {"LoudspeakerLayout", {{"Name", name}, {"Loudspeakers", speakers}}}};
    writeText(file, formatJson(root) + "\n");
}

} // namespace periphon::io
