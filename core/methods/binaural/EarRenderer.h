#pragma once

#include "dsp/buffer/AudioView.h"
#include "dsp/filter/TwoStageConvolver.h"
#include "dsp/simd/Kernels.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon::methods {

/// What the EarRenderers of one head and one thread share: the sums at the ears, and scratch memory.
struct EarBus {
    EarBus(const dsp::Framing& framing, int blockFrames);

    dsp::TwoStageTransforms transforms;
    dsp::TwoStageOutput sums;
    space::EarFilters interpolated;
    dsp::Spectra product;
};

/// Filters one signal for the two ears. Directions are relative to the head.
class EarRenderer {
public:
    /// The head must outlive the renderer.
    EarRenderer(const space::HrtfSet& head, const dsp::BlockSizes& sizes);

    /// Adds a block to the bus. A new direction is cross-faded over the hop, and is the same for all of its blocks.
    void process(dsp::ConstSamples samples, const dsp::Slice& block, const space::Vector3& direction, EarBus& bus);
    /// Makes the filters for the direction of the next hop now, so that its first block need not.
    void anticipate(const space::Vector3& direction, EarBus& bus);
    /// If not, a silent block would change nothing.
    bool isRinging() const { return !m_input.silent(); }

    /// A source that turns sharply within a hop takes three steps in place of process(), which cost transforms of its
    /// own. push() takes the block. addPiece() then adds the block's frames from `offset` on straight to `ears`, as
    /// that slice of a cross-fade which ends in the direction. addTail() comes after the last piece.
    void push(dsp::ConstSamples samples, const dsp::Slice& block, EarBus& bus);
    void addPiece(int offset, const dsp::Slice& crossFade, dsp::RampShape shape, const space::Vector3& direction,
                  EarBus& bus, dsp::AudioView ears);
    void addTail(EarBus& bus) const;

private:
    struct Filters {
        std::optional<space::Vector3> direction; ///< There is none while the filters are not in use.
        std::array<dsp::TwoStageFilter, space::earCount> ears;
    };

    void design(const space::Vector3& direction, Filters& filters, EarBus& bus) const;
    void turnTo(const space::Vector3& direction, EarBus& bus);

    const space::HrtfSet* m_head;
    dsp::TwoStageInput m_input;
    Filters m_current;
    Filters m_fadingOut;
    std::optional<Filters> m_anticipated;
};

} // namespace periphon::methods
