#include "engine/render/Renderer.h"

#include "dsp/simd/Denormals.h"

namespace periphon::engine {

using namespace dsp;

Renderer::Renderer(const Target& target, HopIndex start)
    : m_framing(target.framing), m_mix(target), m_groupMix(target), m_frame(m_framing.firstFrameOf(start))
{
}

const AudioBuffer& Renderer::render(const Plan& plan)
{
    const FlushDenormals flush;
    const Slice block{static_cast<int>(frame() - m_framing.firstFrameOf(hop())), m_mix.output.frames(), m_framing.hop};
    if (block.isFirst())
        m_planBefore = std::exchange(m_plan, &plan);
    m_mix.start(hop(), block, m_planBefore == nullptr);
    if (m_planBefore != nullptr && m_planBefore != &plan)
        fadeOutLeavers(plan);

    plan.renderGroup(0, m_mix);
    for (int group = 1; group < plan.groups(); ++group) {
        m_groupMix.start(m_mix.hop, block, m_mix.isFirstHop);
        plan.renderGroup(group, m_groupMix);
        m_mix.add(m_groupMix);
    }
    plan.finish(m_mix);
    plan.prepareNextHop(m_mix);
    m_frame.store(frame() + block.frames, std::memory_order_release);
    return m_mix.output;
}

void Renderer::fadeOutLeavers(const Plan& plan)
{
    m_mix.isLeaving = true;
    for (const SharedPart& part : m_planBefore->parts)
        if (!std::ranges::binary_search(plan.states, part->state()))
            part->process(m_mix);
    m_mix.isLeaving = false;
}

} // namespace periphon::engine
