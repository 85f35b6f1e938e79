#include "io/text/KeyAdvice.h"

#include "base/Words.h"
#include "scene/settings/SettingWords.h"

#include <algorithm>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// In lower case, without what people put between words.
std::string bareKey(const std::string& key)
{
    std::string bare = lowerCase(key.substr(0, 64));
    std::erase_if(bare, [](char letter) { return letter == '_' || letter == '-' || letter == ' '; });
    return bare;
}

bool isAmongWords(const std::string& key, std::string_view words)
{
    return (" " + std::string(words) + " ").find(" " + bareKey(key) + " ") != std::string::npos;
}

constexpr std::string_view gainWords = "gain gaindb volume volumedb vol level leveldb db trim amplitude";
constexpr std::string_view fileWords = "file path filename filepath src url uri audio audiofile wav sound sample media";
constexpr std::string_view azimuthWords = "azimuth az azi azim azimuthdeg angle pan direction";
constexpr std::string_view elevationWords = "elevation el ele elev elevationdeg";
constexpr std::string_view distanceWords = "distance dist radius r";
constexpr std::string_view positionWords = "position pos location coordinates coords xyz x y z";
constexpr std::string_view loopWords = "loop loops looped looping repeat";
constexpr std::string_view layoutWords = "speakers layout loudspeakers speakerlayout speakersetup output outputs";
constexpr std::string_view rateWords = "rate samplerate samplingrate sr fs";

/// Where a word may stand for several keys, the first that is known in that place is meant.
constexpr std::pair<std::string_view, std::string_view> otherWordsForKeys[] = {
    {"gain_db", gainWords},
    {"file", fileWords},
    {"file", "image picture"},
    {"azimuth", azimuthWords},
    {"elevation", elevationWords},
    {"distance", distanceWords},
    {"position", positionWords},
    {"speakers", layoutWords},
    {"rate", rateWords},
    {"format", "layout type"},
    {"periphon", "version"},
    {"sources", "tracks objects sounds inputs files"},
    {"beamformers", "microphones mics beams"},
    {"label", "name id"},
    {"name", "label id title"},
    {"lfe", "sub subwoofer islfe issubwoofer"},
    {"muted", "mute"},
    {"time", "t seconds at start"},
    {"start", "delay time begin at starttime onset from"},
    {"end", "stop to until"},
    {"length", "duration dur"},
    {"offset", "skip seek inpoint"},
    {"path", "trajectory keyframes movement motion"},
    {"gain_keyframes", "automation envelope"},
    {"inverted", "invert polarity phase flip phaseinvert invertpolarity"},
    {"clock_ppm", "ppm drift driftppm clock clockdrift"},
    {"link", "linked group linkgroup"},
    {"floor_plan", "plan map background image picture"},
    {"yaw", "azimuth heading rotation orientation"},
    {"turn", "rotation rotate angle yaw"},
    {"width", "size scale"},
    {"opacity", "alpha"},
    {"aim", "target lookat direction"},
};

Text whereSettingBelongs(const Setting& setting)
{
    if (setting.key.starts_with("room."))
        return Text::tr("at the top of the scene, write \"room\": {\"%1\": …}").arg(setting.key.substr(5));
    return (setting.belongsToScene() ? Text::tr("at the top of the scene, write \"settings\": {\"%1\": …}")
                                     : Text::tr("in a source or the scene, write \"settings\": {\"%1\": …}"))
        .arg(setting.key);
}

} // namespace

std::optional<std::string> keyMeantBy(const std::string& key, const std::vector<std::string>& known)
{
    for (const std::string& candidate : known)
        if (bareKey(candidate) == bareKey(key))
            return candidate;
    for (const auto& [meant, words] : otherWordsForKeys)
        if (isAmongWords(key, words) && std::ranges::count(known, meant) > 0)
            return std::string(meant);
    return std::nullopt;
}

Text whereKeyBelongs(const std::string& key, const std::vector<std::string>& known)
{
    const auto knows = [&](const char* name) { return std::ranges::count(known, name) > 0; };
    if (isAmongWords(key, azimuthWords) || isAmongWords(key, elevationWords) || isAmongWords(key, distanceWords))
        return Text::tr("a source is placed by \"position\": [x, y, z], in metres to the front, to the left and up");
    if (isAmongWords(key, positionWords) && knows("distance"))
        return Text::tr("a loudspeaker is placed by \"azimuth\", \"elevation\" and \"distance\"");
    if (isAmongWords(key, loopWords))
        return Text::tr(
            "a source loops with \"repeat\", the seconds that play again, and \"length\", the seconds in all");
    if (isAmongWords(key, gainWords))
        return Text::tr("a source has \"gain_db\", and the whole mix has \"settings\": {\"output.gain_db\": …}");
    if (isAmongWords(key, fileWords))
        return Text::tr("a recording is named in a source, as in \"sources\": [{\"file\": \"voice.wav\"}]");
    if (isAmongWords(key, layoutWords) || isAmongWords(key, rateWords))
        return Text::tr("at the top of the scene, write \"%1\"")
            .arg(isAmongWords(key, rateWords) ? "rate" : "speakers");
    const Setting* setting = settingMeantBy(key);
    return setting != nullptr ? whereSettingBelongs(*setting) : Text();
}

Text adviceOnKey(const std::string& key, const std::vector<std::string>& known)
{
    const std::optional<std::string> meant = keyMeantBy(key, known);
    if (const Text place = meant ? Text() : whereKeyBelongs(key, known); !place.empty())
        return Text::tr("this key is not understood here; %1").arg(place);
    return Text::tr("this key is not understood; the nearest is %1").arg(meant.value_or(nearestWord(key, known)));
}

} // namespace periphon::io
