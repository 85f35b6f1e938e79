#include "io/text/Json.h"

#include "base/Units.h"
#include "base/Words.h"
#include "io/file/Lines.h"
#include "io/text/KeyAdvice.h"
#include "scene/model/Limits.h"

namespace periphon::io {

using namespace base;
using namespace space;
using namespace scene;

namespace {

std::string shown(const Json& value)
{
    return value.is_structured() ? (value.is_array() ? "[…]" : "{…}") : excerptOf(formatJson(value));
}

/// With no indent, the value is written on a single line.
std::string laidOut(const Json& value, std::optional<int> indent)
{
    if (value.is_number_float() && std::abs(value.get<double>()) < 1e15 && value == value.get<std::int64_t>())
        return std::to_string(value.get<std::int64_t>());
    if (!value.is_structured() || value.empty())
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    if (indent > 0)
        if (std::string line = laidOut(value, std::nullopt); line.size() <= 80)
            return line;
    std::vector<std::string> parts;
    for (const auto& [key, item] : value.items())
        parts.push_back((value.is_object() ? laidOut(key, std::nullopt) + ": " : "") +
                        laidOut(item, indent ? std::optional(*indent + 2) : std::nullopt));
    const std::string before = !indent ? "" : "\n" + std::string(*indent + 2, ' ');
    const std::string after = !indent ? "" : "\n" + std::string(*indent, ' ');
    const std::string inside = before + joined(parts, !indent ? ", " : "," + before) + after;
    return value.is_object() ? "{" + inside + "}" : "[" + inside + "]";
}

Speaker speakerFromJson(const JsonValue& entry)
{
    const std::optional<JsonValue> label = entry.find("label");
    Speaker speaker{label ? label->text() : ""};
    speaker.lfe = entry.boolean("lfe", isLfeLabel(trimmed(speaker.label)));
    speaker.azimuth = speaker.lfe ? entry.number("azimuth", -360, 360, 0) : entry["azimuth"].number(-360, 360);
    speaker.elevation = entry.number("elevation", -90, 90, 0);
    speaker.distance = entry.number("distance", limits::nearestSpeaker, limits::farthestSpeaker, speaker.distance);
    speaker.gainDb = std::max(silenceDb, entry.number("gain_db", -200, limits::gainDb, 0));
    return speaker;
}

/// Gives a label such as "LS" its standard letters, by which a bed's channel finds it.
void standardiseCase(Layout& layout)
{
    for (Speaker& speaker : layout.speakers) {
        const std::string typed(trimmed(speaker.label));
        const std::optional<std::string> standard = standardLabel(typed);
        if (standard && lowerCase(*standard) == lowerCase(typed) && !layout.find(*standard))
            speaker.label = *standard;
    }
}

Layout layoutOfLabels(const JsonValue& list)
{
    std::vector<std::string> labels;
    for (const JsonValue& entry : list.items(limits::channels))
        if (!standardLabel(labels.emplace_back(entry.text())))
            throw entry.error(Text::tr("\"%1\" is no usual label, such as L, Ls or Ltf").arg(excerptOf(labels.back())));
    const std::optional<Layout> layout = Layout::fromLabels(labels);
    if (!layout)
        throw list.error(Text::tr("each label may be there only once, and one must not be LFE"));
    return *layout;
}

} // namespace

std::string formatJson(const Json& value)
{
    return laidOut(value, 0);
}

JsonValue JsonValue::child(const Json& value, std::string place) const
{
    JsonValue part(*m_file);
    part.m_value = &value;
    part.m_place = std::move(place);
    return part;
}

Text JsonValue::placed(const Text& cause) const
{
    const int line = m_file->lineOf(*m_value);
    return m_place.empty() ? cause : Text::tr("line %1, %2: %3").arg(line).arg(m_place).arg(cause);
}

Error JsonValue::error(const Text& cause) const
{
    return cannotRead(m_file->path(), placed(cause));
}

Text JsonValue::warning(const Text& cause) const
{
    return Text::tr("in \"%1\": %2").arg(m_file->path()).arg(placed(cause));
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const
{
    if (!m_value->is_object())
        throw error(Text::tr("an object in { } is needed, not %1").arg(shown(*m_value)));
    const auto member = m_value->find(key);
    if (member == m_value->end())
        return std::nullopt;
    return child(*member, (m_place.empty() ? "" : m_place + ".") + excerptOf(key));
}

JsonValue JsonValue::operator[](const std::string& key) const
{
    if (std::optional<JsonValue> member = find(key))
        return *member;
    // The key may be there with a typing mistake.
    for (const std::string& other : keys())
        if (isMistyped(other, key))
            throw(*this)[other].error(
                Text::tr("the key \"%1\" is missing, and \"%2\" looks like a misspelling of it").arg(key).arg(other));
    for (const std::string& other : keys())
        if (keyMeantBy(other, {key}))
            throw(*this)[other].error(
                Text::tr("the key \"%1\" is missing; write that in place of \"%2\"").arg(key).arg(other));
    throw error(Text::tr("the key \"%1\" is missing").arg(key));
}

std::vector<JsonValue> JsonValue::items(int most) const
{
    if (!m_value->is_array())
        throw error(Text::tr("a list in [ ] is needed, not %1").arg(shown(*m_value)));
    if (std::ssize(*m_value) > most)
        throw error(Text::tr("it has %1 entries, and the limit is %2").arg(m_value->size()).arg(most));
    std::vector<JsonValue> list;
    for (const Json& item : *m_value)
        list.push_back(child(item, m_place + "[" + std::to_string(list.size()) + "]"));
    return list;
}

std::vector<std::string> JsonValue::keys() const
{
    find({});
    std::vector<std::string> names;
    for (const auto& member : m_value->items())
        names.push_back(member.key());
    return names;
}

double JsonValue::number(double low, double high) const
{
    if (m_value->is_string() && parseNumber(trimmed(text())))
        throw error(Text::tr("write the number %1 without its quotes").arg(shown(*m_value)));
    if (!m_value->is_number() || m_value->get<double>() < low || m_value->get<double>() > high)
        throw error(Text::tr("a number from %1 to %2 is needed, not %3").arg(low).arg(high).arg(shown(*m_value)));
    return m_value->get<double>();
}

int JsonValue::wholeNumber(int low, int high) const
{
    const double value = number(low, high);
    if (value != std::floor(value))
        throw error(Text::tr("a whole number is needed, not %1").arg(value));
    return static_cast<int>(value);
}

bool JsonValue::boolean() const
{
    if (!m_value->is_boolean())
        throw error(Text::tr("true or false is needed, not %1").arg(shown(*m_value)));
    return m_value->get<bool>();
}

std::string JsonValue::text() const
{
    if (!m_value->is_string())
        throw error(Text::tr("text in quotes is needed, not %1").arg(shown(*m_value)));
    return m_value->get<std::string>();
}

std::string JsonValue::name() const
{
    return m_value->is_number() ? m_value->dump() : text();
}

Vector3 JsonValue::position() const
{
    if (!m_value->is_array() || m_value->size() != 3)
        throw error(Text::tr("a position is written [x, y, z], in metres"));
    const std::vector<JsonValue> parts = items(3);
    const auto metres = [&](int axis) { return parts[axis].number(-limits::metres, limits::metres); };
    return {metres(0), metres(1), metres(2)};
}

double JsonValue::number(const std::string& key, double low, double high, double fallback) const
{
    const std::optional<JsonValue> member = find(key);
    return member ? member->number(low, high) : fallback;
}

bool JsonValue::boolean(const std::string& key, bool fallback) const
{
    const std::optional<JsonValue> member = find(key);
    return member ? member->boolean() : fallback;
}

Json toJson(const Vector3& position)
{
    return {position.x, position.y, position.z};
}

bool listsSpeakers(const JsonValue& value)
{
    return value.json().is_array() && (value.json().empty() || !value.json().front().is_string());
}

Layout layoutFromJson(const JsonValue& value)
{
    if (value.json().is_string() || value.json().is_number()) {
        if (std::optional<Layout> layout = Layout::named(trimmed(value.name())))
            return *layout;
        throw value.error(
            Text::tr("\"%1\" is no layout; there are: %2").arg(excerptOf(value.name())).arg(joined(Layout::names())));
    }
    if (value.json().is_array() && !listsSpeakers(value))
        return layoutOfLabels(value);
    Layout layout;
    for (const JsonValue& entry : value.items(limits::channels))
        layout.speakers.push_back(speakerFromJson(entry));
    standardiseCase(layout);
    if (layout.mainChannels().empty())
        throw value.error(Text::tr("a layout needs a loudspeaker that is not LFE"));
    return layout;
}

Json toJson(const Layout& layout)
{
    const std::optional<std::string> name = layout.name();
    return name ? Json(*name) : speakersToJson(layout);
}

bool isNamedInVersionOne(const Layout& layout)
{
    constexpr std::string_view names[] = {"mono", "stereo", "3.0",   "quad",  "5.0", "5.1",
                                          "7.1",  "5.1.2",  "5.1.4", "7.1.4", "22.2"};
    return std::ranges::count(names, layout.name().value_or("")) > 0;
}

std::vector<std::string> speakerKeys()
{
    return {"azimuth", "elevation", "distance", "label", "lfe", "gain_db"};
}

Json speakersToJson(const Layout& layout)
{
    Json list = Json::array();
    for (const Speaker& speaker : layout.speakers) {
        Json& entry = list.emplace_back(Json::object());
        if (!speaker.label.empty())
            entry["label"] = speaker.label;
        entry.update({{"azimuth", speaker.azimuth}, {"elevation", speaker.elevation}, {"distance", speaker.distance}});
        if (speaker.lfe || isLfeLabel(speaker.label))
            entry["lfe"] = speaker.lfe;
        if (speaker.gainDb != 0)
            entry["gain_db"] = speaker.gainDb;
    }
    return list;
}

} // namespace periphon::io
