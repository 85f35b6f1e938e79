#pragma once

#include "base/Units.h"

#include <map>
#include <string>
#include <vector>

namespace periphon::io {

/// A named moment, or with a length a region.
struct Marker {
    base::Seconds time = 0;
    base::Seconds length = 0;
    std::string label = {};
    std::string note = {};

    bool operator==(const Marker&) const = default;
};

/// What a file says about its sound, apart from the format. All text is UTF-8.
struct Metadata {
    /// By the names of Tags.h. No value is empty.
    std::map<std::string, std::string> tags = {};
    /// In the order of their times.
    std::vector<Marker> markers = {};

    bool operator==(const Metadata&) const = default;
};

} // namespace periphon::io
