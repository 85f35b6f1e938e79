#include "io/audio/packets/SplicedReader.h"

#include "dsp/filter/Resampler.h"
#include "dsp/simd/Kernels.h"
#include "io/audio/packets/PacketDecoder.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <numeric>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

class SplicedReader : public CodecReader {
public:
    SplicedReader(std::shared_ptr<const SplicedTrack> track, OpenPackets open)
        : m_track(std::move(track)), m_decoder(std::move(open), m_track->index)
    {
        m_header = m_track->header;
    }

    FrameCount read(Samples interleaved) override
    {
        const std::vector<Splice>& splices = m_track->sound.splices;
        const int channels = m_header.channels;
        const FrameCount wanted = std::ssize(interleaved) / channels;
        FrameCount done = 0;
        while (done < wanted) {
            const auto splice = std::ranges::upper_bound(splices, m_position, {}, &Splice::end);
            if (splice == splices.end())
                break;
            const bool gap = m_position < splice->start;
            const FrameCount count = std::min(wanted - done, (gap ? splice->start : splice->end()) - m_position);
            const Samples out = interleaved.subspan(done * channels, count * channels);
            const FrameCount made = gap ? fillGap(splice, out) : play(*splice, out);
            m_position += made;
            done += made;
            if (made < count)
                break;
        }
        return done;
    }

    bool seek(FrameCount frame) override
    {
        m_position = frame;
        return true;
    }

    bool hasGaps() const override { return m_hasGaps || m_decoder.hasGaps(); }

private:
    /// Nothing is missing before the first sound, nor in the one frame that rounding may leave between two rates.
    FrameCount fillGap(std::vector<Splice>::const_iterator next, Samples out)
    {
        clear(out);
        m_hasGaps = m_hasGaps || (next != m_track->sound.splices.begin() && next->start > std::prev(next)->end() + 1);
        return std::ssize(out) / m_header.channels;
    }

    FrameCount play(const Splice& splice, Samples out)
    {
        if (splice.rate == m_header.rate)
            return m_decoder.read(splice.firstCounted + m_position - splice.start, out);
        const FrameCount frames = std::ssize(out) / m_header.channels;
        if (splice.rate < limits::lowestRate || splice.rate > limits::highestRate) { // only damage has such a rate
            clear(out);
            m_hasGaps = true;
            return frames;
        }
        if (m_resampled != &splice || m_resampledUntil != m_position)
            startResampling(splice);
        resample(out);
        m_resampledUntil = m_position + frames;
        return frames;
    }

    /// The resampler starts 50 ms early, and at a frame that both rates share, so that a seek gives the same samples as
    /// reading on would.
    void startResampling(const Splice& splice)
    {
        const int rate = m_header.rate;
        const int common = std::gcd(rate, splice.rate);
        const FrameCount offset = m_position - splice.start;
        const FrameCount steps = std::max<FrameCount>(0, offset - rate / 20) / (rate / common);
        m_resampler.emplace(splice.rate, rate, m_header.channels);
        m_resampled = &splice;
        m_nextCounted = splice.firstCounted + steps * (splice.rate / common);
        m_pending = {};
        Floats early((offset - steps * (rate / common)) * m_header.channels);
        resample(early);
    }

    void resample(Samples out)
    {
        constexpr FrameCount framesPerRead = 4096;
        const int channels = m_header.channels;
        while (!out.empty()) {
            if (m_pending.empty()) {
                const FrameCount left = m_resampled->firstCounted + m_resampled->countedFrames - m_nextCounted;
                m_counted.resize(std::clamp<FrameCount>(left, 0, framesPerRead) * channels);
                const FrameCount count = m_decoder.read(m_nextCounted, m_counted);
                m_nextCounted += count;
                m_pending = ConstSamples(m_counted).first(count * channels);
            }
            const Resampler::Progress progress = m_resampler->process(m_pending, out);
            if (m_pending.empty() && progress.produced == 0)
                return clear(out);
            m_pending = m_pending.subspan(progress.consumed * channels);
            out = out.subspan(progress.produced * channels);
        }
    }

    std::shared_ptr<const SplicedTrack> m_track;
    PacketDecoder m_decoder;
    FrameCount m_position = 0;
    bool m_hasGaps = false;

    std::optional<Resampler> m_resampler;
    const Splice* m_resampled = nullptr;
    FrameCount m_resampledUntil = 0;
    FrameCount m_nextCounted = 0;
    Floats m_counted;
    ConstSamples m_pending;
};

} // namespace

SplicedTrack::SplicedTrack(PacketIndex packets, const TimeLine& line, const Path& file)
    : index(std::move(packets)), sound(splice(index, line))
{
    index.clock = {};
    const SoundShape& shape = index.shape;
    header.channels = shape.channels;
    header.rate = shape.rate;
    header.frames = sound.splices.empty() ? 0 : sound.splices.back().end();
    header.order = ChannelOrder::ofMask(shape.mask, shape.channels);
    header.needsVersionTwo = line.hasPicture && sound.followsClock;

    const std::vector<SoundShape> shapes = lastingShapes(index.passages);
    const SoundShape& first = shapes.front();
    if (std::ranges::count(shapes, shape) == std::ssize(shapes))
        return;
    header.needsVersionTwo = true;
    header.notices.push_back(
        Text::tr("\"%1\" changes its layout or its rate as it goes; all of it is read as %2 channels at %3 Hz")
            .arg(file)
            .arg(shape.channels)
            .arg(shape.rate));
    for (const ChannelRoute& route : channelRoutes(first, shape))
        if (std::ssize(header.openingChannels) < first.channels)
            header.openingChannels.push_back(route.to);
}

std::unique_ptr<CodecReader> splicedReader(std::shared_ptr<const SplicedTrack> track, OpenPackets open)
{
    return std::make_unique<SplicedReader>(std::move(track), std::move(open));
}

} // namespace periphon::io
