#include "dsp/filter/Decorrelator.h"

#include "base/Random.h"
#include "dsp/simd/Kernels.h"

#include <array>

namespace periphon::dsp {

using namespace base;

void Allpass::process(Samples signal)
{
    m_next = passAll(m_memory, m_next, m_gain, signal);
}

void Allpass::reset()
{
    clear(m_memory);
    m_next = 0;
}

Decorrelator::Decorrelator(int rate, int channels, unsigned seed) : m_chains(channels), m_tailFrames(tailFrames(rate))
{
    // Each all-pass is about twice as long as the one before, so that their echoes fall between each other. The gain is
    // low enough that they do not ring on a clap, and the chance in the lengths makes the channels differ.
    constexpr std::array stageMilliseconds{1.3, 3.1, 6.7, 13.0};
    constexpr float stageGain = 0.45F;
    constexpr double lengthSpread = 0.3;
    // The first delay stays within the time in which the ear fuses a copy with the sound in front.
    constexpr double shortestMilliseconds = 2;
    constexpr double delayRangeMilliseconds = 14;
    Random random(seed);
    const double start = random.uniform();
    for (int channel = 0; channel < channels; ++channel) {
        const auto frames = [&](double milliseconds) { return static_cast<int>(milliseconds * rate / 1000); };
        // Steps of the golden ratio keep any number of delays far apart, which is what separates the bass.
        const double place = std::fmod(start + channel * std::numbers::phi, 1.0);
        std::vector<Allpass>& stages = m_chains[channel].stages;
        stages.emplace_back(frames(shortestMilliseconds + delayRangeMilliseconds * place), 0.0F);
        for (const double milliseconds : stageMilliseconds) {
            const int delay = frames(milliseconds * random.uniform(1 - lengthSpread, 1 + lengthSpread));
            stages.emplace_back(delay, stageGain * random.sign());
        }
    }
}

void Decorrelator::reset()
{
    for (Chain& chain : m_chains) {
        for (Allpass& stage : chain.stages)
            stage.reset();
        chain.ringing = false;
        chain.silentFrames = 0;
    }
}

void Decorrelator::process(AudioBuffer& block)
{
    for (int channel = 0; channel < block.channels(); ++channel) {
        Chain& chain = m_chains[channel];
        if (!isSilent(block[channel])) {
            chain.ringing = true;
            chain.silentFrames = 0;
        } else if (chain.ringing) {
            chain.silentFrames += block.frames();
            chain.ringing = chain.silentFrames < m_tailFrames;
        }
        if (chain.ringing)
            for (Allpass& stage : chain.stages)
                stage.process(block[channel]);
    }
}

} // namespace periphon::dsp
