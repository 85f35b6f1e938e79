#pragma once

#include "engine/render/Activity.h"
#include "engine/render/Target.h"
#include "methods/binaural/EarRenderer.h"

namespace periphon::engine {

/// One block on its way through the parts of a plan.
class Mix {
public:
    explicit Mix(const Target& target);

    /// Empties the buses for a block. The activity gathers over a whole hop.
    void start(dsp::HopIndex index, const dsp::Slice& blockOfHop, bool firstHop);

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

    /// The gain that a part ramps to in this hop.
    float levelFor(float gain) const { return isLeaving ? 0 : gain; }
    /// This block's share of a signal's mean square over the hop.
    float meanSquareShare(dsp::ConstSamples samples) const
    {
        return dsp::dot(samples, samples) / float(block.totalFrames);
    }

    dsp::HopIndex hop = dsp::hopZero;
    dsp::Slice block;
    bool isFirstHop = true; ///< In a renderer's first hop, gains start at their values and not from silence.
    bool isLeaving = false; ///< A part that has left the plan plays one more hop, and fades out over it.
    const bool metering;

    std::optional<methods::EarBus> ears; ///< It is there for headphones only.
    dsp::AudioBuffer output;
    Activity activity;

private:
    std::array<dsp::AudioBuffer, busCount> m_buses;
    std::array<bool, busCount> m_used{};
};

/// A value that goes from the last hop's to a new one over each hop.
template <typename Value>
struct HopRamp {
    Value from{};
    Value to{};

    /// It may be called in every block.
    void aim(Value target, const Mix& mix)
    {
        if (!mix.block.isFirst())
            return;
        from = mix.isFirstHop ? target : to;
        to = target;
    }
};

} // namespace periphon::engine
