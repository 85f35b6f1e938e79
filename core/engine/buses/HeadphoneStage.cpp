#include "engine/buses/HeadphoneStage.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;

HeadphoneStage::HeadphoneStage(const Setup& setup)
    : m_setup(setup), m_renderers(setup.virtualSpeakers, EarRenderer(*setup.head, setup.sizes)),
      m_equalizer(setup.sizes, setup.head->diffuseFieldEqualizer()),
      m_equalizerInputs(earCount, TwoStageInput(setup.sizes, setup.head->diffuseFieldEqualizer().channels())),
      m_equalized(setup.sizes, earCount)
{
}

void HeadphoneStage::process(std::span<const VirtualSpeaker> speakers, bool equalizes, Mix& mix)
{
    for (std::size_t index = 0; index < speakers.size(); ++index) {
        const auto& [bus, channel, direction] = speakers[index];
        if (!mix.uses(bus) && !m_renderers[index].isRinging())
            continue;
        const ConstSamples signal = std::as_const(mix)[bus][channel];
        if (direction) {
            m_renderers[index].process(signal, mix.block, *direction, *mix.ears);
        } else {
            for (int ear = 0; ear < earCount; ++ear)
                addScaled(signal, halfPower, mix[Bus::Ears][ear]);
        }
    }
    AudioBuffer& filtered = mix[Bus::Head];
    mix.ears->sums.finish(mix.block, mix.ears->transforms, filtered);
    for (int ear = 0; ear < earCount; ++ear)
        copy(mix[Bus::Ears][ear], mix.output[ear]);
    equalize(filtered, equalizes, mix);
}

void HeadphoneStage::equalize(const AudioBuffer& filtered, bool equalizes, Mix& mix)
{
    m_equalizedShare.aim(equalizes ? 1 : 0, mix);
    const auto [from, to] = m_equalizedShare;
    const Fade fade = from == to ? Fade::None : equalizes ? Fade::In : Fade::Out;
    for (int ear = 0; ear < earCount; ++ear) {
        if (m_setup.mayEqualize)
            m_equalizerInputs[ear].push(filtered[ear], mix.block, mix.ears->transforms);
        if (from > 0 || to > 0)
            m_equalizerInputs[ear].addFiltered(m_equalizer, m_equalized, ear, fade);
        addRamped(filtered[ear], 1 - from, 1 - to, RampShape::Eased, mix.block, mix.output[ear]);
    }
    m_equalized.finish(mix.block, mix.ears->transforms, mix.output);
}

} // namespace periphon::engine
