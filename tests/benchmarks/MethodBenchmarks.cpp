#include "benchmarks/Scenes.h"
#include "support/Heads.h"

namespace periphon::test {
namespace {

/// A window's transform and its inverse.
void transforms(benchmark::State& state, Fft::Library library)
{
    const Framing framing;
    const Floats signal = noise(framing.size(), 1);
    Fft fft(framing.size(), library);
    Spectra spectra(1, framing.bins());
    while (state.KeepRunning()) {
        copy(signal, fft.time());
        fft.forward(spectra[0]);
        fft.inverse(spectra[0]);
    }
}
BENCHMARK_CAPTURE(transforms, fftw, Fft::Library::Fftw)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(transforms, kiss, Fft::Library::Kiss)->Unit(benchmark::kMicrosecond);

void exportBlocks(benchmark::State& state, const Scene& scene, const char* output, const StateCache& cache = {})
{
    renderBlocks(state, *loopedPlan(scene, {.output = *Format::named(output), .once = true}, cache));
}

void bed(benchmark::State& state, int channels, const char* output, const SettingValues& settings = {})
{
    Scratch files;
    Scene scene = files.scene(noises(channels, loopFrames), "", settings);
    scene.speakers = Layout::named(output).value_or(scene.speakers);
    exportBlocks(state, scene, output);
}
BENCHMARK_CAPTURE(bed, splitStereo, 2, "stereo", {{"balance.ambience_db", -6.0}})->Apply(inBlocks);
BENCHMARK_CAPTURE(bed, splitSurround, 6, "5.1", {{"balance.ambience_db", -6.0}})->Apply(inBlocks);
BENCHMARK_CAPTURE(bed, upmix, 2, "5.1", {{"speech.guard", std::string("off")}})->Apply(inBlocks);
BENCHMARK_CAPTURE(bed, upmixWithGuard, 2, "5.1")->Apply(inBlocks);
BENCHMARK_CAPTURE(bed, binaural, 6, "binaural")->Apply(inBlocks);

void dirac(benchmark::State& state)
{
    Scratch files;
    Scene scene = files.scene(halfDiffuseField(), "ambix");
    scene.speakers = *Layout::named("7.1.4");
    exportBlocks(state, scene, "7.1.4");
}
BENCHMARK(dirac)->Apply(inBlocks);

void spot(benchmark::State& state)
{
    Scratch files;
    Scene scene;
    addSpot(scene, files);
    exportBlocks(state, scene, "5.1");
}
BENCHMARK(spot)->Apply(inBlocks);

/// A parametric stream for headphones: straight from the downmix, or by way of 5.1. The argument is the responses'
/// length in ms, or 0 for KEMAR.
void streamToEars(benchmark::State& state, bool direct)
{
    Scratch files;
    Scene scene = parametricOf(files.scene(noises(6, loopFrames)), files / "stream.wav");
    // Loudspeakers that the stream's labels do not name make it decode to five channels, which are then filtered.
    for (Speaker& speaker : scene.speakers.speakers)
        speaker.label = direct ? speaker.label : "";
    exportBlocks(state, scene, "binaural",
                 state.range(0) > 0 ? cacheWithRoomHead(double(state.range(0)) / 1000) : StateCache());
}
BENCHMARK_CAPTURE(streamToEars, direct, true)->ArgName("ms")->Arg(0)->Arg(2000)->Apply(inBlocks);
BENCHMARK_CAPTURE(streamToEars, fiveChannels, false)->ArgName("ms")->Arg(0)->Arg(2000)->Apply(inBlocks);

class RoomWithSources {
public:
    explicit RoomWithSources(int sources)
        : m_sources(sources), m_plan(loopedPlan(scene(), {*Format::named("7.1.4")})), m_mix(m_plan->target)
    {
    }

    /// Microseconds for a block of the room's own part. The sources' parts, which hold their sends, run untimed.
    double timeRoom(int blocks)
    {
        double seconds = 0;
        for (const HopIndex end = m_hop + blocks; m_hop < end; ++m_hop) {
            m_plan->fillFeeds(m_hop);
            m_mix.start(m_hop, Slice::whole(m_plan->target.framing.hop), m_hop == hopZero);
            for (int group = 0; group < m_plan->groups(); ++group)
                m_plan->renderGroup(group, m_mix);
            seconds += processorSecondsOf([&] { m_plan->parts[m_sources]->process(m_mix); });
        }
        return 1e6 * seconds / blocks;
    }

private:
    Scene scene()
    {
        Scene scene;
        scene.speakers = *Layout::named("7.1.4");
        scene.settings = {{"room.enabled", true}};
        addMovingSources(scene, m_files, m_sources);
        return scene;
    }

    Scratch m_files;
    int m_sources;
    std::shared_ptr<const Plan> m_plan;
    Mix m_mix;
    HopIndex m_hop = hopZero;
};

/// The two scenes take turns, so that a busy spell slows them alike; a turn is long enough to fill the cache.
void roomAlone(benchmark::State& state)
{
    RoomWithSources one(1);
    RoomWithSources many(64);
    while (state.KeepRunning()) {
        state.counters["sources:1"] += one.timeRoom(200) / double(state.max_iterations);
        state.counters["sources:64"] += many.timeRoom(200) / double(state.max_iterations);
    }
}
BENCHMARK(roomAlone)->Iterations(20);

} // namespace
} // namespace periphon::test
