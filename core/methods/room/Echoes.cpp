#include "methods/room/Echoes.h"

#include "base/Random.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// Random echoes are dense enough to leave no long gap at the start. More than the densest would sound no smoother.
constexpr double sparsestPerSecond = 100;
constexpr double densestPerSecond = 4000;

/// Echoes fade out over this time before longestEchoSeconds, so that a longer decay does not break off.
constexpr Seconds echoFadeSeconds = 1.5;

/// Returns the amplitude of a decay that loses 60 dB in the reverberation time.
double decayAt(Seconds seconds, Seconds reverbSeconds)
{
    return std::pow(10.0, -3 * seconds / reverbSeconds);
}

/// A room of volume V has 4π·c³·t²/V images per second, each at 1/(c·t). Where fewer are drawn, they are louder.
void addRandomEchoes(const RoomParameters& room, double volume, Seconds from, std::vector<Echo>& echoes)
{
    Random random(7);
    const double powerPerSecond = 4 * pi * speedOfSound / volume;
    for (Seconds time = from; time < std::min(room.reverbSeconds, longestEchoSeconds);) {
        const double density =
            std::clamp(powerPerSecond * square(speedOfSound * time), sparsestPerSecond, densestPerSecond);
        const float gain =
            random.sign() * float(std::sqrt(powerPerSecond / density) * decayAt(time, room.reverbSeconds));
        const double azimuth = random.uniform(-180, 180);
        echoes.push_back({time, gain, Vector3::towards(azimuth, degrees(std::asin(random.uniform(-1, 1))))});
        // Even gaps would be heard as a pitch, so each is drawn from a wide range around the mean.
        time += random.uniform(0.2, 1.8) / density;
    }
}

/// Makes the discrete Gaussian with a variance in samples², centred in an odd length. It is a low-pass filter whose
/// gain is exp(−variance·(1 − cos ω)).
void makeGaussianPulse(double variance, Floats& pulse)
{
    constexpr double deviations = 5; // The taps beyond are negligible.
    constexpr int leastReach = 3;    // The recursion below needs a few steps to settle.
    const int reach = static_cast<int>(deviations * std::sqrt(variance)) + leastReach;
    pulse.assign(2 * reach + 1, 1);
    // The taps are the Bessel functions Iₙ(variance). The ratios of neighbours are found first, from the outside in.
    double ratio = 0;
    for (int n = reach; n > 0; --n) {
        ratio = variance / (2 * n + variance * ratio);
        pulse[reach + n] = float(ratio);
    }
    for (int n = 1; n <= reach; ++n)
        pulse[reach - n] = pulse[reach + n] *= pulse[reach + n - 1];
    scale(pulse, 1 / sum(pulse), pulse);
}

AudioBuffer withUnitEnergy(AudioBuffer response)
{
    const float energy = dot(response[acn::W], response[acn::W]);
    if (energy > 0) {
        for (int component = 0; component < fieldChannels; ++component)
            scale(response[component], 1 / std::sqrt(energy), response[component]);
    }
    return response;
}

} // namespace

std::vector<Echo> randomEchoes(const RoomParameters& room)
{
    constexpr double shareOfCube = 0.35; // A room is narrower and lower than it is long.
    constexpr double firstDetour = 0.3;  // The first echo travels this share of the size further than the direct sound.
    const Seconds latestStart =
        room.reverbSeconds / 4; // A large, dry room must still have echoes before it has decayed.
    std::vector<Echo> echoes;
    addRandomEchoes(room, shareOfCube * std::pow(room.size, 3),
                    std::min(firstDetour * room.size / speedOfSound, latestStart), echoes);
    return echoes;
}

std::vector<Echo> wallEchoes(const RoomParameters& room, Vector3 source, Vector3 listener)
{
    constexpr double margin = 0.2;      // Places stay this many metres from the walls, and so apart from their images.
    constexpr double imageCount = 2000; // Later images are too dense to be told from random echoes.
    constexpr int bouncesInPhase = 2;
    const Vector3 corner = room.lowCorner();
    const Vector3 size = room.highCorner() - corner;
    const auto inside = [&](const Vector3& place) {
        const Vector3 p = place - corner;
        return Vector3{std::clamp(p.x, margin, size.x - margin), std::clamp(p.y, margin, size.y - margin),
                       std::clamp(p.z, margin, size.z - margin)};
    };
    source = inside(source);
    listener = inside(listener);
    const double volume = size.x * size.y * size.z;
    const double directPath = (source - listener).length();
    const double reach = directPath + std::cbrt(imageCount * volume / (4 * pi / 3));

    const auto mirrored = [](int index, double length, double at) {
        return index % 2 == 0 ? index * length + at : (index + 1) * length - at;
    };
    const auto count = [&](double length) { return static_cast<int>(reach / length) + 1; };
    std::vector<Echo> echoes;
    Random random(11);
    for (int i = -count(size.x); i <= count(size.x); ++i) {
        for (int j = -count(size.y); j <= count(size.y); ++j) {
            for (int k = -count(size.z); k <= count(size.z); ++k) {
                const Vector3 path = Vector3{mirrored(i, size.x, source.x), mirrored(j, size.y, source.y),
                                             mirrored(k, size.z, source.z)} -
                                     listener;
                const int order = std::abs(i) + std::abs(j) + std::abs(k);
                const Seconds seconds = (path.length() - directPath) / speedOfSound;
                if (order == 0 || path.length() > reach || seconds > longestEchoSeconds)
                    continue;
                // Echoes of one sign would pile up in the bass. Real walls scatter their phase after a few bounces.
                const float sign = order > bouncesInPhase ? random.sign() : 1;
                echoes.push_back(
                    {seconds, sign * float(decayAt(seconds, room.reverbSeconds) / path.length()), path.unit()});
            }
        }
    }
    addRandomEchoes(room, volume, (reach - directPath) / speedOfSound, echoes);
    return echoes;
}

AudioBuffer echoResponse(const std::vector<Echo>& echoes, const RoomParameters& room, int rate)
{
    constexpr int spareFrames = 64; // They leave room for the pulse of the last echo.
    Seconds last = 0;
    for (const Echo& echo : echoes)
        last = std::max(last, echo.seconds);
    AudioBuffer response(fieldChannels, static_cast<int>(last * rate) + spareFrames);
    const auto gainOf = [](const Echo& echo) {
        return echo.gain * clampTo(float((longestEchoSeconds - echo.seconds) / echoFadeSeconds), 0, 1);
    };
    for (const Echo& echo : echoes)
        response[acn::W][std::lround(echo.seconds * rate)] += gainOf(echo);
    const float normal = 1 / std::sqrt(dot(response[acn::W], response[acn::W]) + tinyPower);
    response.clear();

    // As in air, the loss grows with time and with the square of the frequency. Each echo is raised by its loss in the
    // middle range, so that the reverberation time there stays as it was set. The treble's loss is in nepers per
    // second.
    constexpr double middleHz = 1000;
    constexpr double trebleHz = 8000;
    const double trebleLoss = 3 * std::numbers::ln10 * (1 / room.trebleSeconds() - 1 / room.reverbSeconds);
    Floats pulse;
    for (const Echo& echo : echoes) {
        const double variance = 2 * trebleLoss * echo.seconds / square(2 * pi * trebleHz / rate);
        const float gain = normal * gainOf(echo) * float(std::exp(variance * (1 - std::cos(2 * pi * middleHz / rate))));
        makeGaussianPulse(variance, pulse);
        const int size = static_cast<int>(pulse.size());
        const int start = static_cast<int>(std::lround(echo.seconds * rate)) - size / 2;
        const int first = std::max(0, start);
        const int count = std::min(start + size, response.frames()) - first;
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            addScaled(ConstSamples(pulse).subspan(first - start), gain * encodeDirection(echo.direction)[component],
                      response[component].subspan(first, count));
    }
    return response;
}

AudioBuffer measuredEchoes(const AudioBuffer& response, int rate)
{
    // The direct sound is taken to arrive with the first sample that reaches half of the peak.
    const float loud = 0.5F * peak(response[acn::W]);
    const auto arrival = static_cast<int>(
        std::ranges::find_if(response[acn::W], [&](float sample) { return std::abs(sample) >= loud; }) -
        response[acn::W].begin());
    const int frames = std::min(response.frames() - arrival, static_cast<int>(longestEchoSeconds * rate));
    AudioBuffer echoes(fieldChannels, frames);
    constexpr float directMilliseconds = 2; // So much is silenced, and the response then fades in over one more.
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        for (int n = 0; n < frames; ++n)
            echoes[component][n] =
                response[component][arrival + n] * clampTo(1000.0F * float(n) / float(rate) - directMilliseconds, 0, 1);
    if (arrival + frames < response.frames())
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            fadeOut(echoes[component].last(static_cast<int>(echoFadeSeconds * rate)));
    return withUnitEnergy(echoes);
}

} // namespace periphon::methods
