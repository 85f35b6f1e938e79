#pragma once

#include "io/text/JsonFile.h"
#include "space/speakers/Layout.h"

namespace periphon::io {

/// Indented, with each short list or object on one line.
std::string formatJson(const Json& value);

/// A value that knows where it stands, so that a complaint about it names the file, the line and the key.
class JsonValue {
public:
    /// The file's root value.
    explicit JsonValue(const JsonFile& file) : m_value(&file.root()), m_file(&file) {}

    const Json& json() const { return *m_value; }
    base::Error error(const base::Text& cause) const;
    base::Text warning(const base::Text& cause) const;

    /// These throw if the value is of another type, or out of range.
    std::optional<JsonValue> find(const std::string& key) const;
    JsonValue operator[](const std::string& key) const;
    std::vector<JsonValue> items(int most) const;
    std::vector<std::string> keys() const;
    double number(double low, double high) const;
    int wholeNumber(int low, int high) const;
    bool boolean() const;
    std::string text() const;
    std::string name() const; ///< Text, or a name such as 5.1 that was written as a number.
    space::Vector3 position() const;

    /// The fallback is for a key that is missing.
    double number(const std::string& key, double low, double high, double fallback) const;
    bool boolean(const std::string& key, bool fallback) const;

private:
    JsonValue child(const Json& value, std::string place) const;
    base::Text placed(const base::Text& cause) const;

    const Json* m_value;
    const JsonFile* m_file;
    std::string m_place;
};

Json toJson(const space::Vector3& position);

/// Whether it is a list of objects, one for each loudspeaker.
bool listsSpeakers(const JsonValue& value);

/// A standard layout's name, or a list in channel order, of loudspeakers or of their labels alone.
space::Layout layoutFromJson(const JsonValue& value);
Json toJson(const space::Layout& layout);

/// Whether version 1 of scenes and format tags has a name for the layout. It needs any other written as a list.
bool isNamedInVersionOne(const space::Layout& layout);

/// Writes the layout as a list of loudspeakers, even if it has a standard name.
Json speakersToJson(const space::Layout& layout);

/// The keys of a loudspeaker in such a list.
std::vector<std::string> speakerKeys();

} // namespace periphon::io
