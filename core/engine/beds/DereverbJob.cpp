#include "engine/beds/DereverbJob.h"

#include "methods/chains/SpeechGate.h"
#include "methods/dereverb/ReverbAnalysis.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;

namespace {

class PredictedReverberation : public BedResult {
public:
    PredictedReverberation(HopIndex first, ReverbPredictor predictor)
        : m_first(first), m_predictor(std::move(predictor))
    {
    }

    std::size_t bytes() const override { return m_predictor.bytes(); }

    bool addPart(const Frame& frame, float share, Spectra& part) const override
    {
        return m_predictor.addPrediction(frame.number - m_first, frame.past, share, part);
    }

private:
    HopIndex m_first;
    ReverbPredictor m_predictor;
};

BedJob::Needs dereverbNeeds(const Framing& framing)
{
    // The margins add a third to the work for a stretch of this length, which is still ready in under a second.
    constexpr Seconds stretchSeconds = 32;
    constexpr Seconds fadeSeconds = 0.2; // Both neighbours predict the same sound, so a short fade will do.
    const Seconds margin = ReverbExcerpt::neighbourBlocks * ReverbPredictor::blockFrames * framing.hopSeconds();
    return {stretchSeconds, fadeSeconds, margin, ReverbPredictor::binsFor(framing), ReverbPredictor::mostLags};
}

} // namespace

DereverbJob::DereverbJob(const BedInput& input) : BedJob(input, dereverbNeeds(input.framing)) {}

BedJob::Waiting DereverbJob::waiting() const
{
    return {Text::tr("Analysing the room…"),
            Text::tr("The plain split plays here until the room has been analysed. An export waits for that.")};
}

std::shared_ptr<const BedResult> DereverbJob::learn(const BedFrames& frames, const std::function<void()>& pause) const
{
    constexpr Seconds tailSeconds = 0.35; // A hall has fallen by some 20 dB so long after the last word.
    const Floats speech = confirmedSpeechGate(input().framing, input().layout, frames.spectra, tailSeconds, pause);
    return std::make_shared<PredictedReverberation>(
        frames.first + frames.ownFirst,
        learnReverberation(input().framing, input().layout, {frames.spectra, speech, frames.ownFirst, frames.ownCount},
                           pause));
}

} // namespace periphon::engine
