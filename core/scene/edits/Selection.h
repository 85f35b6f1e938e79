#pragma once

#include <vector>

namespace periphon::scene {

struct Selection {
    enum class Kind { None, Source, Speaker, Listener, Room, Output };

    Kind kind = Kind::None;
    int id = 0; ///< a source's id, or a loudspeaker's channel

    bool operator==(const Selection&) const = default;
};

/// In the order in which they were selected.
using Selections = std::vector<Selection>;

} // namespace periphon::scene
