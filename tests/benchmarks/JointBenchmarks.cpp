#include "engine/live/Player.h"
#include "engine/spots/JointJob.h"
#include "support/Rooms.h"
#include "support/SceneText.h"

#include <benchmark/benchmark.h>

#include <sys/resource.h>

namespace periphon::test {
namespace {

constexpr int jointRate = 48'000;
constexpr int takeSeconds = 20;
const std::vector<Vector3> talkerPlaces{{0.9, 1.1, 0}, {0.7, -0.9, 0}, {-1.7, 0.1, 0}};

/// Three talkers at two B-format microphones, in a take that repeats for that long. Each call gives a scene for which
/// nothing is cached.
Scene interviewOf(Seconds seconds)
{
    static Scratch files;
    static const Scene recorded = [] {
        std::vector<RoomTalker> talkers;
        talkers.reserve(talkerPlaces.size());
        for (const Vector3& place : talkerPlaces)
            talkers.push_back({place, syllables(takeSeconds * jointRate, jointRate, talkers.size() + 1)});
        const auto playing = [&](const Vector3& place) {
            return fileKeys(files, heardInRoom(talkers, place, ambixCapsules(), jointRate), "ambix", jointRate);
        };
        return sceneFrom(files,
                         R"("beamformers": [{"name": "A", "position": [-0.6, 1.4, 0], )" + playing({-0.6, 1.4, 0}) +
                             R"(}, {"name": "B", "position": [-0.9, -1.2, 0], )" + playing({-0.9, -1.2, 0}) +
                             R"(}], "spots": [{"position": [0.9, 1.1, 0], "beamformers": ["A", "B"], "solo": true}])",
                         {{"spot.method", "joint"}});
    }();
    static int count = 0;
    Scene scene = recorded;
    for (const int microphone : {0, 1}) {
        Clip& clip = scene.sources[microphone].track()->clips[0];
        clip.repeat = takeSeconds;
        clip.length = seconds;
        clip.gainDb = -0.001 * ++count;
    }
    return scene;
}

double processorSeconds()
{
    return double(std::clock()) / CLOCKS_PER_SEC;
}

/// An export of that many minutes. `core` is the processor time of all threads in percent of its length, and `peakMB`
/// the program's highest use of memory so far, so run each length by itself.
void jointExport(benchmark::State& state)
{
    const Scene scene = interviewOf(60.0 * double(state.range(0)));
    while (state.KeepRunning()) {
        const double start = processorSeconds();
        OfflineRender render(scene, *Format::named("mono"), {}, {}, 1, {.keepsResults = false});
        for (FrameCount frame = 0; frame < render.frames(); frame += render.framing().hop)
            render.next();
        state.counters["core"] = 100 * (processorSeconds() - start) / scene.seconds();
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peakMB"] = double(usage.ru_maxrss) / 1024;
}
BENCHMARK(jointExport)->Arg(3)->Arg(30)->Iterations(1)->Unit(benchmark::kSecond);

/// Playback of an hour's take. `first` is the milliseconds by the clock until its first stretch is ready. `drag` is
/// those that a drag from nobody to a talker takes to be compiled, plus those of the sound that plays until it begins
/// to be heard.
void jointPlayback(benchmark::State& state)
{
    using Clock = std::chrono::steady_clock;
    const auto millisecondsSince = [](Clock::time_point start) {
        return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
    };
    Scene scene = interviewOf(3600);
    scene.sources[2].path = {{0, {2.2, 0.1, 0}}};
    scene.impose({{"spot.floor_db", silenceDb}});
    const Framing framing = Framing::forRate(jointRate);
    const Format mono = *Format::named("mono");
    Floats block(framing.hop);
    while (state.KeepRunning()) {
        Clock::time_point start = Clock::now();
        Player player(jointRate, 1);
        player.publish({scene, {mono}});
        player.setPlaying(true);
        player.waitUntilReady();
        SlowAnalyzer::Request(SlowAnalyzer::shared(), JointJob::of(VoiceRecipe(scene, scene.sources[2]), framing), 0,
                              {})
            .await(0, {});
        state.counters["first"] = millisecondsSince(start);

        for (int hop = 0; hop < 40; ++hop) {
            player.waitUntilReady();
            player.read(block);
        }
        if (!isSilent(block))
            return state.SkipWithError("the spot on nobody is not silent");
        scene.sources[2].path = {{0, talkerPlaces[1]}};
        start = Clock::now();
        player.publish({scene, {mono}});
        player.waitUntilReady();
        double milliseconds = millisecondsSince(start);
        for (; isSilent(block) && milliseconds < 600; milliseconds += 1000 * framing.hopSeconds())
            player.read(block);
        state.counters["drag"] = milliseconds;
    }
}
BENCHMARK(jointPlayback)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace periphon::test
