#pragma once

#include "engine/beds/BedJob.h"

namespace periphon::engine {

/// The slow analysis of the dialogue's fader, its stems and the guard `separate`. Its part of a frame is the dialogue.
class DialogueJob : public BedJob {
public:
    explicit DialogueJob(const BedInput& input);

    Waiting waiting() const override;

private:
    std::shared_ptr<const BedResult> learn(const BedFrames& frames, const std::function<void()>& pause) const override;
};

} // namespace periphon::engine
