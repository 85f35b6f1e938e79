#pragma once

#include "engine/offline/Export.h"

/// The names of an export's files, and what is checked about them before anything is rendered.
namespace periphon::engine {

/// "take.wav" and "Left" give "take-Left.wav". What no file name may hold becomes an underscore, a part that is too
/// long for the disk is shortened, and the suffix stays the file's.
io::Path namedAfter(const io::Path& file, const std::string& part);

/// A name for each of the parts, with room left for a channel's. Names that would be alike on a disk that ignores case
/// are numbered from the second on.
std::vector<io::Path> namedAfterEach(const io::Path& file, const std::vector<std::string>& parts);

int rateOf(const ExportFile& job, const Delivery& delivery);

/// The job's own file, or one for each of its channels.
std::vector<io::Path> namesOf(const ExportFile& job, const Delivery& delivery);
scene::Format formatOfEach(const ExportFile& job, std::size_t files);

/// The files that the jobs would write. Throws a UsageError if they cannot be written so, or one is an input.
std::vector<io::Path> filesWritten(const std::vector<ExportFile>& files, const Delivery& delivery);

} // namespace periphon::engine
