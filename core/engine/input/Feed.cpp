#include "engine/input/Feed.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/input/ParametricFeed.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

bool holdsOnlySilence(const AudioBuffer& audio)
{
    for (int channel = 0; channel < audio.channels(); ++channel)
        if (!isSilent(audio[channel]))
            return false;
    return true;
}

} // namespace

Feed::Feed(const Recording& recording, const Framing& framing, const TimeMap& time, const Window& reach)
    : m_framing(framing), m_time(time), m_reach(reach), m_clip(reach.clip, recording, framing.rate),
      m_slots(reach.spare + reach.behind + 1 + reach.ahead)
{
    int channels = recording.usedChannels();
    if (recording.format.kind == Format::Kind::Parametric && reach.stream != Stream::Coded) {
        m_decoding = std::make_unique<ParametricFeed>(recording, framing, time, reach);
        channels = StreamChannels;
    } else {
        for (const Recording& file : recording.channelFiles.empty() ? std::vector{recording} : recording.channelFiles)
            m_readers.emplace_back(file, framing.rate);
        if (recording.format.isStream())
            m_parameters.emplace(recording, ChunkShape::of(recording));
        if (hasResidual(recording)) {
            const ChunkReader residual(recording, ChunkShape::residual(recording.rate));
            m_readers.emplace_back(AudioDecoder(recording.file, residual.offset(), recording.rate, recording.frames),
                                   framing.rate);
            ++channels;
        }
    }
    m_silence.audio = AudioBuffer(channels, framing.hop);
    for (Slot& slot : m_slots)
        slot.block = m_silence;
}

Feed::~Feed() = default;

void Feed::fill(BlockIndex current)
{
    const FlushDenormals flush;
    const std::scoped_lock lock(m_filling);
    for (m_next = std::max(m_next, current - m_reach.behind); m_next <= current + m_reach.ahead; ++m_next) {
        Slot& slot = m_slots[placeOf(m_next)];
        if (m_decoding)
            m_decoding->decode(m_next, slot.block.audio);
        else
            read(m_next, slot.block);
        m_silentBlocks = holdsOnlySilence(slot.block.audio) ? std::min(m_silentBlocks + 1, 1 << 30) : 0;
        slot.block.silentBlocks = m_silentBlocks;
        slot.index.store(m_next, std::memory_order_release);
    }
}

void Feed::read(BlockIndex index, Block& block)
{
    const FrameCount start = index * m_framing.hop;
    for (int done = 0; done < m_framing.hop;) {
        const FrameCount frame = m_time.sceneFrame(start + done);
        const ClipMap::Run run =
            m_clip.runAt(frame, static_cast<int>(std::min<FrameCount>(m_framing.hop - done, m_time.run(start + done))));
        if (run.sounds) {
            int channel = 0;
            for (AudioReader& reader : m_readers) {
                reader.read(run.from, run.frames, block.audio, done, channel);
                channel += reader.channels();
            }
            m_clip.fade(frame, run, block.audio, done);
        } else {
            for (int channel = 0; channel < channels(); ++channel)
                clear(block.audio[channel].subspan(done, run.frames));
        }
        done += run.frames;
    }
    if (m_parameters)
        m_parameters->read(secondsAt(index), block.parameters);
}

double Feed::secondsAt(BlockIndex index) const
{
    return double(m_clip.runAt(m_time.sceneFrame(index * m_framing.hop), 1).from) / m_framing.rate;
}

const Feed::Block& Feed::operator[](BlockIndex index) const
{
    const Slot& slot = m_slots[placeOf(index)];
    return slot.index.load(std::memory_order_acquire) == index ? slot.block : m_silence;
}

void Feed::addSamples(FrameCount from, int channel, float gain, Samples out) const
{
    const int hop = m_framing.hop;
    while (!out.empty()) {
        const FrameCount within = (from % hop + hop) % hop;
        const std::size_t count = std::min<std::size_t>(out.size(), hop - within);
        addScaled((*this)[(from - within) / hop].audio[channel].subspan(within), gain, out.first(count));
        out = out.subspan(count);
        from += FrameCount(count);
    }
}

Warnings Feed::warnings()
{
    const std::scoped_lock lock(m_filling);
    Warnings all = m_decoding ? m_decoding->warnings() : Warnings();
    for (const AudioReader& reader : m_readers)
        std::ranges::copy(reader.warnings(), std::back_inserter(all));
    return all;
}

std::size_t Feed::placeOf(BlockIndex index) const
{
    const BlockIndex size = std::ssize(m_slots);
    return (index % size + size) % size;
}

} // namespace periphon::engine
