#pragma once

#include "dsp/filter/Convolver.h"
#include "dsp/gain/Ramp.h"
#include "engine/render/Activity.h"
#include "engine/render/Target.h"
#include "engine/render/TimeMap.h"

namespace periphon::engine {

/// One block on its way through the parts of a plan.
class Mix {
public:
    Mix(const Target& target, const TimeMap& time);

    /// Empties the buses for a block.
    void start(BlockIndex index, bool isFirst);

    /// A bus that no part has asked to write to is silent, and costs nothing.
    dsp::AudioBuffer& operator[](Bus bus)
    {
        m_used[static_cast<int>(bus)] = true;
        return m_buses[static_cast<int>(bus)];
    }
    const dsp::AudioBuffer& operator[](Bus bus) const { return m_buses[static_cast<int>(bus)]; }
    bool uses(Bus bus) const { return m_used[static_cast<int>(bus)]; }

    /// Adds what the voices have left in another mix of the same block, which is of no more use afterwards.
    void add(Mix& other);

    /// Where in the scene a block starts.
    double secondsAt(BlockIndex index) const;

    BlockIndex block = 0;
    bool first = true; ///< of this renderer, so gains start at their values and not from silence
    float fade = 1;    ///< 0 while a part that has left the plan plays its last block
    const bool metering;

    dsp::Fft fft;
    dsp::ConvolverOutput ears;
    dsp::AudioBuffer output;
    Activity activity;

private:
    dsp::Framing m_framing;
    TimeMap m_time;
    std::array<dsp::AudioBuffer, busCount> m_buses;
    std::array<bool, busCount> m_used{};
};

/// A step of the render: fixed parameters, and a pointer to the DSP state that it shares with the parts of the same
/// source in the plans before and after.
class Part {
public:
    virtual ~Part() = default;

    /// Never allocates, locks or touches a file.
    virtual void process(Mix& mix) const = 0;

    /// Parts with the same state carry on from each other.
    virtual const void* state() const = 0;
};

/// The way from some channels to a bus. One with no gains leads nowhere.
struct Route {
    Bus bus = Bus::Speakers;
    dsp::GainMatrix gains;

    bool exists() const { return gains.outputs() > 0; }
    dsp::RampedMixer mixer() const { return {gains.outputs(), gains.inputs()}; }

    /// What a mixer's state depends on.
    std::tuple<Bus, int, int> shape() const { return {bus, gains.outputs(), gains.inputs()}; }

    void play(const dsp::AudioBuffer& in, dsp::RampedMixer& ramps, Mix& mix, float gain = 1) const
    {
        if (exists() && !ramps.staysSilent(gains, gain * mix.fade))
            ramps.add(in, gains, gain * mix.fade, mix.first, mix[bus]);
    }
};

} // namespace periphon::engine
