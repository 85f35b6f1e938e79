#include "io/setup/layouts/Foreign.h"

#include "base/Words.h"
#include "io/file/Lines.h"

#include <sstream>

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

/// Channels follow the lines, as AmbDec's outputs do. The port names are specific to one machine, and are ignored.
Layout ambDecLayout(const std::string& text, const Path& file)
{
    Layout layout;
    std::optional<double> declared;
    std::istringstream lines(text);
    int lineNumber = 0;
    for (std::string line; std::getline(lines, line);) {
        ++lineNumber;
        if (line.find("add_spkr") == std::string::npos && line.find("/dec/speakers") == std::string::npos)
            continue;
        std::istringstream words(line.substr(0, line.find('#')));
        std::string command;
        words >> command;
        const auto refusal = [&](const Text& cause) {
            return cannotRead(file, Text::tr("line %1, %2: %3").arg(lineNumber).arg(command).arg(cause));
        };
        const auto number = [&](double low, double high) {
            std::string word;
            words >> word;
            const std::optional<double> value = parseNumber(word);
            if (!value || *value < low || *value > high)
                throw refusal(
                    Text::tr("a number from %1 to %2 is needed, not \"%3\"").arg(low).arg(high).arg(excerptOf(word)));
            return *value;
        };
        if (command == "/dec/speakers")
            declared = number(1, limits::channels);
        if (command != "add_spkr")
            continue;
        if (layout.size() == limits::channels)
            throw refusal(Text::tr("the limit is %1 channels").arg(limits::channels));
        Speaker& speaker = layout.speakers.emplace_back();
        words >> speaker.label;
        speaker.distance = number(limits::nearestSpeaker, limits::farthestSpeaker);
        speaker.azimuth = number(-360, 360);
        speaker.elevation = number(-90, 90);
    }
    if (layout.speakers.empty())
        throw cannotRead(file, Text::tr("it is no layout in a known format (JSON, IEM, SSR, SpatGRIS, AmbDec)"));
    if (declared && *declared != layout.size())
        throw cannotRead(file, Text::tr("it declares %1 loudspeakers, but lists %2").arg(*declared).arg(layout.size()));
    return layout;
}

} // namespace periphon::io
