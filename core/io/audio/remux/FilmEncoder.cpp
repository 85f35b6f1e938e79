#include "io/audio/remux/FilmEncoder.h"

#include "base/Cancel.h"
#include "io/audio/FormatTag.h"
#include "io/audio/codecs/ChannelOrder.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/MovieBoxes.h"
#include "io/audio/remux/FilmCopy.h"
#include "io/audio/remux/SoundBoxes.h"

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

ffmpeg::TrackEncoder::Coding filmCoding(FilmOutput::Codec codec, const Encoder::Content& content)
{
    // At these rates 5.1 has 640 kbit/s, which is the most that AC-3 allows and usual for the other two.
    constexpr std::int64_t bitsPerChannel = 128'000;
    constexpr std::int64_t mostOfAc3 = 640'000;
    const int channels = content.format.channels();
    const std::int64_t bitRate = bitsPerChannel * (channels > 5 ? channels - 1 : channels);
    const std::uint32_t mask = codedMask(codec, content.format);
    const int bits = content.integerBits.value_or(0);
    const AVSampleFormat integers = bits == 16 ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32;
    switch (codec) {
    case FilmOutput::Codec::Aac:
        return {"aac", AV_SAMPLE_FMT_FLTP, 0, bitRate, mask};
    case FilmOutput::Codec::Ac3:
        return {"ac3", AV_SAMPLE_FMT_FLTP, 0, std::min(bitRate, mostOfAc3), mask};
    case FilmOutput::Codec::Eac3:
        return {"eac3", AV_SAMPLE_FMT_FLTP, 0, bitRate, mask};
    case FilmOutput::Codec::Flac:
        return {"flac", integers, bits, 0, content.mask};
    default:
        return {bits == 16 ? "pcm_s16le" : "pcm_s24le", integers, bits, 0, mask != 0 ? content.mask : 0};
    }
}

/// Whether only the boxes of a movie can say what that track's channels are, and no mask.
bool dependsOnBoxes(const FileView& film, const AVStream& sound)
{
    const int channels = sound.codecpar->ch_layout.nb_channels;
    if (ChannelOrder::ofSpatialMovie(film, sound.index, channels) ||
        (channels > 2 && boxInDescription(sampleDescriptionOf(film, sound.index), "prph")))
        return true;
    const ChannelOrder order =
        ffmpeg::isPcm(sound.codecpar->codec_id) ? ChannelOrder::ofMovie(film, sound.index, channels) : ChannelOrder();
    return !order.labels.empty() || order.convention || !std::ranges::is_sorted(order.bits);
}

class FilmEncoder : public Encoder {
public:
    FilmEncoder(AtomicFile& file, const Content& content, const FilmOutput& film)
        : m_file(file), m_film(film), m_format(content.format), m_rate(content.rate), m_copy(film, file.target()),
          m_output(file, muxerOf(file.target())),
          m_coding(filmCoding(codecFor(file.target(), m_format, film), content)),
          m_track(m_output, addPictures(), m_format.channels(), m_rate), m_position(film.leadIn)
    {
        m_output->strict_std_compliance = FF_COMPLIANCE_UNOFFICIAL; // keeps the projection of 360° video
        m_output->max_interleave_delta = AV_TIME_BASE; // pictures are not held back longer for the next subtitle
        labelMix();
        m_copy.addOthers(m_output);
        m_output.start();
        writeLeadIn();
    }

    void write(ConstSamples samples) override { add(samples); }
    void write(std::span<const std::int32_t> samples) override { add(samples); }

    void finish() override
    {
        m_track.finish();
        m_copy.copyUntil(std::numeric_limits<Seconds>::infinity(), m_output);
        m_output.finish();
        if (suffixOf(m_file.target()) != ".mkv")
            describeSounds();
    }

private:
    /// The pictures come before the mix, whose coding this passes on.
    const ffmpeg::TrackEncoder::Coding& addPictures()
    {
        m_copy.addPictures(m_output);
        return m_coding;
    }

    void labelMix()
    {
        AVStream& mix = m_track.stream();
        mix.disposition = AV_DISPOSITION_DEFAULT;
        if (const AVStream* replaced = m_copy.replacedSound())
            if (const char* language = ffmpeg::tagIn(replaced->metadata, "language"))
                ffmpeg::av_dict_set(&mix.metadata, "language", language, 0);
        ffmpeg::av_dict_set(&mix.metadata, "title", m_format.label().english().c_str(), 0);
        ffmpeg::av_dict_set(&mix.metadata, comment::format, formatTag(m_format).c_str(), 0);
    }

    /// Silence is written, because many editors take no notice of a track's late start.
    void writeLeadIn()
    {
        for (FrameCount left = std::exchange(m_position, std::min<FrameCount>(m_position, 0)); left > 0;
             left -= m_rate) {
            throwIfCancelled();
            const std::size_t count = std::min<FrameCount>(left, m_rate) * m_format.channels();
            if (m_coding.bits > 0)
                write(std::vector<std::int32_t>(count));
            else
                write(Floats(count));
        }
    }

    template <typename Sample>
    void add(std::span<const Sample> samples)
    {
        const FrameCount frames = std::ssize(samples) / m_format.channels();
        const FrameCount early = std::clamp<FrameCount>(-m_position, 0, frames);
        m_position += frames;
        m_copy.copyUntil(double(m_position) / m_rate, m_output);
        m_track.write(samples.subspan(early * m_format.channels()));
    }

    void describeSounds()
    {
        const AVStream& mix = m_track.stream();
        const int channels = m_format.channels();
        const std::string places = m_format.kind == Format::Kind::Ambix    ? ambixBox(channels)
                                   : ffmpeg::isPcm(mix.codecpar->codec_id) ? layoutBox(m_coding.mask, channels)
                                                                           : "";
        describeChannels(m_file, mix.index, places + movieBox("prph", formatTag(m_format)));
        const FileView film(m_film.picture);
        for (const auto& [from, to] : m_copy.keptSounds()) {
            const AVChannelLayout& layout = from->codecpar->ch_layout;
            if (dependsOnBoxes(film, *from))
                describeChannels(m_file, to->index, channelBoxesOf(film, from->index));
            else if (ffmpeg::isPcm(from->codecpar->codec_id) && layout.order == AV_CHANNEL_ORDER_NATIVE &&
                     layout.nb_channels > 2)
                describeChannels(m_file, to->index, layoutBox(std::uint32_t(layout.u.mask), layout.nb_channels));
        }
    }

    AtomicFile& m_file;
    FilmOutput m_film;
    Format m_format;
    int m_rate;
    FilmCopy m_copy;
    ffmpeg::Output m_output;
    ffmpeg::TrackEncoder::Coding m_coding;
    ffmpeg::TrackEncoder m_track;
    FrameCount m_position; // of the next sample, from the first picture
};

} // namespace

Warnings checkFilm(const Path& file, const FilmOutput& film)
{
    const FilmCopy copy(film, file);
    Warnings warnings = copy.omissions();
    const FileView original(film.picture);
    for (const auto& [from, to] : copy.keptSounds())
        if (suffixOf(file) == ".mkv" && dependsOnBoxes(original, *from))
            warnings.push_back(
                Text::tr("\"%1\" cannot say what the channels of the sound kept from \"%2\" are; .mov can")
                    .arg(file)
                    .arg(film.picture));
    return warnings;
}

std::unique_ptr<Encoder> filmEncoder(AtomicFile& file, const Encoder::Content& content, const FilmOutput& film)
{
    return std::make_unique<FilmEncoder>(file, content, film);
}

} // namespace periphon::io
