#pragma once

#include "base/Units.h"
#include "io/file/FileView.h"

#include <optional>

namespace periphon::io {

/// The time from 00:00:00:00 to a timecode such as 10:00:00:00, at that many pictures a second. A semicolon or a stop
/// before the pictures marks drop-frame. At 23.976 and 29.97, timecode that drops nothing runs slower than a clock, so
/// its first hour lasts 3603.6 s. Gives nothing for any other text.
std::optional<base::Seconds> secondsOfTimecode(std::string_view timecode, double pictureRate);

/// That of a film's first picture, if the file has one.
std::optional<base::Seconds> timecodeOf(const FileView& file);

} // namespace periphon::io
