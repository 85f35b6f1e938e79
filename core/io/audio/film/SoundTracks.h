#pragma once

#include "io/file/Files.h"
#include "scene/model/Recording.h"

/// A film's tracks of sound are numbered in the order of the file. The beds that its mono tracks form come after them.
namespace periphon::io {

/// A file with more is taken to be damaged.
inline constexpr int mostSoundTracks = 128;
/// Each two tracks may also be a bed.
inline constexpr int highestTrackNumber = mostSoundTracks * 3 / 2;

/// The tracks to choose from, or the only one. It reads little more than the header. It is empty if the file is no
/// container that FFmpeg reads, or has no sound.
std::vector<scene::SoundTrack> soundTracksOf(const Path& file);

/// Those that are not a channel of a bed, counted from 0.
std::vector<int> wholeTracks(const std::vector<scene::SoundTrack>& tracks);

/// The layout's name, or else the number of channels.
base::Text describeLayout(const scene::SoundTrack& track);

/// The track's language, title, codec and layout, as far as it has them.
base::Text describeTrack(const scene::SoundTrack& track);

/// A track was chosen that the file does not have.
base::Text noSuchTrack(const Path& file, int track, const std::vector<scene::SoundTrack>& tracks);

} // namespace periphon::io
