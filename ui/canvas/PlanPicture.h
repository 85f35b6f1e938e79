#pragma once

#include "io/file/Files.h"

#include <QImage>

namespace periphon::ui {

/// Reads a floor plan's picture, at no more than a large screen's size. A drawing on white paper is made light on dark,
/// as the canvas is. Throws an Error that names the file and the cause.
QImage readPlanPicture(const io::Path& file);

} // namespace periphon::ui
