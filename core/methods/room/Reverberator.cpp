#include "methods/room/Reverberator.h"

#include "base/Random.h"
#include "dsp/buffer/AudioView.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// The lines are spread over two octaves, from half the mean length to twice, so that their modes interleave.
constexpr double longestLineShare = 2;
constexpr double shortestAgainstLongest = 0.25;
/// The diffusers turn a click into a dense burst of about 20 ms. Their lengths share no simple ratio, and a higher gain
/// would ring.
constexpr std::array diffuserMilliseconds{1.1, 2.3, 3.7, 5.9, 9.7};
constexpr float diffuserGain = 0.6F;

/// Lines are as long as sound takes to cross the room, but long enough together that the modes of a long decay
/// overlap instead of ringing one by one, and short enough that a pass loses 4 dB at most on average.
double meanLineSeconds(double size, double reverbSeconds)
{
    return std::clamp(size / speedOfSound, std::min(0.018 * reverbSeconds, 0.08), reverbSeconds / 15);
}

} // namespace

Reverberator::Reverberator(const Framing& framing, unsigned seed)
    : m_framing(framing), m_work(lineCount, framing.hop / 8), m_input(framing.hop)
{
    Random random(seed);
    for (const double milliseconds : diffuserMilliseconds) {
        const int delay = static_cast<int>(milliseconds * random.uniform(0.75, 1.25) * framing.rate / 1000);
        m_diffusers.emplace_back(delay, diffuserGain * random.sign());
    }
    const int longest =
        static_cast<int>(longestLineShare * RoomParameters::largestSize / speedOfSound * framing.rate) + framing.hop;
    for (int line = 0; line < lineCount; ++line) {
        const double share =
            longestLineShare * std::pow(shortestAgainstLongest, (line + random.uniform(0.1, 0.9)) / lineCount);
        const float inputSign = random.sign();
        m_lines.push_back({DelayLine(longest, m_work.frames()), share, inputSign, random.sign()});
    }
}

void Reverberator::tune(const RoomParameters& parameters)
{
    const double rate = m_framing.rate;
    const double middle = 1 - std::cos(2 * pi * 1000 / rate);
    const double treble = 1 - std::cos(2 * pi * std::min(8000 / rate, 0.45));
    double keptPower = 0;
    for (Line& line : m_lines) {
        const double seconds = line.share * meanLineSeconds(parameters.size, parameters.reverbSeconds);
        line.previousDelay = line.delay;
        line.delay = m_work.frames() + static_cast<int>(seconds * rate);
        if (line.previousDelay == 0)
            line.previousDelay = line.delay;

        // One pole gives |H|² = g²/(1 + k·(1 − cos ω)). It is fitted at 1 and 8 kHz, as far as the bass allows,
        // which may last half as long again.
        const auto kept = [&](double decaySeconds) { return std::pow(10.0, -6 * line.delay / rate / decaySeconds); };
        const double atMiddle = kept(parameters.reverbSeconds);
        const double ratio = atMiddle / std::max(kept(parameters.trebleSeconds()), 1e-30);
        const double most = (kept(1.5 * parameters.reverbSeconds) / atMiddle - 1) / middle;
        const double k = ratio * middle < treble ? std::min(most, (ratio - 1) / (treble - ratio * middle)) : most;
        const double pole = k > 1e-9 ? (1 + k - std::sqrt(1 + 2 * k)) / k : 0;
        line.pole = float(pole);
        line.feed = float((1 - pole) * std::sqrt(atMiddle * (1 + k * middle)));
        keptPower += atMiddle / lineCount;
    }
    // The input makes up for what a pass loses, so the lines hold the same power in any room, and a change is no burst.
    m_inputGain = float(std::sqrt(1 - keptPower));
}

void Reverberator::process(Samples samples, const Slice& block, const RoomParameters& parameters)
{
    if (block.isFirst()) {
        const float previousGain = m_inputGain;
        tune(parameters);
        m_previousInputGain = previousGain > 0 ? previousGain : m_inputGain;
    }
    for (Allpass& diffuser : m_diffusers)
        diffuser.process(samples);
    const Samples input = Samples(m_input).first(block.frames);
    clear(input);
    addRamped(samples, m_previousInputGain, m_inputGain, RampShape::Straight, block, input);
    clear(samples);
    const int step = std::min(m_work.frames(), block.frames);
    for (int at = 0; at < block.frames; at += step)
        run(input.subspan(at, step), {block.offset + at, step, block.totalFrames}, samples.subspan(at, step));
}

void Reverberator::reset()
{
    for (Allpass& diffuser : m_diffusers)
        diffuser.reset();
    for (Line& line : m_lines) {
        line.memory.reset();
        line.delay = 0;
        line.state = 0;
    }
    m_inputGain = 0;
}

/// No line is shorter than a run, so a whole run can be read before any of it is written. A line whose length has
/// changed is cross-faded over the hop, of which this run is a part.
void Reverberator::run(ConstSamples in, const Slice& part, Samples out)
{
    const int count = part.frames;
    const AudioView work = AudioView(m_work).frameRange(0, count);
    std::array<float, lineCount> states{};
    for (int i = 0; i < lineCount; ++i) {
        const Line& line = m_lines[i];
        states[i] = line.state;
        ConstSamples delayed = line.memory.past(line.delay, count);
        if (line.delay != line.previousDelay) {
            clear(work[i]);
            addRamped(line.memory.past(line.previousDelay, count), 1, 0, RampShape::Straight, part, work[i]);
            addRamped(delayed, 0, 1, RampShape::Straight, part, work[i]);
            delayed = work[i];
        }
        addScaled(delayed, line.outputSign / std::sqrt(float(lineCount)), out);
        scale(delayed, line.feed, work[i]);
    }
    // Four recursions at a time hide each other's latency, and the wait for lines that a big scene pushed out of the
    // cache.
    for (int i = 0; i < lineCount; i += 4) {
        for (const Line& line : std::span(m_lines).subspan(i, 4)) {
            line.memory.prefetch(0, count);
            line.memory.prefetch(line.delay - count, count);
        }
        const std::array poles{m_lines[i].pole, m_lines[i + 1].pole, m_lines[i + 2].pole, m_lines[i + 3].pole};
        const std::array rows{work[i].data(), work[i + 1].data(), work[i + 2].data(), work[i + 3].data()};
        for (int n = 0; n < count; ++n)
            for (int j = 0; j < 4; ++j)
                rows[j][n] = states[i + j] = rows[j][n] + poles[j] * states[i + j];
    }

    for (int span = 1; span < lineCount; span *= 2) {
        for (int i = 0; i < lineCount; ++i) {
            if ((i & span) != 0)
                continue;
            const Samples a = work[i];
            const Samples b = work[i + span];
#pragma omp simd
            for (int n = 0; n < count; ++n) {
                const float total = halfPower * (a[n] + b[n]);
                b[n] = halfPower * (a[n] - b[n]);
                a[n] = total;
            }
        }
    }
    for (int i = 0; i < lineCount; ++i) {
        m_lines[i].state = states[i];
        addScaled(in, m_lines[i].inputSign, work[i]);
        m_lines[i].memory.write(work[i]);
    }
}

} // namespace periphon::methods
