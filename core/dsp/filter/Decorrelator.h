#pragma once

#include "dsp/buffer/AudioBuffer.h"

namespace periphon::dsp {

/// Schroeder's all-pass filter (z⁻ⁿ − g) / (1 − g·z⁻ⁿ). With g = 0 it is a plain delay.
class Allpass {
public:
    Allpass(int delay, float gain) : m_memory(std::max(1, delay)), m_gain(gain) {}
    void process(Samples signal);
    void reset();

private:
    Floats m_memory;
    float m_gain;
    std::size_t m_next = 0;
};

/// Makes channels unrelated without changing their spectra: each passes a short delay and a chain of all-pass
/// filters of its own. Nothing comes out early, so the front of a sound keeps its place.
class Decorrelator {
public:
    /// Instances with different seeds are unrelated to each other too.
    Decorrelator(int rate, int channels, unsigned seed);
    /// Half a second after its input has ended, it has fallen far below the noise of rounding, and stops.
    static int tailFrames(int rate) { return rate / 2; }

    void process(AudioBuffer& block);
    void reset();

    /// If not, it would leave a silent block as it is.
    bool isRinging() const { return std::ranges::any_of(m_chains, &Chain::ringing); }
    /// If not, that channel of the latest block is silent.
    bool isRinging(int channel) const { return m_chains[channel].ringing; }

private:
    struct Chain {
        std::vector<Allpass> stages;
        bool ringing = false;
        int silentFrames = 0;
    };
    std::vector<Chain> m_chains;
    int m_tailFrames;
};

} // namespace periphon::dsp
