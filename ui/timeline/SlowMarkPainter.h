#pragma once

#include "ui/document/SlowMark.h"
#include "ui/timeline/TimeAxis.h"

#include <QPainter>

#include <span>

namespace periphon::ui {

/// Paints the marks over a track's row: a bar along its top, with words and a shade where something needs saying.
void paintSlowMarks(QPainter& painter, std::span<const SlowMark> marks, const TimeScale& scale, const QRect& row);

/// What the marks say of that time, the gravest first. That it is ready is said only if there is nothing else.
QStringList slowMarkTips(std::span<const SlowMark> marks, base::Seconds seconds);

} // namespace periphon::ui
