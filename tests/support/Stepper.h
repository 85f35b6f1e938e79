#pragma once

#include "engine/render/PlanCompiler.h"
#include "support/Scratch.h"

namespace periphon::test {

/// Steps a renderer as playback does, but on one thread, so that a test decides in which hop an edit arrives.
class Stepper {
public:
    Stepper(const Scene& scene, const char* output, int blockFrames, StateCache cache = {})
        : m_options{.output = *Format::named(output), .live = true, .blockFrames = blockFrames},
          m_cache(std::move(cache)), m_target(scene, m_options, m_cache), m_compiler(m_target.framing, {}),
          m_renderer(m_target, hopZero)
    {
        edit(scene);
    }

    const Plan& edit(const Scene& scene)
    {
        return *m_plans.emplace_back(m_compiler.compile(scene, Target(scene, m_options, m_cache), m_cache));
    }

    const Plan& plan() const { return *m_plans.back(); }
    const Activity& activity() const { return m_renderer.activity(); }

    AudioBuffer play(int hops)
    {
        AudioBuffer audio(m_target.outputChannels(), hops * m_target.framing.hop);
        for (int at = 0; at < audio.frames(); at += m_target.blockFrames()) {
            plan().fillFeeds(m_renderer.hop());
            const AudioBuffer& block = m_renderer.render(plan());
            for (int channel = 0; channel < audio.channels(); ++channel)
                copy(block[channel], audio[channel].subspan(at, block.frames()));
        }
        return audio;
    }

private:
    RenderOptions m_options;
    StateCache m_cache;
    Target m_target;
    PlanCompiler m_compiler;
    Renderer m_renderer;
    std::vector<std::shared_ptr<const Plan>> m_plans;
};

} // namespace periphon::test
