#pragma once

#include "io/file/AtomicFile.h"
#include "scene/model/Format.h"

/// The "prph" chunk or the PERIPHON comment, which says what an export's channels mean. See docs/files.md.
namespace periphon::io {

std::string formatTag(const scene::Format& format);
void appendFormatTag(AtomicFile& file, const scene::Format& format);
std::optional<scene::Format> readFormatTag(const Path& file);

} // namespace periphon::io
