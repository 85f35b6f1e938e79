#pragma once

#include "io/file/FileView.h"

/// Checks of whether a container ends as it should. Neither libsndfile nor FFmpeg reports that.
namespace periphon::io {

bool oggIsCutShort(const FileView& file);

/// Whether the file's last page belongs to another stream than its first.
bool oggHasSeveralStreams(const FileView& file);

/// Whether a second stream starts right after the first, as a film's sound does after its picture.
bool oggIsMultiplexed(const FileView& file);

bool matroskaIsCutShort(const FileView& file);

} // namespace periphon::io
