#pragma once

#include "io/file/AtomicFile.h"
#include "scene/model/Format.h"

/// The "prph" chunk or box, or the PERIPHON comment, which says what an export's channels mean. See docs/files.md.
namespace periphon::io {

/// A mono file that holds one channel of an export.
struct SeparateChannel {
    scene::Format format = {}; ///< of the export
    int channel = 0;           ///< counted from 0

    bool operator==(const SeparateChannel&) const = default;
};

std::string formatTag(const scene::Format& format, const std::optional<SeparateChannel>& part = {});
void appendFormatTag(AtomicFile& file, const scene::Format& format, const std::optional<SeparateChannel>& part = {});
/// In a film each track of sound has a tag of its own. They count from 0.
std::optional<scene::Format> readFormatTag(const Path& file, int track = 0);
/// Gives nothing if the tag does not say this, or is damaged.
std::optional<SeparateChannel> readSeparateChannel(const Path& file);

} // namespace periphon::io
