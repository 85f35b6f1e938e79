#pragma once

#include "scene/model/Scene.h"

#include <QString>

namespace periphon::ui {

/// What a source's track says of its slow analysis over some time.
struct SlowMark {
    /// Later kinds are drawn over earlier ones.
    enum class Kind {
        Ready,
        Waiting, ///< An instant method plays meanwhile.
        Fault,   ///< The result is used, and is worse than it could be.
        Failure, ///< The source does not play what it should.
    };

    Kind kind = Kind::Ready;
    scene::TimeRange range = {};
    QString label = {};
    QString tip = {};

    bool operator==(const SlowMark&) const = default;
};

} // namespace periphon::ui
