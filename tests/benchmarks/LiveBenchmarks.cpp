#include "benchmarks/Scenes.h"

namespace periphon::test {
namespace {

/// The big scene, metered as in playback. An iteration is one hop, in blocks of the given size. The counters are shares
/// of a block's duration: `core` is all the work, and `worst` the renderer's slowest block, which has the deadline.
void liveScene(benchmark::State& state, const char* output)
{
    Scratch files;
    const Scene scene = bigScene(files, int(state.range(0)));
    const auto plan =
        loopedPlan(scene, {.output = *Format::named(output), .live = true, .blockFrames = int(state.range(1))});
    const int blocksPerHop = plan->target.sizes().blocksPerHop();
    Renderer renderer(plan->target, hopZero);
    const auto renderHop = [&](std::vector<double>& blockSeconds) {
        double seconds = processorSecondsOf([&] { plan->fillFeeds(renderer.hop()); });
        for (int block = 0; block < blocksPerHop; ++block)
            seconds += blockSeconds.emplace_back(processorSecondsOf([&] { renderer.render(*plan); }));
        return seconds;
    };
    std::vector<double> blockSeconds;
    renderHop(blockSeconds); // it starts the look-ahead of every voice, which a pre-roll does in playback
    blockSeconds.clear();
    double total = 0;
    while (state.KeepRunning()) {
        const double seconds = renderHop(blockSeconds);
        state.SetIterationTime(seconds);
        total += seconds;
    }
    const double deadline = plan->target.framing.hopSeconds() / blocksPerHop;
    state.counters["core"] = total / double(blockSeconds.size()) / deadline;
    state.counters["worst"] = std::ranges::max(blockSeconds) / deadline;
}

/// What dragging one source's fader costs, from the edit of the scene to the new plan.
void dragAFader(benchmark::State& state)
{
    Scratch files;
    Scene scene = bigScene(files, int(state.range(0)));
    StateCache cache;
    const Target target(scene, {.output = Format::of(scene.speakers), .live = true}, cache);
    PlanCompiler compiler(target.framing, looped);
    std::shared_ptr<const Plan> plan = compiler.compile(scene, target, cache);
    while (state.KeepRunning()) {
        Scene edited = scene;
        edited.sources[0].gainDb -= 0.001;
        plan = compiler.compile(edited, target, cache);
        scene = edited;
    }
}
BENCHMARK(dragAFader)->ArgName("sources")->Arg(64)->Arg(256)->Apply(inBlocks);

void withManySources(benchmark::internal::Benchmark* benchmark)
{
    benchmark->ArgNames({"sources", "block"})
        ->ArgsProduct({{64, 256}, {64, 256, 1024}})
        ->UseManualTime()
        ->Iterations(500)
        ->Unit(benchmark::kMicrosecond);
}
BENCHMARK_CAPTURE(liveScene, speakers, "7.1.4")->Apply(withManySources);
BENCHMARK_CAPTURE(liveScene, binaural, "binaural")->Apply(withManySources);

} // namespace
} // namespace periphon::test
