#pragma once

#include "scene/settings/Setting.h"

/// Binds a row to its member of Settings.
#define FIELD(member) ([](auto& settings) -> auto& { return settings.member; })

/// Makes a condition on the other settings. The expression refers to them as `s`.
#define WHEN(condition) [](const Settings& s) { return condition; }

namespace periphon::scene {

/// Collects the rows of the table. A row's type follows from its field's.
class SettingRows {
public:
    void topic(Setting::Topic topic) { m_topic = topic; }

    template <typename Field>
    SettingRows& add(const char* key, Field field, const base::Text& label, const base::Text& help)
    {
        using Value = std::remove_cvref_t<decltype(field(std::declval<Settings&>()))>;
        Setting& row = addRow(key, label, help);
        row.type = std::is_same_v<Value, double> ? Setting::Type::Number
                   : std::is_same_v<Value, bool> ? Setting::Type::Switch
                                                 : Setting::Type::File;
        row.read = [field](const Settings& settings) { return SettingValue(field(settings)); };
        row.write = [field](Settings& settings, const SettingValue& value) {
            field(settings) = std::get<Value>(value);
        };
        return *this;
    }

    /// The choices are in the order of the field's enumerators.
    template <typename Field>
    SettingRows& choose(const char* key, Field field, const base::Text& label, const base::Text& help,
                        const std::vector<Setting::Choice>& choices)
    {
        using Enum = std::remove_cvref_t<decltype(field(std::declval<Settings&>()))>;
        return addChoice(
            key, label, help, choices, [field](const Settings& settings) { return static_cast<int>(field(settings)); },
            [field](Settings& settings, int index) { field(settings) = static_cast<Enum>(index); });
    }

    /// These qualify the row that was added last.
    SettingRows& range(double low, double high, const char* unit = "", Setting::Scale scale = Setting::Scale::Linear);
    SettingRows& fader(double highestDb) { return range(base::silenceDb, highestDb, "dB", Setting::Scale::Fader); }
    SettingRows& advanced();
    SettingRows& sinceVersion(int version);
    SettingRows& on(bool (*suits)(const space::Layout&));
    SettingRows& of(bool (*fits)(const Format&));
    SettingRows& when(bool (*applies)(const Settings&));
    SettingRows& needsSpread(bool (*needs)(const Settings&) = [](const Settings& /*settings*/) { return true; });

    const std::vector<Setting>& rows() const { return m_rows; }

private:
    Setting& addRow(const char* key, const base::Text& label, const base::Text& help);
    SettingRows& addChoice(const char* key, const base::Text& label, const base::Text& help,
                           const std::vector<Setting::Choice>& choices, const std::function<int(const Settings&)>& read,
                           const std::function<void(Settings&, int)>& write);

    std::vector<Setting> m_rows;
    Setting::Topic m_topic = Setting::Topic::Balance;
};

void addBedSettings(SettingRows& table);
void addFieldSettings(SettingRows& table);
void addSpotSettings(SettingRows& table);
void addSceneSettings(SettingRows& table);

} // namespace periphon::scene
