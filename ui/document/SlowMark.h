#pragma once

#include "scene/model/Scene.h"

#include <QString>

#include <vector>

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

/// Joins the mark to the last one, if that is of the same kind and ends where this begins.
inline void appendMark(const SlowMark& mark, std::vector<SlowMark>& marks)
{
    if (!marks.empty() && marks.back().kind == mark.kind && marks.back().range.end == mark.range.start)
        marks.back().range.end = mark.range.end;
    else
        marks.push_back(mark);
}

} // namespace periphon::ui
