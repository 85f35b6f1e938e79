#include "scene/settings/Setting.h"

#include "base/Error.h"
#include "base/Words.h"
#include "scene/settings/SettingWords.h"

namespace periphon::scene {

using namespace base;

int Setting::versionFor(const SettingValue& value) const
{
    if (value == defaultValue())
        return 1;
    const auto choice = std::ranges::find(choices, formatValue(value), &Choice::name);
    return choice == choices.end() ? version : std::max(version, choice->version);
}

std::string Setting::allowedValues() const
{
    switch (type) {
    case Type::Number:
        return formatNumber(range.low) + " to " + formatNumber(range.high) + (*range.unit != 0 ? " " : "") + range.unit;
    case Type::Switch:
        return "false true";
    case Type::File:
        return "a file";
    case Type::Choice:
        break;
    }
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const Choice& choice : choices)
        names.push_back(choice.name);
    return joined(names, " ");
}

SettingValue Setting::parsed(const std::string& text) const
{
    if (const std::optional<double> number = parseNumber(text); number && type == Type::Number)
        return checked(*number);
    const std::string lower = lowerCase(text);
    if (type == Type::Switch && (lower == "true" || lower == "false"))
        return lower == "true";
    for (const Choice& choice : choices)
        if (lowerCase(choice.name) == lower)
            return choice.name;
    return checked(text);
}

SettingValue Setting::checked(const SettingValue& value) const
{
    const auto* number = std::get_if<double>(&value);
    const auto* word = std::get_if<std::string>(&value);
    if (type == Type::Number) {
        if (number != nullptr && *number >= range.low && *number <= range.high)
            return value;
        throw UsageError(Text::tr("%1 takes a number from %2 to %3, not \"%4\"")
                             .arg(key)
                             .arg(range.low)
                             .arg(range.high)
                             .arg(formatValue(value)));
    }
    if (type == Type::File) {
        if (word != nullptr)
            return value;
        throw UsageError(Text::tr("%1 takes a file name, not %2").arg(key).arg(formatValue(value)));
    }
    if (type == Type::Switch ? std::holds_alternative<bool>(value)
                             : word != nullptr && std::ranges::count(choices, *word, &Choice::name) > 0)
        return value;
    throw UsageError(
        Text::tr("%1 cannot be \"%2\"; it takes one of: %3").arg(key).arg(formatValue(value)).arg(allowedValues()));
}

const Setting* findSetting(std::string_view key)
{
    const auto setting = std::ranges::find(settingTable(), key, &Setting::key);
    return setting == settingTable().end() ? nullptr : &*setting;
}

Text unknownSetting(const std::string& key)
{
    std::vector<std::string> keys;
    for (const Setting& setting : settingTable())
        keys.push_back(setting.key);
    const Setting* meant = settingMeantBy(key);
    return Text::tr("there is no setting \"%1\"; the nearest is %2")
        .arg(key)
        .arg(meant != nullptr ? meant->key : nearestWord(key, keys));
}

std::string formatValue(const SettingValue& value)
{
    if (const auto* number = std::get_if<double>(&value))
        return formatNumber(*number);
    if (const auto* on = std::get_if<bool>(&value))
        return *on ? "true" : "false";
    return std::get<std::string>(value);
}

void applyValues(const SettingValues& values, Settings& settings)
{
    for (const auto& [key, value] : values)
        findSetting(key)->write(settings, value);
}

SettingValues parseAssignments(const std::vector<std::string>& words)
{
    SettingValues values;
    for (const std::string& word : words) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos)
            throw UsageError(Text::tr("a setting is written KEY=VALUE, not \"%1\"").arg(word));
        const std::string key = word.substr(0, equals);
        const Setting* setting = findSetting(lowerCase(key));
        if (setting == nullptr)
            throw UsageError(unknownSetting(key));
        values[setting->key] = setting->parsed(word.substr(equals + 1));
        if (setting->topic == Setting::Topic::Room)
            values.emplace("room.enabled", true);
    }
    return values;
}

} // namespace periphon::scene
