#include "io/audio/AudioDecoder.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/bitstream/Bitstream.h"
#include "io/audio/codecs/CodecReader.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/film/SoundTracks.h"
#include "scene/model/Limits.h"

#include <sndfile.h>

#include <bit>
#include <numeric>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

/// A larger sample counts as damaged. This is far above any sound, and keeps the square of a frame's power finite.
constexpr float loudestSample = 1e6F;

/// Explains why neither libsndfile nor FFmpeg could open the file.
Text whyUnreadable(const FileView& file, const ChunkList& chunks)
{
    if (chunks.kind() != ChunkList::Kind::None && !chunks.audio())
        return Text::tr("it is cut short or damaged before its audio starts");
    if (chunks.audio() && chunks.audio()->present == 0)
        return Text::tr("it holds no samples");
    if (file.bytesAt(4, 4) == "ftyp")
        return Text::tr(
            "the index of its tracks is missing or damaged, as when a recording or a copy was not finished");
    const std::string magic = file.bytesAt(0, 4);
    if (chunks.audio() || magic == "fLaC" || magic == "OggS" || magic == "\x1A\x45\xDF\xA3")
        return Text::tr("its header is cut short or damaged");
    if (file.bytesAt(0, 256).find('\0') != std::string::npos) // a playlist is text
        return Text::tr("it is not audio or a film in a known format");
    return Text::tr("it is not audio or a film in a known format; playlists, which name other files, are not opened");
}

std::unique_ptr<CodecReader> readerOfFile(const FileView& file, const ChunkList& chunks, std::optional<int> track)
{
    std::unique_ptr<CodecReader> reader = sndfileReader(file, chunks);
    if (reader && track.value_or(0) > 0)
        throw UsageError(noSuchTrack(file.path(), *track, {}));
    return reader ? std::move(reader) : ffmpegReader(file, chunks, track);
}

} // namespace

const std::vector<std::string>& audioSuffixes()
{
    static const std::vector<std::string> suffixes{
        ".wav",   ".bwf", ".rf64", ".bw64", ".w64",  ".amb", ".aif",  ".aiff", ".aifc", ".caf", ".flac",
        ".ogg",   ".oga", ".opus", ".mp3",  ".mp2",  ".aac", ".m4a",  ".ac3",  ".eac3", ".ec3", ".dts",
        ".dtshd", ".thd", ".mlp",  ".wv",   ".ape",  ".tta", ".tak",  ".wma",  ".au",   ".dsf", ".mp4",
        ".m4v",   ".mov", ".mkv",  ".mka",  ".webm", ".ts",  ".m2ts", ".mts",  ".vob",  ".mpg", ".mpeg",
        ".avi",   ".mxf", ".wmv",  ".asf",  ".flv",  ".ogv", ".dv",   ".3gp"};
    return suffixes;
}

void SoundFileCloser::operator()(sf_private_tag* file) const
{
    sf_close(file);
}

void checkLimits(const Path& file, std::int64_t channels, std::int64_t rate)
{
    if (channels < 1 || channels > limits::channels)
        throw cannotRead(file, Text::tr("it has %1 channels, and the limit is %2").arg(channels).arg(limits::channels));
    if (rate < limits::lowestRate || rate > limits::highestRate)
        throw cannotRead(file, Text::tr("its rate of %1 Hz is outside %2 to %3 Hz")
                                   .arg(rate)
                                   .arg(limits::lowestRate)
                                   .arg(limits::highestRate));
}

AudioDecoder::AudioDecoder(const Path& file, std::optional<int> track) : m_path(file), m_track(track)
{
    requireReadable(file);
    const FileView view(file);
    if (!view.isOpen())
        throw cannotRead(file, systemCause());
    const ChunkList chunks(view);
    if (const std::string format = chunks.content("fmt ", 8); chunks.number(format, 2, 2) > 0)
        checkLimits(file, chunks.number(format, 2, 2), chunks.number(format, 4, 4));
    const OpenReader open = [view, chunks, track] { return readerOfFile(view, chunks, track); };
    m_codec = open();
    if (!m_codec)
        throw cannotRead(file, whyUnreadable(view, chunks));
    m_codec = withoutBitstreams(std::move(m_codec), open, file, view.identity() + std::to_string(track.value_or(-1)));
    const CodecReader::Header& header = m_codec->header();
    m_notices = header.notices;
    m_channels = header.channels;
    m_rate = header.rate;
    m_frames = header.frames;
    const double seconds = double(m_frames) / m_rate;
    if (m_frames <= 0)
        throw cannotRead(file, Text::tr("it holds no samples"));
    if (seconds > limits::seconds)
        throw cannotRead(file, Text::tr("it is longer than %1 hours").arg(int(limits::seconds / 3600)));

    if (header.cutShort || (chunks.audio() && chunks.audio()->present < chunks.audio()->size))
        m_notices.push_back(Text::tr("\"%1\" is cut short; the %2 s that are there are used").arg(file).arg(seconds));
    if (chunks.isUnfinished())
        m_notices.push_back(Text::tr("\"%1\" has a header that was never finished; all %2 s that follow it are used")
                                .arg(file)
                                .arg(seconds));
    if (chunks.find("chna"))
        m_notices.push_back(
            Text::tr("\"%1\" is an ADM file; it is opened by its channels, and its object metadata is not used")
                .arg(file));
    takeChannelOrder(header.order);
}

AudioDecoder::AudioDecoder(const Path& file, std::int64_t offset, int rate, FrameCount frames)
    : m_path(file), m_codec(rawReader(FileView(file).part({}, offset, frames * std::int64_t(sizeof(float))), rate)),
      m_channels(1), m_rate(rate), m_frames(frames)
{
}

AudioDecoder::AudioDecoder(AudioDecoder&&) noexcept = default;
AudioDecoder& AudioDecoder::operator=(AudioDecoder&&) noexcept = default;
AudioDecoder::~AudioDecoder() = default;

const ChannelOrder& AudioDecoder::order() const
{
    return m_codec->header().order;
}

Recording AudioDecoder::recording() const
{
    const CodecReader::Header& header = m_codec->header();
    Recording recording{m_path, {}, m_channels, m_rate, m_frames};
    recording.tracks = header.tracks;
    recording.track = header.tracks.empty() ? std::nullopt : m_track;
    recording.sceneVersion = header.needsVersionTwo ? 2 : 1;
    recording.hasPicture = header.hasPicture;
    return recording;
}

const std::vector<int>& AudioDecoder::openingChannels() const
{
    return m_codec->header().openingChannels;
}

void AudioDecoder::takeChannelOrder(const ChannelOrder& order)
{
    const std::vector<int>& maskBits = order.bits;
    const int placed = std::popcount(order.mask());
    m_convention = order.convention;
    m_mask = placed == m_channels ? order.mask() : 0;
    if (m_mask == 0 || std::ranges::is_sorted(maskBits))
        return;
    m_oneFrame.resize(m_channels);
    m_order.resize(m_channels);
    std::iota(m_order.begin(), m_order.end(), 0);
    std::ranges::sort(m_order, {}, [&](int channel) { return maskBits[channel]; });
}

int AudioDecoder::read(Samples interleaved)
{
    const FrameCount wanted = std::min<FrameCount>(std::ssize(interleaved) / m_channels, m_frames - m_position);
    if (wanted <= 0 || m_lost)
        return 0;
    const FrameCount count = m_codec->read(interleaved.first(wanted * m_channels));
    m_position += count;
    if (count < wanted && !m_endedAt)
        m_endedAt = m_position;

    const Samples samples = interleaved.first(count * m_channels);
    if (!m_codec->header().holdsIntegers && !(dot(samples, samples) < square(loudestSample))) {
        for (float& sample : samples) {
            if (!(std::abs(sample) < loudestSample)) {
                sample = 0;
                ++m_notFinite;
            }
        }
    }
    if (m_order.empty())
        return static_cast<int>(count);
    for (std::size_t at = 0; at < samples.size(); at += m_channels) {
        copy(samples.subspan(at, m_channels), m_oneFrame);
        for (int channel = 0; channel < m_channels; ++channel)
            samples[at + channel] = m_oneFrame[m_order[channel]];
    }
    return static_cast<int>(count);
}

void AudioDecoder::seek(FrameCount frame)
{
    if (frame != m_position || m_lost)
        m_lost = frame >= m_frames || !m_codec->seek(frame);
    if (m_lost && frame < m_frames && !m_endedAt)
        m_endedAt = frame;
    m_position = frame;
}

Warnings AudioDecoder::warnings() const
{
    Warnings warnings;
    if (m_notFinite > 0)
        warnings.push_back(
            Text::tr("\"%1\" has samples that are NaN or infinite; they are played as silence").arg(m_path));
    if (m_codec->hasGaps())
        warnings.push_back(
            Text::tr("\"%1\" has parts that are damaged or missing; they are played as silence").arg(m_path));
    if (m_endedAt)
        warnings.push_back(Text::tr("\"%1\" is cut short or damaged: its sound ends at %2 s of %3 s")
                               .arg(m_path)
                               .arg(double(*m_endedAt) / m_rate)
                               .arg(double(m_frames) / m_rate));
    return warnings;
}

} // namespace periphon::io
