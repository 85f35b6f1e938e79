#include "engine/render/PlanCompiler.h"

#include "base/Cancel.h"
#include "engine/buses/OutputStage.h"
#include "engine/buses/SharedRoom.h"
#include "engine/voices/Voices.h"

#include <numeric>
#include <unordered_set>

namespace periphon::engine {

using namespace base;
using namespace scene;

namespace {

/// A bed, a field or a spot takes about as long as this many point sources.
constexpr int pointsPerGroup = 8;

std::vector<std::size_t> groupEndsFor(const std::vector<int>& costs)
{
    const int total = std::reduce(costs.begin(), costs.end());
    const int share = std::max(pointsPerGroup, total / Plan::mostGroups + 1);
    std::vector<std::size_t> ends;
    int cost = 0;
    for (std::size_t voice = 0; voice + 1 < costs.size(); ++voice) {
        cost += costs[voice];
        if (cost >= share) {
            ends.push_back(voice + 1);
            cost = 0;
        }
    }
    ends.push_back(costs.size());
    return ends;
}

/// Shares the voices evenly among the blocks of a hop. The first block gets none, as it starts the hop for all of them.
std::vector<std::size_t> turnEndsFor(const std::vector<int>& costs, int blocks)
{
    const int total = std::reduce(costs.begin(), costs.end());
    std::vector<std::size_t> ends(blocks);
    std::size_t voice = 0;
    int cost = 0;
    for (int block = 1; block < blocks; ++block) {
        while (cost * (blocks - 1) < total * block)
            cost += costs[voice++];
        ends[block] = voice;
    }
    return ends;
}

} // namespace

template <typename Recipe>
void PlanCompiler::update(Slot& slot, Recipe recipe, SharedPart (*make)(const CompileContext&, const Recipe&),
                          StateCache& cache)
{
    if (slot.target == m_target && *std::any_cast<Recipe>(&slot.recipe) == recipe)
        return;
    std::vector<std::shared_ptr<Feed>> feeds;
    std::vector<std::shared_ptr<SlowFeed>> slowFeeds;
    slot.states.keepOnly([&] {
        slot.part = make({m_target, m_time, slot.states, cache, m_feeds, feeds, slowFeeds}, recipe);
    });
    slot.recipe = std::move(recipe);
    slot.target = m_target;
    slot.feeds = std::move(feeds);
    slot.slowFeeds = std::move(slowFeeds);
}

void PlanCompiler::addTo(Plan& plan, const Slot& slot)
{
    if (!slot.part)
        return;
    plan.parts.push_back(slot.part);
    plan.states.push_back(slot.part->state());
    plan.frames += slot.part->tailFrames();
    plan.feeds.insert(plan.feeds.end(), slot.feeds.begin(), slot.feeds.end());
    plan.slowFeeds.insert(plan.slowFeeds.end(), slot.slowFeeds.begin(), slot.slowFeeds.end());
}

void PlanCompiler::addVoices(const Scene& scene, StateCache& cache, Plan& plan)
{
    std::set<SourceId> audible;
    std::vector<int> costs;
    for (const Source& source : scene.sources) {
        if (m_target->options.testedSpeaker || !scene.isAudible(source))
            continue;
        throwIfCancelled();
        update(m_voices[source.id], VoiceRecipe(scene, source), voiceFor, cache);
        addTo(plan, m_voices[source.id]);
        audible.insert(source.id);
        costs.push_back(source.kind() == Source::Kind::Point ? 1 : pointsPerGroup);
        if (source.sound() != nullptr && source.recording().hasHeadLockedPair()) {
            update(m_headLockedVoices[source.id], VoiceRecipe(scene, source), headLockedVoice, cache);
            addTo(plan, m_headLockedVoices[source.id]);
            costs.push_back(1);
        } else {
            m_headLockedVoices.erase(source.id);
        }
    }
    for (auto* voices : {&m_voices, &m_headLockedVoices})
        std::erase_if(*voices, [&](const auto& entry) { return !audible.contains(entry.first); });
    std::unordered_set<const Feed*> listed; // voices may share a feed
    std::erase_if(plan.feeds, [&](const std::shared_ptr<Feed>& feed) { return !listed.insert(feed.get()).second; });
    plan.groupEnds = groupEndsFor(costs);
    plan.turnEnds = turnEndsFor(costs, m_target->sizes().blocksPerHop());
}

std::shared_ptr<const Plan> PlanCompiler::compile(const Scene& scene, const Target& target, StateCache& cache)
{
    if (!m_target || *m_target != target)
        m_target = std::make_shared<const Target>(target);
    const std::optional<int> tested = target.options.testedSpeaker;
    // The room comes first, so that one whose response cannot be read fails before the voices are given sends to it.
    if (scene.resolved().room.enabled && !target.options.original && !tested)
        update(m_room, RoomRecipe(scene), sharedRoom, cache);
    else
        m_room = {};
    if (tested)
        update(m_testNoise, *tested, testNoise, cache);
    else
        m_testNoise = {};
    update(m_output, OutputRecipe(scene), outputStage, cache);

    Plan plan{.target = target, .frames = scene.frames()};
    addVoices(scene, cache, plan);
    for (const Slot* slot : {&m_testNoise, &m_room, &m_output})
        addTo(plan, *slot);
    if (tested)
        plan.frames = std::numeric_limits<FrameCount>::max();
    std::ranges::sort(plan.states);
    return std::make_shared<const Plan>(std::move(plan));
}

} // namespace periphon::engine
