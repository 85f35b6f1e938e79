#include "engine/input/Feed.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;
using namespace scene;

namespace {

bool holdsOnlySilence(const AudioBuffer& audio)
{
    for (int channel = 0; channel < audio.channels(); ++channel)
        if (!isSilent(audio[channel]))
            return false;
    return true;
}

bool isParametric(const Track& track)
{
    const auto holdsOne = [](const Shared<Recording>& recording) {
        return recording->format.kind == Format::Kind::Parametric;
    };
    return holdsOne(track.recording) || std::ranges::any_of(track.clips, holdsOne, &Clip::recording);
}

} // namespace

Feed::Feed(Recipe recipe, ReaderPool& pool)
    : m_recipe(std::move(recipe)),
      m_slots(m_recipe.spareHops + m_recipe.window.behindHops + 1 + m_recipe.window.aheadHops),
      m_track(m_recipe.track, m_recipe.framing.rate, pool)
{
    const Framing& framing = m_recipe.framing;
    m_silence.audio = AudioBuffer(m_track.channels(), framing.hop);
    if (m_recipe.stream != Stream::Coded && isParametric(m_recipe.track)) {
        m_coded = m_silence;
        m_decoder.emplace(SpeakerDecoder::Setup{framing, m_coded.audio.channels()});
        m_silence.audio = m_decoder->output();
    }
    for (Slot& slot : m_slots)
        slot.hop = m_silence;
}

std::unique_ptr<Feed> Feed::alone(const Track& track, const Framing& framing)
{
    ReaderPool pool(framing.rate);
    return std::make_unique<Feed>(Recipe{track, framing}, pool);
}

void Feed::fill(HopIndex current)
{
    constexpr int longestCounted = 1 << 30; // keeps the count from overflowing in an endless loop
    const FlushDenormals flush;
    const std::scoped_lock lock(m_filling);
    const Window& window = m_recipe.window;
    for (m_next = std::max(m_next, current - window.behindHops); m_next <= current + window.aheadHops; ++m_next) {
        Slot& slot = m_slots[placeInRing(m_next, m_slots.size())];
        if (m_decoder)
            decode(m_next, slot.hop.audio);
        else
            read(m_next, slot.hop);
        m_silentHops = holdsOnlySilence(slot.hop.audio) ? std::min(m_silentHops + 1, longestCounted) : 0;
        slot.hop.silentHops = m_silentHops;
        slot.index.store(m_next, std::memory_order_release);
    }
    if (!m_recipe.playsOn && !m_track.failure().empty())
        throw Error(m_track.failure());
}

void Feed::read(HopIndex index, Hop& hop)
{
    const FrameCount first = m_recipe.framing.firstFrameOf(index);
    m_recipe.time.forEachRun(first, hop.audio.frames(), [&](int offset, int frames, FrameCount sceneFrame) {
        m_track.read(sceneFrame, AudioView(hop.audio).frameRange(offset, frames));
    });
    m_track.readRecord(m_recipe.time.sceneFrame(first), hop.audio.frames(), hop.streamRecord);
}

/// The decoder is a hop late, so it is given the hop after the wanted one. After a jump it first needs the hop before.
void Feed::decode(HopIndex index, AudioBuffer& out)
{
    for (m_nextCoded = std::max(m_nextCoded, index - 1); m_nextCoded <= index + 1; ++m_nextCoded) {
        read(m_nextCoded, m_coded);
        m_decoder->process(m_coded.audio, {m_recipe.stream == Stream::Decoded, m_coded.streamRecord});
    }
    for (int channel = 0; channel < out.channels(); ++channel)
        copy(m_decoder->output()[channel], out[channel]);
}

const Feed::Hop& Feed::operator[](HopIndex index) const
{
    const Slot& slot = m_slots[placeInRing(index, m_slots.size())];
    return slot.index.load(std::memory_order_acquire) == index ? slot.hop : m_silence;
}

void Feed::addSamples(FrameCount from, int channel, float gain, Samples out) const
{
    while (!out.empty()) {
        const HopIndex hop = m_recipe.framing.hopAt(from);
        const ConstSamples rest = (*this)[hop].audio[channel].subspan(from - m_recipe.framing.firstFrameOf(hop));
        const std::size_t count = std::min(out.size(), rest.size());
        addScaled(rest, gain, out.first(count));
        out = out.subspan(count);
        from += FrameCount(count);
    }
}

Text Feed::failure()
{
    const std::scoped_lock lock(m_filling);
    return m_track.failure();
}

Warnings Feed::warnings() const
{
    Warnings all;
    for (SharedReader* reader : readers())
        std::ranges::copy(reader->warnings(), std::back_inserter(all));
    std::ranges::stable_sort(all, {}, &Text::english); // the readers come in no fixed order
    return all;
}

} // namespace periphon::engine
