#pragma once

#include "engine/slow/Stretches.h"

#include <functional>
#include <memory>

/// Slow analysis is what a method must learn from many seconds of a recording before it can play them.
/// docs/architecture.md shows how the classes here work together.
namespace periphon::engine {

/// How far from a playhead somebody wants stretches analysed and kept.
struct SlowReach {
    int ahead = 0;         ///< So many after the playhead's are analysed, however full the cache is.
    bool wantsAll = false; ///< The others follow while the cache has room.
    bool keepsPassed =
        true; ///< If not, those before the playhead are dropped, unless another request has use for them.
    /// If not, one worker is left for the playheads' own stretches, which are then ready sooner.
    bool usesAllWorkers = false;

    bool operator==(const SlowReach&) const = default;
};

/// What has been learnt of one stretch. It never changes.
class SlowResult {
public:
    virtual ~SlowResult() = default;
    virtual std::size_t bytes() const = 0;
};

/// The analysis of one recording, or of several together. It holds all that its results depend on, and never changes.
class SlowJob {
public:
    virtual ~SlowJob() = default;

    virtual const Stretches& stretches() const = 0;
    /// Whether the other would give the same results, so that the two can share them.
    virtual bool isSameAs(const SlowJob& other) const = 0;
    /// Several workers may run this at once. It must call `pause` every few milliseconds, and let what that throws
    /// pass.
    virtual std::shared_ptr<const SlowResult> analyze(int stretch, const std::function<void()>& pause) const = 0;
};

} // namespace periphon::engine
