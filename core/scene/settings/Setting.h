#pragma once

#include "base/Text.h"
#include "scene/model/Format.h"
#include "scene/settings/Settings.h"

namespace periphon::scene {

/// One row of the table that `--set`, scene files, the inspector and the manual are all made from.
struct Setting {
    enum class Type { Number, Switch, Choice, File };

    /// The topics from Room on belong to the scene. In the others, a source may have values of its own.
    enum class Topic {
        Dialogue,
        Balance,
        Upmix,
        Speech,
        Split,
        Point,
        Field,
        Dirac,
        AFormat,
        Beam,
        Spot,
        Parametric,
        Send,
        Room,
        Binaural,
        Speakers,
        Output
    };

    /// A fader's lowest value is silence.
    enum class Scale { Linear, Logarithmic, Fader };

    struct Range {
        double low = 0;
        double high = 1;
        const char* unit = "";
        Scale scale = Scale::Linear;
    };
    struct Choice {
        std::string name;
        base::Text label;
        int version = 1; ///< of the scene file, from which on this choice is known
    };

    std::string key;
    base::Text label;
    base::Text help;
    Type type = Type::Number;
    Topic topic = Topic::Balance;
    bool advanced = false;
    int version = 1; ///< of the scene file, from which on this key is known
    Range range;
    std::vector<Choice> choices;

    std::function<SettingValue(const Settings&)> read;
    std::function<void(Settings&, const SettingValue&)> write;

    /// Whether the setting has any effect, given the other settings.
    bool (*applies)(const Settings&) = [](const Settings& /*settings*/) { return true; };

    /// Whether it has any effect on these loudspeakers.
    bool (*suits)(const space::Layout&) = [](const space::Layout& /*layout*/) { return true; };

    /// Whether it has any effect on a recording of this format.
    bool (*fits)(const Format&) = [](const Format& /*format*/) { return true; };

    /// Whether it acts only on ambience that an upmix spreads to loudspeakers with no channel of their own.
    bool (*needsSpread)(const Settings&) = [](const Settings& /*settings*/) { return false; };

    bool belongsToScene() const { return topic >= Topic::Room; }
    SettingValue defaultValue() const { return read(Settings{}); }

    /// The earliest version of the scene file whose programs all play that value rightly. A program that does not know
    /// the key plays its default.
    int versionFor(const SettingValue& value) const;

    /// Such as "0 to 1" or "auto off duck".
    std::string allowedValues() const;

    /// These throw a UsageError that names the key and what it takes.
    SettingValue parsed(const std::string& text) const;
    SettingValue checked(const SettingValue& value) const;
};

const std::vector<Setting>& settingTable();
base::Text topicLabel(Setting::Topic topic);

const Setting* findSetting(std::string_view key);

/// The message for a key that is not known. It names the nearest one that is.
base::Text unknownSetting(const std::string& key);

std::string formatValue(const SettingValue& value);
void applyValues(const SettingValues& values, Settings& settings);

/// Reads KEY=VALUE words. Setting anything of the room turns it on, unless `room.enabled` is among them.
SettingValues parseAssignments(const std::vector<std::string>& words);

} // namespace periphon::scene
