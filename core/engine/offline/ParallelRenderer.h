#pragma once

#include "engine/offline/Pipeline.h"
#include "engine/render/Plan.h"

namespace periphon::engine {

/// Renders one plan ahead of its caller, to the same bits as a Renderer. Reading, each group of voices, and the room
/// with the output stage all run side by side.
class ParallelRenderer {
public:
    /// What the plan needs as RenderOptions::spareBlocks. The more sources, the less each is read ahead.
    static int spareBlocks(const scene::Scene& scene);

    /// The plan must outlive it. Blocks from `end` on are neither read nor rendered until they are asked for.
    ParallelRenderer(const Plan& plan, const TimeMap& time, BlockIndex start, BlockIndex end, int threads);

    /// It is valid until the next call.
    const dsp::AudioBuffer& next();

private:
    std::vector<Pipeline::Stage> stages();
    BlockIndex startOf(Pipeline::Batch batch) const;
    Mix& mixOf(int group, BlockIndex block);

    /// A task that calls `step` for each block of a batch.
    std::function<void(Pipeline::Batch)> eachBlock(std::function<void(BlockIndex)> step) const;

    const Plan& m_plan;
    BlockIndex m_start;
    BlockIndex m_end;
    int m_batchBlocks;
    Pipeline::Batch m_planned;
    std::vector<Mix> m_mixes; // a ring for each group
    BlockIndex m_block;
    Pipeline::Batch m_nextBatch = 0;
    Pipeline m_pipeline;
};

} // namespace periphon::engine
