#pragma once

#include "io/file/Files.h"
#include "scene/model/Format.h"

/// The "prph" chunk or the PERIPHON comment, which says what an export's channels mean. See docs/files.md.
namespace periphon {

std::string formatTag(const Format& format);
void appendFormatTag(AtomicFile& file, const Format& format);
std::optional<Format> readFormatTag(const Path& file);

} // namespace periphon
