#pragma once

#include "engine/beds/BedJob.h"

namespace periphon::engine {

/// The slow analysis of `split.dereverb`. Its part of a frame is the reverberation of a voice.
class DereverbJob : public BedJob {
public:
    explicit DereverbJob(const BedInput& input);

    Waiting waiting() const override;

private:
    std::shared_ptr<const BedResult> learn(const BedFrames& frames, const std::function<void()>& pause) const override;
};

} // namespace periphon::engine
