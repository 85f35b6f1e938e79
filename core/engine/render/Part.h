#pragma once

#include "dsp/gain/Ramp.h"
#include "engine/render/Mix.h"

namespace periphon::engine {

/// A step of the render: fixed parameters, and a pointer to the DSP state that it shares with the parts of the same
/// source in the plans before and after. Neither of its steps allocates, locks or touches a file.
class Part {
public:
    virtual ~Part() = default;

    /// Adds one block. It is called for every block of a hop, in order.
    virtual void process(Mix& mix) const = 0;
    /// Does the heavy work for the hop after the mix's, so that its first block need not. When blocks are shorter than
    /// a hop, the parts of a plan take turns at this.
    virtual void prepareNextHop(Mix& /*mix*/) const {}

    /// Parts with the same state carry on from each other.
    virtual const void* state() const = 0;
    /// How much it lengthens an export.
    virtual base::FrameCount tailFrames() const { return 0; }
};

using SharedPart = std::shared_ptr<const Part>;

/// The way from some channels to a bus. One with no gains leads nowhere.
struct Route {
    /// What a mixer's state depends on.
    struct Shape {
        Bus bus = Bus::Speakers;
        int outputs = 0;
        int inputs = 0;

        dsp::RampedMixer mixer() const { return {outputs, inputs}; }
        bool operator==(const Shape&) const = default;
    };

    Bus bus = Bus::Speakers;
    dsp::GainMatrix gains = {};

    bool exists() const { return gains.outputs() > 0; }
    Shape shape() const { return {bus, gains.outputs(), gains.inputs()}; }

    /// Adds a block. A change of the gains is ramped over the hop.
    void play(dsp::ConstAudioView in, dsp::RampedMixer& mixer, Mix& mix, float gain) const
    {
        if (mix.block.isFirst())
            mixer.aim(gains, mix.levelFor(gain), mix.isFirstHop);
        if (!mixer.isSilent())
            mixer.add(in, mix.block, mix[bus]);
    }
};

/// The route without DirAC for channels that `toField` makes AmbiX of: to B-format, or through the linear decoder.
inline Route linearRoute(const Target& target, const dsp::GainMatrix& toField)
{
    return target.isAmbisonic() ? Route{Bus::Ambix, toField}
                                : Route{target.fieldBus(), target.fields->linear * toField};
}

} // namespace periphon::engine
