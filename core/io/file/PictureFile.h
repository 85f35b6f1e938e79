#pragma once

#include <string_view>

namespace periphon::io {

/// How much of a file's start tells whether it is a picture.
inline constexpr int pictureStartBytes = 4096;

/// Whether a file that starts so is a picture of a kind that Qt reads: PNG, JPEG, GIF, BMP, ICO, TIFF, WebP, Netpbm,
/// XPM, XBM or SVG. It decodes nothing.
bool startsAsPicture(std::string_view start);

} // namespace periphon::io
