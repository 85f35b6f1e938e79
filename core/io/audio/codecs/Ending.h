#pragma once

#include "io/file/FileView.h"

/// Whether a container ends as it should, which neither library tells.
namespace periphon::io {

bool oggIsCutShort(const FileView& file);

/// Whether its last page belongs to another stream than its first.
bool oggHasSeveralStreams(const FileView& file);

bool matroskaIsCutShort(const FileView& file);

} // namespace periphon::io
