#pragma once

#include "io/file/Files.h"
#include "space/geometry/Geometry.h"

namespace periphon::io {

/// The capsules of an Acoular XML file: `pos` elements with `x`, `y` and `z` in metres.
std::vector<space::Vector3> readArray(const Path& file);
std::vector<space::Vector3> parseArray(const std::string& text, const Path& file);

/// A line for each capsule, with x, y and z in metres between spaces, commas or semicolons.
std::vector<space::Vector3> parseCapsules(const std::string& text);
std::string formatCapsules(const std::vector<space::Vector3>& capsules);

} // namespace periphon::io
