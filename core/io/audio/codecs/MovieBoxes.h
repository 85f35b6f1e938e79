#pragma once

#include "io/file/FileView.h"

#include <optional>
#include <vector>

/// The boxes that MOV and MP4 files are made of. `trak` counts all of a movie's tracks from 0, as FFmpeg's streams do.
namespace periphon::io {

/// Where a box's content is in the file. One that was not found is empty.
struct MovieBox {
    std::int64_t offset = 0;
    std::int64_t end = 0;
};

MovieBox movieBoxOf(const FileView& file);
MovieBox boxIn(const FileView& file, const MovieBox& parent, std::string_view name, int skipped = 0);
/// At most its first 64 kB.
std::string contentOfBox(const FileView& file, const MovieBox& box);

/// The boxes that hold each other, from the movie's header down to the list of the track's sample descriptions.
std::vector<MovieBox> pathToDescription(const FileView& file, int trak);
std::string sampleDescriptionOf(const FileView& file, int trak);
std::optional<std::string_view> boxInDescription(std::string_view description, std::string_view name);

/// The bytes of a new box.
std::string movieBox(std::string_view name, std::string_view content);

} // namespace periphon::io
