#include "Instruments.h"

#include "dsp/simd/Kernels.h"
#include "methods/room/Reverberator.h"

namespace periphon::demo {

using namespace base;
using namespace dsp;
using namespace methods;

namespace {

double hertz(double midiNote)
{
    return 440 * std::exp2((midiNote - 69) / 12);
}

double swell(double time, double seconds, double edge)
{
    return square(std::sin(pi / 2 * std::clamp(std::min(time, seconds - time) / edge, 0.0, 1.0)));
}

template <typename Wave>
Floats sampled(double seconds, Wave&& wave)
{
    Floats samples(static_cast<std::size_t>(seconds * rate));
    for (std::size_t n = 0; n < samples.size(); ++n)
        samples[n] = static_cast<float>(wave(double(n) / rate));
    return samples;
}

} // namespace

Floats pluck(double midiNote, double seconds)
{
    return sampled(seconds, [&, hz = hertz(midiNote)](double time) {
        double sample = 0;
        for (int harmonic = 1; harmonic <= 9; ++harmonic)
            sample += std::sin(2 * pi * hz * harmonic * time) * std::exp(-time * (1.2 + 1.1 * harmonic)) /
                      std::pow(harmonic, 1.4);
        return sample * swell(time, seconds, 0.004);
    });
}

Floats pad(double midiNote, double seconds, Random& random)
{
    const double hz = hertz(midiNote + random.uniform(-0.06, 0.06));
    const double phase = random.uniform(0, 2 * pi);
    return sampled(seconds, [&](double time) {
        double sample = 0;
        for (int harmonic = 1; harmonic <= 5; ++harmonic)
            sample += std::sin(harmonic * (2 * pi * hz * time + phase)) / square(harmonic);
        return sample * swell(time, seconds, 0.9);
    });
}

Floats flute(double midiNote, double seconds, Random& random)
{
    double phase = 0;
    double breath = 0;
    return sampled(seconds, [&](double time) {
        phase += 2 * pi * hertz(midiNote + 0.12 * std::min(1.0, time) * std::sin(2 * pi * 5 * time)) / rate;
        breath = std::lerp(breath, random.gaussian(), 0.35);
        const double tone =
            std::sin(phase) + 0.3 * std::sin(2 * phase) + 0.12 * std::sin(3 * phase) + 0.04 * std::sin(5 * phase);
        return (tone + 0.05 * breath) * swell(time, seconds, 0.07);
    });
}

Floats birdCall(double hz, Random& random)
{
    const double chirp = random.uniform(0.09, 0.16);
    const double sweep = random.uniform(-0.35, 0.35);
    double phase = 0;
    return sampled(chirp * (3 + random.below(4)), [&](double time) {
        const double within = std::fmod(time, chirp);
        phase += 2 * pi * hz * (1 + sweep * within / chirp) / rate;
        return std::sin(phase) * swell(within, 0.7 * chirp, 0.02);
    });
}

Floats breeze(double seconds, Random& random)
{
    double low = 0;
    return sampled(seconds, [&](double time) {
        low = std::lerp(low, random.gaussian(), 0.07);
        return low * (1 + 0.4 * std::sin(2 * pi * time / 8)) * swell(time, seconds, 0.5);
    });
}

void place(ConstSamples sound, double seconds, double gain, Samples track)
{
    const Samples rest = track.subspan(std::min(track.size(), static_cast<std::size_t>(seconds * rate)));
    addScaled(sound, float(gain), rest.first(std::min(rest.size(), sound.size())));
}

Floats reverberation(ConstSamples signal, double reverbSeconds, unsigned seed)
{
    const Framing framing = Framing::forRate(rate);
    RoomParameters hall;
    hall.reverbSeconds = reverbSeconds;
    hall.size = 10 * reverbSeconds;
    Reverberator reverberator(framing, seed);
    Floats out(signal.begin(), signal.end());
    out.resize(out.size() + framing.hop);
    for (std::size_t at = 0; at < signal.size(); at += framing.hop)
        reverberator.process(Samples(out).subspan(at, framing.hop), hall);
    out.resize(signal.size());
    return out;
}

} // namespace periphon::demo
