#include "io/text/UnknownKeys.h"

#include "io/file/Lines.h"
#include "io/text/KeyAdvice.h"
#include "scene/settings/Setting.h"

#include <map>
#include <set>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// Whether there is room for one more warning.
bool mayWarn(const JsonValue& value, Warnings& warnings)
{
    constexpr std::size_t most = 100;
    if (warnings.size() == most)
        warnings.push_back(value.warning(Text::tr("more keys are not understood from here on")));
    return warnings.size() < most;
}

/// Warns of those that are not among `mentioned`, and adds them to it.
Json unknownKeysIn(const JsonValue& object, const KeyNames& known, std::set<std::string>& mentioned, Warnings& warnings)
{
    Json unknown = Json::object();
    for (const std::string& key : object.keys()) {
        if (std::ranges::count(known, key) > 0)
            continue;
        const JsonValue value = object[key];
        if (mentioned.insert(key).second && mayWarn(value, warnings))
            warnings.push_back(value.warning(adviceOnKey(key, known)));
        unknown[key] = value.json();
    }
    return unknown;
}

} // namespace

UnknownKeys::UnknownKeys(JsonValue owner, const KeyNames& known, Warnings& warnings, std::set<std::string>* reported)
    : m_owner(std::move(owner)), m_known(known), m_warnings(warnings)
{
    std::set<std::string> mentioned;
    if (m_owner.json().is_object())
        m_keys = unknownKeysIn(m_owner, known, reported != nullptr ? *reported : mentioned, warnings);
}

void UnknownKeys::inMember(const std::string& name, const KeyNames& known)
{
    std::set<std::string> mentioned;
    if (const std::optional<JsonValue> member = m_owner.find(name))
        if (Json unknown = unknownKeysIn(*member, known, mentioned, m_warnings); !unknown.empty())
            m_keys[name] = std::move(unknown);
}

void UnknownKeys::addSetting(const std::string& member, const std::string& key, const std::string& fullKey)
{
    const JsonValue value = m_owner[member][key];
    const std::optional<std::string> beside = member == "settings" ? keyMeantBy(key, m_known) : std::nullopt;
    if (mayWarn(value, m_warnings))
        m_warnings.push_back(
            value.warning(beside ? Text::tr("this is no setting; write \"%1\" outside \"settings\"").arg(*beside)
                                 : unknownSetting(excerptOf(fullKey))));
    m_keys[member][key] = value.json();
}

void UnknownKeys::inList(const std::string& name, const std::vector<JsonValue>& entries, const KeyNames& known)
{
    std::set<std::string> mentioned;
    Json kept = Json::array();
    for (std::size_t index = 0; index < entries.size(); ++index)
        if (Json unknown = unknownKeysIn(entries[index], known, mentioned, m_warnings); !unknown.empty())
            kept.push_back({{"index", index},
                            {"mark", entries[index].json().value(known.front(), Json(0))},
                            {"keys", std::move(unknown)}});
    if (!kept.empty())
        m_lists[name] = {{"count", entries.size()}, {"marked_by", known.front()}, {"entries", std::move(kept)}};
}

std::string UnknownKeys::packed() const
{
    return m_keys.empty() && m_lists.empty() ? "" : formatJson(Json::array({m_keys, m_lists}));
}

KeptKeys::KeptKeys(const std::string& packed)
{
    if (packed.empty())
        return;
    Json both = Json::parse(packed);
    m_keys = std::move(both[0]);
    m_lists = std::move(both[1]);
}

bool KeptKeys::inList(const std::string& name) const
{
    return m_lists.contains(name);
}

void KeptKeys::addTo(Json& owner) const
{
    owner.update(m_keys, true);
    for (const auto& [name, kept] : m_lists.items()) {
        if (!owner.contains(name) || !owner[name].is_array())
            continue;
        Json& list = owner[name];
        const auto markOf = [&, key = kept["marked_by"].get<std::string>()](std::size_t index) {
            return list[index][key].get<double>();
        };
        std::map<double, std::size_t> places;
        for (std::size_t index = 0; index < list.size(); ++index)
            places.emplace(markOf(index), index);
        for (const Json& entry : kept["entries"]) {
            const auto index = entry["index"].get<std::size_t>();
            const auto mark = entry["mark"].get<double>();
            const bool stayed = index < list.size() && markOf(index) == mark;
            // If no entry has the mark any more but the list is as long as it was, the mark itself was edited.
            if (!stayed && places.contains(mark))
                list[places[mark]].update(entry["keys"]);
            else if (stayed || list.size() == kept["count"].get<std::size_t>())
                list[index].update(entry["keys"]);
        }
    }
}

} // namespace periphon::io
