#pragma once

#include "io/file/Files.h"

#include <nlohmann/json.hpp>

#include <unordered_map>

namespace periphon::io {

using Json = nlohmann::ordered_json;

/// A parsed JSON file that knows the line of each of its values.
class JsonFile {
public:
    /// What is malformed or beyond the limits is refused, with its line, before any of it is stored.
    JsonFile(std::string_view text, Path file);
    JsonFile(const JsonFile&) = delete;
    JsonFile& operator=(const JsonFile&) = delete;

    const Json& root() const { return m_root; }
    const Path& path() const { return m_path; }
    int lineOf(const Json& value) const;

private:
    void number(const Json& value, const std::vector<int>& lines);

    Path m_path;
    Json m_root;
    std::unordered_map<const Json*, int> m_lines;
};

} // namespace periphon::io
