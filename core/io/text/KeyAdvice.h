#pragma once

#include "base/Text.h"

#include <optional>
#include <string>
#include <vector>

/// What people mean by the keys that they bring from other programs, or put in the wrong place.
namespace periphon::io {

/// The known key that this one is another word for, such as gain_db for "volume" and file for "fileName".
std::optional<std::string> keyMeantBy(const std::string& key, const std::vector<std::string>& known);

/// How and where to write what the key stands for, if it belongs to another part of a scene. Otherwise it is empty.
base::Text whereKeyBelongs(const std::string& key, const std::vector<std::string>& known);

/// The warning for a key that is not among the known ones.
base::Text adviceOnKey(const std::string& key, const std::vector<std::string>& known);

} // namespace periphon::io
