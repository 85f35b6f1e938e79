#include "scene/settings/SettingWords.h"

#include "base/Words.h"

#include <algorithm>

namespace periphon::scene {

using namespace base;

namespace {

constexpr std::pair<std::string_view, std::string_view> otherWordsForSettings[] = {
    {"room.reverb_time", " rt60 rt_60 t60 t30 rt decay decay_time reverb reverbtime reverberation reverberation_time "},
    {"room.level_db", " wet reverb_level room.gain room.gain_db room.volume room.level "},
    {"room.response", " ir impulse_response "},
    {"output.gain_db", " gain gain_db volume level master master_gain master_volume "},
    {"binaural.sofa", " hrtf hrir head "},
    {"send.level_db", " send reverb_send "},
};

} // namespace

const Setting* settingMeantBy(const std::string& word)
{
    const std::string whole = lowerCase(word.substr(0, 64));
    if (const Setting* setting = findSetting(whole))
        return setting;
    const std::string last = whole.substr(whole.rfind('.') + 1);
    // The part after another group's name may be a mistyped setting of that group.
    const bool ofAnyGroup = last == whole || whole.starts_with("room.") || whole.starts_with("reverb.");
    for (const std::string& part : {whole, ofAnyGroup ? last : whole})
        for (const auto& [key, words] : otherWordsForSettings)
            if (words.find(" " + part + " ") != std::string_view::npos)
                return findSetting(key);
    const auto endsSo = [&](const Setting& setting) { return setting.key.ends_with("." + whole); };
    return std::ranges::count_if(settingTable(), endsSo) == 1 ? &*std::ranges::find_if(settingTable(), endsSo)
                                                              : nullptr;
}

} // namespace periphon::scene
