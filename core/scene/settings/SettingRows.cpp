#include "scene/settings/SettingRows.h"

namespace periphon::scene {

using namespace base;
using namespace space;

Setting& SettingRows::addRow(const char* key, const Text& label, const Text& help)
{
    Setting& row = m_rows.emplace_back();
    row.key = key;
    row.label = label;
    row.help = help;
    row.topic = m_topic;
    return row;
}

SettingRows& SettingRows::addChoice(const char* key, const Text& label, const Text& help,
                                    const std::vector<Setting::Choice>& choices,
                                    const std::function<int(const Settings&)>& read,
                                    const std::function<void(Settings&, int)>& write)
{
    Setting& row = addRow(key, label, help);
    row.type = Setting::Type::Choice;
    row.choices = choices;
    row.read = [read, choices](const Settings& settings) { return SettingValue(choices[read(settings)].name); };
    row.write = [write, choices](Settings& settings, const SettingValue& value) {
        const auto choice = std::ranges::find(choices, std::get<std::string>(value), &Setting::Choice::name);
        write(settings, static_cast<int>(choice - choices.begin()));
    };
    return *this;
}

SettingRows& SettingRows::range(double low, double high, const char* unit, Setting::Scale scale)
{
    m_rows.back().range = {low, high, unit, scale};
    return *this;
}

SettingRows& SettingRows::advanced()
{
    m_rows.back().advanced = true;
    return *this;
}

SettingRows& SettingRows::sinceVersion(int version)
{
    m_rows.back().version = version;
    return *this;
}

SettingRows& SettingRows::on(bool (*suits)(const Layout&))
{
    m_rows.back().suits = suits;
    return *this;
}

SettingRows& SettingRows::of(bool (*fits)(const Format&))
{
    m_rows.back().fits = fits;
    return *this;
}

SettingRows& SettingRows::when(bool (*applies)(const Settings&))
{
    m_rows.back().applies = applies;
    return *this;
}

SettingRows& SettingRows::needsSpread(bool (*needs)(const Settings&))
{
    m_rows.back().needsSpread = needs;
    return *this;
}

const std::vector<Setting>& settingTable()
{
    static const SettingRows table = [] {
        SettingRows rows;
        addBedSettings(rows);
        addFieldSettings(rows);
        addSpotSettings(rows);
        addSceneSettings(rows);
        return rows;
    }();
    return table.rows();
}

Text topicLabel(Setting::Topic topic)
{
    switch (topic) {
    case Setting::Topic::Dialogue:
        return Text::tr("Dialogue");
    case Setting::Topic::Balance:
        return Text::tr("Direct and ambient sound");
    case Setting::Topic::Upmix:
        return Text::tr("Upmix");
    case Setting::Topic::Speech:
        return Text::tr("Speech");
    case Setting::Topic::Split:
        return Text::tr("Split");
    case Setting::Topic::Point:
        return Text::tr("Point source");
    case Setting::Topic::Field:
        return Text::tr("Rotation");
    case Setting::Topic::Dirac:
        return Text::tr("Decoding");
    case Setting::Topic::AFormat:
        return Text::tr("A-format microphone");
    case Setting::Topic::Beam:
        return Text::tr("Beamformer");
    case Setting::Topic::Spot:
        return Text::tr("Spot");
    case Setting::Topic::Parametric:
        return Text::tr("Parametric stream");
    case Setting::Topic::Send:
        return Text::tr("Room send");
    case Setting::Topic::Room:
        return Text::tr("Room");
    case Setting::Topic::Speakers:
        return Text::tr("Loudspeakers");
    case Setting::Topic::Output:
        return Text::tr("Output");
    case Setting::Topic::Binaural:
        return Text::tr("Headphones");
    }
    return {};
}

} // namespace periphon::scene
