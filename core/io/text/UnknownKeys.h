#pragma once

#include "io/text/Json.h"

#include <set>

namespace periphon::io {

using KeyNames = std::vector<std::string>;

/// Collects what is not understood in a scene or a source, at any depth, so that saving can put it back. Each key
/// raises a warning that says what may be meant.
class UnknownKeys {
public:
    /// Owners that share `reported` raise one warning between them for each key.
    UnknownKeys(JsonValue owner, const KeyNames& known, base::Warnings& warnings,
                std::set<std::string>* reported = nullptr);

    /// Collects the unknown keys in the owner's object of that name, if it has one.
    void inMember(const std::string& name, const KeyNames& known);
    void addSetting(const std::string& member, const std::string& key, const std::string& fullKey);

    /// Collects those in the entries of a list, which must be in the order in which they will be saved. The first known
    /// key identifies an entry after the list has been edited. A key that many entries have raises one warning.
    void inList(const std::string& name, const std::vector<JsonValue>& entries, const KeyNames& known);

    /// The collected keys as text, for a scene, a source or a clip to carry. It is empty if all was understood.
    std::string packed() const;

private:
    JsonValue m_owner;
    KeyNames m_known;
    base::Warnings& m_warnings;
    Json m_keys = Json::object();
    Json m_lists = Json::object();
};

/// Puts the keys that UnknownKeys collected back into the JSON that is being saved.
class KeptKeys {
public:
    explicit KeptKeys(const std::string& packed);

    /// Whether entries of that list have kept keys. If so, the list must not be written in a short form.
    bool inList(const std::string& name) const;

    /// The keys of an entry that has been removed go with it.
    void addTo(Json& owner) const;

private:
    Json m_keys = Json::object();
    Json m_lists = Json::object();
};

} // namespace periphon::io
