#include "io/audio/bitstream/Bitstream.h"

#include "io/audio/bitstream/BurstSource.h"
#include "io/audio/codecs/Recent.h"
#include "io/audio/packets/SplicedReader.h"

#include <algorithm>
#include <map>

namespace periphon::io {

using namespace base;
using namespace dsp;

namespace {

/// SDI and the masters that are made from it have no more channels than this.
constexpr int mostCarrierChannels = 16;
/// The bursts of TrueHD lie furthest apart, at 15 360 frames. This holds two of them wherever it starts.
constexpr FrameCount excerptFrames = 31'000;

/// By the first channel of the pair.
using CodedPairs = std::map<int, Burst>;

/// One sync may be chance, but not two of one coding.
std::optional<Burst> repeatedBurst(std::span<const CarrierWord> words)
{
    std::optional<Burst> first;
    for (std::size_t at = 0; at < words.size(); ++at) {
        const std::optional<Burst> burst = Burst::at(words.subspan(at));
        if (!burst)
            continue;
        if (first && burst->coding == first->coding)
            return first;
        first = burst;
        if (burst->headerWords > 0) // the payload of DTS-HD starts with a frame of DTS
            at += 16;
    }
    return std::nullopt;
}

/// One channel of a pair has only one word of each preamble, after the silence that precedes a burst.
std::optional<Burst> halfOfBursts(std::span<const CarrierWord> words)
{
    int count = 0;
    for (std::size_t at = 2; at + 1 < words.size(); ++at)
        if (words[at - 2] == 0 && words[at - 1] == 0 && words[at] != 0 && words[at + 1] != 0 &&
            Burst::isPreamble(words[at]))
            ++count;
    return count >= 2 ? std::optional(Burst{Burst::Coding::Other, false}) : std::nullopt;
}

void searchExcerpt(ConstSamples samples, int channels, CodedPairs& pairs)
{
    const int width = std::min(channels, 2);
    std::vector<CarrierWord> words(samples.size() / channels * width);
    for (int first = 0; first + width <= channels; first += width) {
        for (std::size_t frame = 0; frame < words.size() / width; ++frame)
            for (int channel = 0; channel < width; ++channel)
                words[frame * width + channel] = carrierWord(samples[frame * channels + first + channel]);
        if (const std::optional<Burst> burst = width == 2 ? repeatedBurst(words) : halfOfBursts(words))
            pairs.emplace(first, *burst);
    }
}

/// A bitstream is never all zeros for long, so two excerpts that are not tell what the file holds.
CodedPairs findCodedPairs(CodecReader& reader)
{
    const CodecReader::Header& header = reader.header();
    CodedPairs pairs;
    Floats samples;
    int heard = 0;
    for (const int eighth : {0, 4, 2, 6, 1, 7}) {
        const FrameCount from = header.frames * eighth / 8;
        samples.resize(std::min(excerptFrames, header.frames - from) * header.channels);
        if (!reader.seek(from))
            break;
        samples.resize(reader.read(samples) * header.channels);
        searchExcerpt(samples, header.channels, pairs);
        heard += std::ranges::any_of(samples, [](float sample) { return sample != 0; }) ? 1 : 0;
        if (heard == 2 || header.frames <= excerptFrames)
            break;
    }
    return pairs;
}

class PairSilencer : public CodecReader {
public:
    PairSilencer(std::unique_ptr<CodecReader> reader, CodedPairs pairs, const Path& file)
        : m_reader(std::move(reader)), m_pairs(std::move(pairs))
    {
        m_header = m_reader->header();
        m_header.needsVersionTwo = true;
        for (const auto& [first, burst] : m_pairs)
            m_header.notices.push_back(
                Text::tr("channels %2 and %3 of \"%1\" hold coded sound (%4), not PCM; they are played as silence")
                    .arg(file)
                    .arg(first + 1)
                    .arg(first + 2)
                    .arg(burst.name()));
    }

    FrameCount read(Samples interleaved) override
    {
        const FrameCount count = m_reader->read(interleaved);
        for (const auto& [first, burst] : m_pairs)
            for (FrameCount frame = 0; frame < count; ++frame)
                std::ranges::fill(interleaved.subspan(frame * m_header.channels + first, 2), 0.0F);
        return count;
    }

    bool seek(FrameCount frame) override { return m_reader->seek(frame); }
    bool hasGaps() const override { return m_reader->hasGaps(); }

private:
    std::unique_ptr<CodecReader> m_reader;
    CodedPairs m_pairs;
};

std::unique_ptr<CodecReader> decodingReader(std::unique_ptr<CodecReader> carrier, const Burst& burst,
                                            const OpenReader& open, const Path& file, const std::string& key)
{
    const CodecReader::Header outer = carrier->header();
    static Recent<std::shared_ptr<const SplicedTrack>> recent;
    std::shared_ptr<const SplicedTrack> track = recent.get(key, [&] {
        BurstSource source(std::move(carrier), burst);
        return std::make_shared<const SplicedTrack>(PacketIndex::of(source, file), TimeLine{0.0}, file);
    });
    std::unique_ptr<CodecReader> reader = splicedReader(std::move(track), [open, burst] {
        std::unique_ptr<CodecReader> again = open();
        return again && again->header().channels == 2 ? std::make_unique<BurstSource>(std::move(again), burst)
                                                      : nullptr;
    });
    CodecReader::Header& header = reader->header();
    header.cutShort = outer.cutShort;
    header.hasPicture = outer.hasPicture;
    header.tracks = outer.tracks;
    header.needsVersionTwo = true;
    header.openingChannels = {0, std::min(1, header.channels - 1)};
    header.notices.insert(header.notices.begin(), outer.notices.begin(), outer.notices.end());
    header.notices.push_back(
        Text::tr("\"%1\" holds coded sound (%2), not PCM; it is decoded").arg(file).arg(burst.name()));
    return reader;
}

} // namespace

std::unique_ptr<CodecReader> withoutBitstreams(std::unique_ptr<CodecReader> reader, const OpenReader& open,
                                               const Path& file, const std::string& key)
{
    const int channels = reader->header().channels;
    if (!reader->header().isLossless || channels > mostCarrierChannels || reader->header().frames <= 0)
        return reader;
    static Recent<CodedPairs> recent;
    const CodedPairs pairs = recent.get(key, [&] {
        const std::unique_ptr<CodecReader> searched = open();
        return searched && searched->header().channels == channels ? findCodedPairs(*searched) : CodedPairs();
    });
    if (pairs.empty())
        return reader;
    const Burst& burst = pairs.begin()->second;
    if (channels == 2 && BurstSource::codecOf(burst))
        return decodingReader(std::move(reader), burst, open, file, key);
    if (2 * std::ssize(pairs) >= channels)
        throw cannotRead(file,
                         Text::tr("it holds coded sound (%1), not PCM, and that cannot be decoded here; played as "
                                  "it is, it would be loud noise")
                             .arg(burst.name()));
    return std::make_unique<PairSilencer>(std::move(reader), pairs, file);
}

} // namespace periphon::io
