#pragma once

#include "io/audio/film/MonoTracks.h"
#include "scene/model/Recording.h"

namespace periphon::io {

/// What a container says of its tracks of sound.
struct FilmSound {
    /// Gives null if the file is no container that FFmpeg reads.
    static std::shared_ptr<const FilmSound> of(const FileView& file);

    /// The bed that the track stands for, or null if it is one of the container's own.
    const MonoBed* bedOf(int track) const;

    std::vector<scene::SoundTrack> tracks; ///< the container's own, and then one for each of `beds`
    std::vector<MonoBed> beds;
    int mainTrack = 0;
    bool needsVersionTwo = false; ///< the program of version 1 does not read such a container
};

} // namespace periphon::io
