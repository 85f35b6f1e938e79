#pragma once

#include "io/file/AtomicFile.h"
#include "io/file/FileView.h"
#include "scene/model/Format.h"

/// The boxes that say what the channels of a track in MOV or MP4 are. FFmpeg writes none for Ambisonics, and before its
/// version 7 gave 7.1 a tag whose order swaps the sides and the rears.
namespace periphon::io {

/// A chan box for channels in WAV order. With a mask of 0, it says that they have no places.
std::string layoutBox(std::uint32_t mask, int channels);

/// The SA3D box of 360° video, for a full set of AmbiX channels.
std::string ambixBox(int channels);

/// The boxes in which a track says what its channels are. `trak` counts all of the movie's tracks from 0.
std::string channelBoxesOf(const FileView& movie, int trak);

/// Gives a track these boxes. A chan or SA3D box among them ends any chan box that it has. The movie's header must be
/// the last thing in the file.
void describeChannels(AtomicFile& movie, int trak, const std::string& boxes);

} // namespace periphon::io
