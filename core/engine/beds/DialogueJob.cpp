#include "engine/beds/DialogueJob.h"

#include "methods/chains/SpeechGate.h"
#include "methods/dialogue/DialogueMask.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;

namespace {

class SeparatedDialogue : public BedResult {
public:
    SeparatedDialogue(HopIndex first, DialogueMask mask) : m_first(first), m_mask(std::move(mask)) {}

    std::size_t bytes() const override { return m_mask.bytes(); }

    bool addPart(const Frame& frame, float share, Spectra& part) const override
    {
        const auto addAt = [&](HopCount index, float weight) {
            return weight > 0 && index >= 0 && index < m_mask.frames() &&
                   m_mask.add(static_cast<int>(index), frame.spectra, weight * share, frame.isSpeech, part);
        };
        const HopCount nearest = frame.number - m_first;
        const bool isInNearest = addAt(nearest, 1 - std::abs(frame.hopsLate));
        const bool isInOther = addAt(nearest + (frame.hopsLate < 0 ? -1 : 1), std::abs(frame.hopsLate));
        return isInNearest || isInOther;
    }

private:
    HopIndex m_first;
    DialogueMask m_mask;
};

BedJob::Needs dialogueNeeds(const Framing& framing)
{
    constexpr Seconds stretchSeconds = 12; // The network is trained on clips of up to this length.
    constexpr Seconds fadeSeconds = 0.2;   // Both neighbours find nearly the same mask, so a short fade will do.
    constexpr Seconds margin = 1.5;        // Its inputs reach a second to either side, and its memory is short.
    return {stretchSeconds, fadeSeconds, margin, std::min(framing.bins(), dialogueBandEdges().back())};
}

} // namespace

DialogueJob::DialogueJob(const BedInput& input) : BedJob(input, dialogueNeeds(input.framing)) {}

BedJob::Waiting DialogueJob::waiting() const
{
    return {Text::tr("Separating the dialogue…"),
            Text::tr("Until it is separated, the dialogue plays here as part of the background. An export waits.")};
}

std::shared_ptr<const BedResult> DialogueJob::learn(const BedFrames& frames, const std::function<void()>& pause) const
{
    constexpr Seconds holdSeconds = 0.4; // The room of a film's last word has died away by then.
    const Floats speech = speechGate(input().framing, input().layout, frames.spectra, holdSeconds, pause);
    return std::make_shared<SeparatedDialogue>(
        frames.first + frames.ownFirst,
        DialogueMask(frames.spectra, speech, input().layout, frames.ownFirst, frames.ownCount, pause));
}

} // namespace periphon::engine
