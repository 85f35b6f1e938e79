#pragma once

#include "io/file/Files.h"
#include "io/text/UnknownKeys.h"
#include "scene/settings/Settings.h"

#include <map>

/// Values that occur in more than one part of a scene file.
namespace periphon::io {

/// The entries of the object's list of that name, or none if it has no such key.
std::vector<JsonValue> listIn(const JsonValue& object, const std::string& key, int most);

std::vector<methods::SpeechRegion> readSpeechRegions(const JsonValue& owner, UnknownKeys& unknown);

/// Finds the files that a scene names. Each name is looked up, and warned of, only once.
class PathResolver {
public:
    PathResolver(const Path& sceneFile, base::Warnings& warnings);

    Path resolve(const JsonValue& value);

private:
    Path m_folder;
    base::Warnings& m_warnings;
    std::map<std::string, Path> m_resolved;
};

/// Whether the value is text with a folder or a suffix in it, as no layout's or format's name has.
bool namesFile(const JsonValue& value);

/// The value is what layoutFromJson() takes, or names a layout file. `name` is its key in the object that `unknown`
/// belongs to.
space::Layout readSpeakers(const std::string& name, const JsonValue& value, UnknownKeys& unknown, PathResolver& paths,
                           base::Warnings& warnings);

} // namespace periphon::io
