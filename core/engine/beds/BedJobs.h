#pragma once

#include "engine/beds/BedJob.h"

namespace periphon::engine {

/// The slow analyses that a source's settings ask for. Each is null if they do not, or if the source is no bed.
struct BedJobs {
    /// It looks only at the files that `times` does not know yet.
    static BedJobs of(const VoiceRecipe::Member& source, const dsp::Framing& framing, const space::Layout& speakers,
                      io::FileTimes& times);

    /// Those that are not null.
    std::vector<std::shared_ptr<const BedJob>> all() const;

    std::shared_ptr<const BedJob> dialogue = {};
    std::shared_ptr<const BedJob> reverberation = {};
};

/// Whether the guard `separate` acts on that bed on those loudspeakers.
bool upmixesDialogueApart(const VoiceRecipe::Member& bed, const space::Layout& speakers);

} // namespace periphon::engine
