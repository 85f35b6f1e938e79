#pragma once

#include "engine/render/PlanCompiler.h"
#include "support/Talkers.h"

#include <benchmark/benchmark.h>

#include <ctime>

/// What the benchmarks play. Every scene lasts loopFrames, and is looped.
namespace periphon::test {

inline constexpr int loopFrames = 4 * 48'000;
inline constexpr TimeMap looped{0, loopFrames};

inline AudioBuffer halfDiffuseField()
{
    return added(noises(4, loopFrames), planeWave(noise(loopFrames, 2), 40));
}

/// All play one file, and each moves a quarter of the way round every second.
inline void addMovingSources(Scene& scene, Scratch& files, int count)
{
    const Source model = files.point(noise(loopFrames, 1), {});
    for (int i = 0; i < count; ++i) {
        Source& source = scene.add(model);
        source.path.clear();
        for (int second = 0; second <= 4; ++second)
            source.path.push_back({double(second), Vector3::towards(37 * i + 90 * second, i % 50) * (1 + i % 4)});
    }
}

/// Two B-format microphones hear two talkers, and the spot is on the first.
inline void addSpot(Scene& scene, Scratch& files)
{
    const std::vector<Vector3> talkers{{2, 2, 0}, {-1, 3, 0}};
    Source spot = Source::spotAt(talkers.front());
    for (const Vector3& place : {Vector3{0, 2, 0}, {2, 0, 0}}) {
        const Recording recording = files.source(recordedAt(place, talkers, loopFrames), "ambix").recording();
        spot.spot()->microphones.push_back(scene.add(Source::beamAt(place, recording)).id);
    }
    scene.add(spot);
}

/// Moving sources, an upmixed bed, a DirAC field, a spot and the room, on 7.1.4.
inline Scene bigScene(Scratch& files, int movingSources)
{
    Scene scene;
    scene.speakers = *Layout::named("7.1.4");
    scene.settings = {{"room.enabled", true}};
    addMovingSources(scene, files, movingSources);
    scene.add(files.source(noises(2, loopFrames)));
    scene.add(files.source(halfDiffuseField(), "ambix"));
    addSpot(scene, files);
    return scene;
}

inline std::shared_ptr<const Plan> loopedPlan(const Scene& scene, const RenderOptions& options, StateCache cache = {})
{
    const Target target(scene, options, cache);
    return PlanCompiler(target.framing, looped).compile(scene, target, cache);
}

/// An iteration reads and renders one block.
inline void renderBlocks(benchmark::State& state, const Plan& plan)
{
    Renderer renderer(plan.target, hopZero);
    while (state.KeepRunning()) {
        plan.fillFeeds(renderer.hop());
        renderer.render(plan);
    }
}

/// Of this thread alone, so it leaves out the time that other programs took meanwhile.
template <typename Work>
double processorSecondsOf(Work work)
{
    timespec before{};
    timespec after{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &before);
    work();
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &after);
    return double(after.tv_sec - before.tv_sec) + 1e-9 * double(after.tv_nsec - before.tv_nsec);
}

inline void inBlocks(benchmark::internal::Benchmark* benchmark)
{
    benchmark->Iterations(2000)->Unit(benchmark::kMicrosecond);
}

} // namespace periphon::test
