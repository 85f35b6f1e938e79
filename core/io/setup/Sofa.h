#pragma once

#include "io/file/Files.h"
#include "space/hrtf/HrtfSet.h"

struct MYSOFA_HRTF;

namespace periphon::io {

/// An empty name loads the KEMAR set that comes with libmysofa.
space::MeasuredHead readSofa(const Path& file);

/// Converts a set that libmysofa has loaded from that file. Directions are as the listener saw them, and of
/// several distances in one direction the farthest is used.
space::MeasuredHead headOf(const MYSOFA_HRTF& set, const Path& file);

} // namespace periphon::io
