#include "benchmarks/Scenes.h"

namespace periphon::test {
namespace {

/// The big scene, metered as in playback. The counters are shares
/// of a block's duration: `core` is all the work, and `worst` the slowest block of the renderer, which has the
/// deadline.
void liveScene(benchmark::State& state, const char* output)
{
    Scratch files;
    const Scene scene = bigScene(files, int(state.range(0)));
    const auto plan = loopedPlan(scene, {.output = *Format::named(output), .live = true});
    Renderer renderer(plan->target, looped, 0);
    double total = 0;
    double worst = 0;
    while (state.KeepRunning()) {
        const double reading = processorSecondsOf([&] { plan->fillFeeds(renderer.block()); });
        const double rendering = processorSecondsOf([&] { renderer.render(*plan); });
        state.SetIterationTime(reading + rendering);
        total += reading + rendering;
        worst = std::max(worst, rendering);
    }
    const double deadline = plan->target.framing.hopSeconds();
    state.counters["core"] = total / double(state.iterations()) / deadline;
    state.counters["worst"] = worst / deadline;
}

void withManySources(benchmark::internal::Benchmark* benchmark)
{
    benchmark->ArgName("sources")->Arg(64)->Arg(256)->UseManualTime()->Apply(inBlocks);
}
BENCHMARK_CAPTURE(liveScene, speakers, "7.1.4")->Apply(withManySources);
BENCHMARK_CAPTURE(liveScene, binaural, "binaural")->Apply(withManySources);

} // namespace
} // namespace periphon::test
