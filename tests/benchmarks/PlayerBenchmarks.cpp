#include "engine/live/Player.h"
#include "support/Scratch.h"

#include <benchmark/benchmark.h>

#include <cstdlib>

namespace periphon::test {
namespace {

using Clock = std::chrono::steady_clock;

double millisecondsSince(Clock::time_point start)
{
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// Plays until a block from `frame` on is not silent.
void awaitSound(Player& player, int channels, FrameCount frame)
{
    const int hop = Framing{}.hop;
    Floats samples(channels * hop);
    player.waitUntilReady();
    do
        player.read(samples);
    while (player.isPlaying() && player.failure().empty() && (player.position() < frame - hop || isSilent(samples)));
}

/// The file that PERIPHON_RECORDING names, which must have no silence. The counters are milliseconds by the clock:
/// `open` from its name to its first sound, and `seek` the slowest of twenty jumps.
void openAndSeek(benchmark::State& state, const char* output)
{
    const char* file = std::getenv("PERIPHON_RECORDING");
    if (file == nullptr)
        return state.SkipWithError("PERIPHON_RECORDING names no file");
    while (state.KeepRunning()) {
        Clock::time_point start = Clock::now();
        Warnings warnings;
        const Scene scene = Scene::of(openRecording(file, std::nullopt, warnings));
        const Format format = *Format::named(output);
        Player player(scene.rate(), format.channels());
        player.publish({scene, {format}});
        player.setPlaying(true);
        awaitSound(player, format.channels(), 0);
        state.counters["open"] = millisecondsSince(start);

        double slowest = 0;
        for (int jump = 1; jump <= 20; ++jump) {
            const FrameCount frame = scene.frames() * (8 * jump % 21) / 21;
            start = Clock::now();
            player.seek(frame);
            awaitSound(player, format.channels(), frame);
            slowest = std::max(slowest, millisecondsSince(start));
        }
        state.counters["seek"] = slowest;
        if (!player.failure().empty())
            state.SkipWithError(player.failure().english().c_str());
    }
}
// Once only, as an index of the file's packets would be remembered.
BENCHMARK_CAPTURE(openAndSeek, speakers, "5.1")->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(openAndSeek, binaural, "binaural")->Iterations(1)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace periphon::test
