#pragma once

#include "io/file/FileTimes.h"
#include "scene/model/Source.h"

#include <set>
#include <vector>

namespace periphon::engine {

/// When the files of a job were last written. Jobs compare these too, as a file may be rewritten under its name.
using FileStamps = std::vector<std::filesystem::file_time_type>;

inline void addFileStamps(const scene::Track& track, io::FileTimes& times, FileStamps& stamps)
{
    std::set<const scene::Recording*> seen;
    for (const scene::Clip& clip : track.clips)
        if (seen.insert(&*clip.recording).second)
            for (const std::filesystem::path& file : clip.recording->files())
                stamps.push_back(times.of(file));
}

} // namespace periphon::engine
