#pragma once

#include "engine/beds/BedJob.h"
#include "engine/render/CompileContext.h"
#include "engine/slow/SlowFade.h"

namespace periphon::engine {

/// Gives a bed's voice the part of each frame that a BedJob's results find in it. It cross-fades between stretches, and
/// from nothing to a result that comes while its stretch plays.
class SlowPart {
public:
    /// What the memory of a State depends on. Without a job, it needs none.
    struct Setup {
        int channels = 0;
        int bins = 0;
        int pastFrames = 0;
        int pastBins = 0;

        bool operator==(const Setup&) const = default;
    };

    /// A voice keeps this with its processor, from one plan to the next.
    struct State {
        explicit State(const Setup& setup)
            : past(setup.pastFrames, setup.channels, setup.pastBins), part(setup.channels, setup.bins)
        {
        }

        dsp::FrameHistory past;
        dsp::Spectra part;
        SlowFade fade;
    };

    /// With no job it finds nothing. The voice feeds its processor up to `aheadHops` after the hop that is rendered.
    SlowPart(const CompileContext& context, std::shared_ptr<const BedJob> job, int aheadHops);
    /// For a reader outside a renderer, which fills the results itself.
    SlowPart(std::shared_ptr<const BedJob> job, std::shared_ptr<const SlowFeed> results);

    bool hasJob() const { return m_job != nullptr; }
    Setup setup() const;

    /// The part of the frame that ends with that hop of the renderer, or null if there is none. Frames come in order.
    /// It never allocates.
    const dsp::Spectra* process(dsp::HopIndex hop, const dsp::Spectra& frame, State& state,
                                std::optional<bool> isSpeech = {}) const;

private:
    std::shared_ptr<const BedJob> m_job;
    TimeMap m_time;
    std::shared_ptr<const SlowFeed> m_results;
};

} // namespace periphon::engine
