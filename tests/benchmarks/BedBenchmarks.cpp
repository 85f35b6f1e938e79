#include "support/VoiceInHall.h"

#include <benchmark/benchmark.h>

#include <ctime>

namespace periphon::test {
namespace {

/// The processor time of all threads for an export, in percent of its length.
double percentOfCoreFor(const Scene& scene)
{
    const std::clock_t start = std::clock();
    OfflineRender render(scene, scene.sources[0].recording().format, {}, {}, 1, {.keepsResults = false});
    for (FrameCount frame = 0; frame < render.frames(); frame += render.framing().hop)
        render.next();
    return 100 * double(std::clock() - start) / CLOCKS_PER_SEC / scene.seconds();
}

/// The direct sound of five minutes in which somebody speaks in a hall without a break, at 48 kHz. `core` is the whole
/// export in percent of a core.
void bedExport(benchmark::State& state, const char* format, const SettingValues& settings)
{
    constexpr int rate = 48'000;
    Scratch files;
    const Scene spoken =
        sceneFrom(files, oneSource(fileKeys(files, stacked({spokenPassage(files)}), "mono", spokenRate)));
    Scene resampled = spoken;
    resampled.statedRate = rate;
    const VoiceInHall hall(rendered(resampled, "mono")[0], Layout::named(format)->size(), 0, 1, rate);
    Scene scene = sceneFrom(files, oneSource(fileKeys(files, hall.mix(), format, rate)), {{"balance.solo", "direct"}});
    Clip& clip = scene.sources[0].track()->clips[0];
    clip.repeat = clip.span().length();
    clip.length = 300;
    scene.impose(settings);
    while (state.KeepRunning())
        state.counters["core"] = percentOfCoreFor(scene);
}

void dereverbExport(benchmark::State& state, const char* format)
{
    bedExport(state, format, {{"split.dereverb", true}});
}
BENCHMARK_CAPTURE(dereverbExport, mono, "mono")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(dereverbExport, stereo, "stereo")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(dereverbExport, surround, "5.1")->Iterations(1)->Unit(benchmark::kSecond);

void dialogueExport(benchmark::State& state, const char* format)
{
    bedExport(state, format, {{"dialogue.gain_db", 6.0}});
}
BENCHMARK_CAPTURE(dialogueExport, mono, "mono")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(dialogueExport, stereo, "stereo")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(dialogueExport, surround, "5.1")->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace periphon::test
