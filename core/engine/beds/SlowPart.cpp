#include "engine/beds/SlowPart.h"

#include <array>

namespace periphon::engine {

using namespace base;
using namespace dsp;

SlowPart::SlowPart(const CompileContext& context, std::shared_ptr<const BedJob> job, int aheadHops)
    : m_job(std::move(job)), m_time(context.time), m_results(m_job ? context.slowFeed(m_job, aheadHops, {}) : nullptr)
{
}

SlowPart::SlowPart(std::shared_ptr<const BedJob> job, std::shared_ptr<const SlowFeed> results)
    : m_job(std::move(job)), m_results(std::move(results))
{
}

SlowPart::Setup SlowPart::setup() const
{
    if (!m_job)
        return {};
    return {m_job->input().layout.size(), m_job->input().framing.bins(), m_job->needs().pastFrames,
            m_job->needs().bins};
}

const Spectra* SlowPart::process(HopIndex hop, const Spectra& frame, State& state, std::optional<bool> isSpeech) const
{
    if (!m_job)
        return nullptr;
    const Framing& framing = m_job->input().framing;
    const FrameCount centre = m_time.sceneFrame(framing.firstFrameOf(hop));
    const Stretches::Blend blend = m_results->stretches().blendAt(centre);
    const std::array shares{1 - blend.nextShare, blend.nextShare};
    std::array<const BedResult*, 2> results{};
    float ready = 0;
    for (const int next : {0, 1}) {
        results[next] = shares[next] > 0 ? static_cast<const BedResult*>((*m_results)[blend.stretch + next]) : nullptr;
        ready += results[next] != nullptr ? shares[next] : 0;
    }
    const float gain = state.fade.step(ready, framing);

    const HopIndex nearest = framing.hopAt(centre + framing.hop / 2);
    const float hopsLate = float(centre - framing.firstFrameOf(nearest)) / float(framing.hop);
    const BedResult::Frame heard{nearest, hopsLate, frame, state.past, isSpeech};
    bool isFound = false;
    state.part.clear();
    for (const int next : {0, 1})
        if (results[next] != nullptr)
            isFound = results[next]->addPart(heard, gain * shares[next], state.part) || isFound;
    state.past.push(frame);
    return isFound ? &state.part : nullptr;
}

} // namespace periphon::engine
