#pragma once

#include "engine/render/CompileContext.h"
#include "engine/render/Plan.h"

namespace periphon::engine {

/// Makes the plans of one renderer. Each part is made from a recipe that holds all that it needs of the scene, and is
/// kept while that recipe and the target stay equal. So an edit compiles only what it touches.
class PlanCompiler {
public:
    PlanCompiler(const dsp::Framing& framing, const TimeMap& time) : m_time(time), m_feeds(framing, time) {}

    /// The targets must be of one shape. `cache` keeps what takes long to make.
    std::shared_ptr<const Plan> compile(const scene::Scene& scene, const Target& target, StateCache& cache);

private:
    struct Slot {
        std::any recipe;
        std::shared_ptr<const Target> target;
        SharedPart part;
        std::vector<std::shared_ptr<Feed>> feeds;
        std::vector<std::shared_ptr<SlowFeed>> slowFeeds;
        StateCache states;
    };

    template <typename Recipe>
    void update(Slot& slot, Recipe recipe, SharedPart (*make)(const CompileContext&, const Recipe&), StateCache& cache);
    static void addTo(Plan& plan, const Slot& slot);
    void addVoices(const scene::Scene& scene, StateCache& cache, Plan& plan);

    TimeMap m_time;
    FeedPool m_feeds;
    std::shared_ptr<const Target> m_target;
    std::map<scene::SourceId, Slot> m_voices;
    std::map<scene::SourceId, Slot> m_headLockedVoices;
    Slot m_testNoise;
    Slot m_room;
    Slot m_output;
};

} // namespace periphon::engine
