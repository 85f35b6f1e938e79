#include "io/audio/codecs/Encoder.h"

#include "io/audio/FormatTag.h"
#include "io/audio/codecs/ChannelOrder.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/FfmpegOutput.h"
#include "io/audio/metadata/Tags.h"

#include <sstream>

namespace periphon::io {

using namespace dsp;
using namespace scene;

namespace {

constexpr int opusBitsPerChannel = 96'000;

/// The surround family fixes the loudspeakers and gives its LFE only the bass, so it is for those layouts alone.
OpusFamily opusFamilyOf(const Format& format)
{
    if (format.channels() <= 2)
        return OpusFamily::Plain;
    if (format.kind == Format::Kind::Ambix)
        return OpusFamily::Ambisonic;
    const std::uint32_t surround = ChannelOrder::ofVorbis(format.channels()).mask();
    return surround != 0 && format.layout.mask() == surround ? OpusFamily::Surround : OpusFamily::Discrete;
}

ffmpeg::TrackEncoder::Coding compressedCoding(const Encoder::Content& content)
{
    if (const std::optional<int> bits = content.integerBits)
        return {"flac", bits == 16 ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32, *bits};
    return {.encoder = "libopus",
            .samples = AV_SAMPLE_FMT_FLT,
            .bitsPerSecond = std::int64_t(opusBitsPerChannel) * content.format.channels(),
            .opusFamily = int(opusFamilyOf(content.format))};
}

/// Writes through FFmpeg, because libsndfile writes neither masks nor Opus's other mapping families, and gives its
/// Ogg streams random serial numbers, which would make equal renders differ.
class CompressingEncoder : public Encoder {
public:
    CompressingEncoder(AtomicFile& file, const Content& content)
        : m_output(file, content.integerBits ? "flac" : "opus"),
          m_track(m_output, compressedCoding(content), content.format.channels(), content.rate)
    {
        addComments(content);
        m_output.start();
    }

    void write(ConstSamples samples) override { m_track.write(samples); }
    void write(std::span<const std::int32_t> samples) override { m_track.write(samples); }

    void finish() override
    {
        m_track.finish();
        m_output.finish();
    }

private:
    void addComments(const Content& content)
    {
        AVDictionary** comments = &m_output->metadata;
        m_output.check(
            ffmpeg::av_dict_set(comments, comment::format, formatTag(content.format, content.part).c_str(), 0));
        for (const auto& [key, value] : commentsFor(content.metadata))
            m_output.check(ffmpeg::av_dict_set(comments, key.c_str(), value.c_str(), 0));
        if (content.timeReference)
            m_output.check(ffmpeg::av_dict_set_int(comments, comment::timeReference, *content.timeReference, 0));
        if (content.integerBits) {
            std::ostringstream mask;
            mask << "0x" << std::hex << content.mask;
            m_output.check(ffmpeg::av_dict_set(comments, comment::mask, mask.str().c_str(), 0));
        }
    }

    ffmpeg::Output m_output;
    ffmpeg::TrackEncoder m_track;
};

} // namespace

std::unique_ptr<Encoder> compressingEncoder(AtomicFile& file, const Encoder::Content& content)
{
    return std::make_unique<CompressingEncoder>(file, content);
}

} // namespace periphon::io
