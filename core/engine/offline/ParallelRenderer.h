#pragma once

#include "engine/offline/Pipeline.h"
#include "engine/render/Plan.h"

namespace periphon::engine {

/// Renders one plan ahead of its caller, to the same bits as a Renderer. Reading, each group of voices, and the room
/// with the output stage all run side by side. The plan's blocks must be whole hops.
class ParallelRenderer {
public:
    /// What the plan needs as RenderOptions::spareHops. The more sources, the less each is read ahead.
    static int spareHops(const scene::Scene& scene);

    /// The plan must outlive it. Hops from `end` on are neither read nor rendered until they are asked for.
    ParallelRenderer(const Plan& plan, dsp::HopIndex start, dsp::HopIndex end, int threads);

    /// The next hop, which is valid until the next call.
    const dsp::AudioBuffer& next();

private:
    std::vector<Pipeline::Stage> stages();
    dsp::HopIndex startOf(Pipeline::Batch batch) const;
    Mix& mixOf(int group, dsp::HopIndex hop);
    /// A task that calls `step` for each hop of a batch.
    std::function<void(Pipeline::Batch)> eachHop(std::function<void(dsp::HopIndex)> step) const;

    const Plan& m_plan;
    dsp::HopIndex m_start;
    dsp::HopIndex m_end;
    int m_batchHops;
    Pipeline::Batch m_planned;
    std::vector<Mix> m_mixes; // a ring for each group
    dsp::HopIndex m_hop;
    Pipeline::Batch m_nextBatch = 0;
    Pipeline m_pipeline;
};

} // namespace periphon::engine
