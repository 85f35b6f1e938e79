#pragma once

#include "engine/slow/SlowAnalyzer.h"
#include "ui/document/SlowMark.h"

#include <memory>
#include <vector>

namespace periphon::ui {

/// A slow job that the window has asked for. None of this waits for a result.
struct FollowedJob {
    int stretchAt(base::Seconds seconds) const;
    scene::TimeRange timeOf(const engine::FrameRange& range) const;
    std::shared_ptr<const engine::SlowResult> find(int stretch) const;
    base::Text failure(int stretch) const;
    /// Marks each stretch as ready, waiting or failed.
    std::vector<SlowMark> marks() const;

    std::shared_ptr<const engine::SlowJob> job;
    int rate = 0;
    SlowMark waiting = {};                                       ///< for the stretches that are not ready
    std::shared_ptr<engine::SlowAnalyzer::Request> request = {}; ///< null while a drag keeps changing the job
};

} // namespace periphon::ui
