#pragma once

#include "engine/render/Mix.h"

namespace periphon::engine {

/// Plays the loudspeakers and the sphere to a head, adds what the voices have filtered by themselves, and equalises the
/// sum.
class HeadphoneStage {
public:
    struct Setup {
        std::shared_ptr<const space::HrtfSet> head;
        dsp::BlockSizes sizes;
        int virtualSpeakers = 0;
        /// Whether the equaliser may be switched on later. It must then hear all that comes before.
        bool mayEqualize = true;

        bool operator==(const Setup&) const = default;
    };

    struct VirtualSpeaker {
        Bus bus = Bus::Speakers;
        int channel = 0;
        std::optional<space::Vector3>
            direction; ///< It is relative to the head. An LFE has none, and reaches both ears alike.
    };

    explicit HeadphoneStage(const Setup& setup);

    /// Fills the mix's output.
    void process(std::span<const VirtualSpeaker> speakers, bool equalizes, Mix& mix);

private:
    void equalize(const dsp::AudioBuffer& filtered, bool equalizes, Mix& mix);

    Setup m_setup;
    std::vector<methods::EarRenderer> m_renderers;
    dsp::TwoStageFilter m_equalizer;
    std::vector<dsp::TwoStageInput> m_equalizerInputs;
    dsp::TwoStageOutput m_equalized;
    HopRamp<float> m_equalizedShare;
};

} // namespace periphon::engine
