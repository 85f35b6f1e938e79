#include "engine/beds/BedJob.h"

#include "dsp/simd/Denormals.h"
#include "dsp/spectral/Stft.h"

#include <typeinfo>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

BedInput::BedInput(const VoiceRecipe::Member& bed, const Framing& grid, io::FileTimes& times)
    : framing(grid), layout(bed.source->recording().format.layout), stream(bed.decodedStream()),
      whole{std::llround(std::max(0.0, bed.source->span().start) * grid.rate),
            std::llround(bed.source->span().end * grid.rate)},
      track(*bed.source->track())
{
    addFileStamps(track, times, stamps);
    for (Clip& clip : track.clips)
        clip.speechRegions.clear();
}

BedInput::BedInput(const Recording& recording, io::FileTimes& times)
    : framing(Framing::forRate(recording.rate)), layout(recording.format.layout), whole{0, recording.frames},
      track(Track::of(recording))
{
    addFileStamps(track, times, stamps);
}

BedJob::BedJob(BedInput input, const Needs& needs)
    : m_input(std::move(input)), m_needs(needs),
      m_stretches(m_input.whole, std::llround(needs.stretchSeconds * m_input.framing.rate),
                  std::llround(needs.fadeSeconds * m_input.framing.rate))
{
}

bool BedJob::isSameAs(const SlowJob& other) const
{
    return typeid(other) == typeid(*this) && static_cast<const BedJob&>(other).m_input == m_input;
}

std::shared_ptr<const SlowResult> BedJob::analyze(int stretch, const std::function<void()>& pause) const
{
    const FlushDenormals flush;
    return learn(read(stretch, pause), pause);
}

/// It has readers of its own, so that what a lossy codec gives does not depend on what was read before.
BedFrames BedJob::read(int stretch, const std::function<void()>& pause) const
{
    const Framing& framing = m_input.framing;
    // The frames whose windows reach into the range, when that is widened by so much, but not beyond the recording.
    const auto framesAround = [&, range = m_stretches[stretch]](Seconds margin) {
        const FrameCount reach = std::llround((m_needs.fadeSeconds / 2 + margin) * framing.rate);
        const FrameCount start = std::max(m_input.whole.start, range.start - reach);
        const FrameCount end = std::max(start, std::min(m_input.whole.end, range.end + reach));
        return std::pair(framing.hopAt(start), framing.hopAt(end) + 2);
    };
    const auto [first, end] = framesAround(m_needs.marginSeconds);
    const auto [ownFirst, ownEnd] = framesAround(0);
    BedFrames frames{first, {}, static_cast<int>(ownFirst - first), static_cast<int>(ownEnd - ownFirst)};

    ReaderPool pool(framing.rate);
    Feed feed({.track = m_input.track, .framing = framing, .stream = m_input.stream}, pool);
    StftAnalyzer transform(framing, 0);
    Spectra frame(feed.channels(), framing.bins());
    frames.spectra.reserve(end - first);
    for (HopIndex hop = first; hop < end; ++hop) {
        pause();
        feed.fill(hop);
        transform.processHops(feed[hop - 1].audio, feed[hop].audio, frame);
        Spectra& kept = frames.spectra.emplace_back(frame.channels(), m_needs.bins);
        for (int channel = 0; channel < frame.channels(); ++channel)
            copy(frame[channel], kept[channel]);
    }
    return frames;
}

} // namespace periphon::engine
