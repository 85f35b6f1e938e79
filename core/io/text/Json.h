#pragma once

#include "io/text/JsonFile.h"
#include "space/speakers/Layout.h"

namespace periphon {

/// Indented, with each short list or object on one line.
std::string formatJson(const Json& value);

/// A value that knows where it stands, so that a complaint about it names the file, the line and the key.
class JsonValue {
public:
    /// The whole of the file.
    explicit JsonValue(const JsonFile& file) : m_value(&file.root()), m_file(&file) {}

    const Json& json() const { return *m_value; }
    Error error(const Text& cause) const;
    Text warning(const Text& cause) const;

    /// These throw if the value is of another type, or out of range.
    std::optional<JsonValue> find(const std::string& key) const;
    JsonValue operator[](const std::string& key) const;
    std::vector<JsonValue> items(int most) const;
    std::vector<std::string> keys() const;
    double number(double low, double high) const;
    int wholeNumber(int low, int high) const;
    bool boolean() const;
    std::string text() const;
    Vector3 position() const;

    /// The fallback is for a key that is missing.
    double number(const std::string& key, double low, double high, double fallback) const;
    bool boolean(const std::string& key, bool fallback) const;

private:
    JsonValue child(const Json& value, std::string place) const;
    Text placed(const Text& cause) const;

    const Json* m_value;
    const JsonFile* m_file;
    std::string m_place;
};

Json toJson(const Vector3& position);

/// A standard layout's name, or a list of loudspeakers in channel order.
Layout layoutFromJson(const JsonValue& value);
Json toJson(const Layout& layout);

/// As a list, even if it has a name.
Json speakersToJson(const Layout& layout);

/// The keys of a loudspeaker in such a list.
std::vector<std::string> speakerKeys();

} // namespace periphon
