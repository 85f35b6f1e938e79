#pragma once

#include "base/Text.h"
#include "dsp/spectral/Framing.h"
#include "engine/render/TimeMap.h"
#include "engine/slow/SlowAnalyzer.h"

#include <optional>

namespace periphon::engine {

/// Gathers what the user should know of the results that an export has played.
class SlowReport {
public:
    virtual ~SlowReport() = default;
    virtual void add(int stretch, const SlowResult& result) = 0;
    virtual base::Warnings warnings(const FrameRange& exported) const = 0;
};

/// The results of a job around the hop being rendered. Another thread fills it, as it does a Feed, and the renderer
/// reads it without waiting.
class SlowFeed {
public:
    struct Recipe {
        std::shared_ptr<const SlowJob> job;
        dsp::Framing framing;
        TimeMap time = {};
        int aheadHops = 0; ///< of the one that fill() is given, up to which the renderer may read
        SlowReach reach = {};
    };

    explicit SlowFeed(Recipe recipe, std::unique_ptr<SlowReport> report = {},
                      SlowAnalyzer& analyzer = SlowAnalyzer::shared());

    const Stretches& stretches() const { return m_recipe.job->stretches(); }

    /// For playback: takes the results that are ready.
    void fill(dsp::HopIndex current);
    /// For an export: waits for them all. See SlowAnalyzer::Request::await().
    void await(dsp::HopIndex current, const std::function<void()>& meanwhile);

    /// It is null if the result is not ready, and else valid until the hop has been rendered.
    const SlowResult* operator[](int stretch) const { return m_published[stretch].load(std::memory_order_acquire); }

    base::Warnings warnings(const FrameRange& exported) const;

private:
    /// A result that is no longer published, but that the renderer may still be reading.
    struct Retired {
        std::shared_ptr<const SlowResult> result;
        std::optional<dsp::HopIndex> since = {};
    };

    std::vector<int> advanceTo(dsp::HopIndex current);
    void publish(int stretch, std::shared_ptr<const SlowResult> result);

    const Recipe m_recipe;
    SlowAnalyzer& m_analyzer;
    std::vector<std::atomic<const SlowResult*>> m_published;

    std::mutex m_filling;
    std::unique_ptr<SlowReport> m_report;
    std::optional<SlowAnalyzer::Request> m_request; // It is made once the playhead is known.
    std::optional<dsp::HopIndex> m_current;
    std::map<int, std::shared_ptr<const SlowResult>> m_held;
    std::vector<Retired> m_retired;
};

} // namespace periphon::engine
