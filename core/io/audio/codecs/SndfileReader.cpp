#include "io/audio/codecs/CodecReader.h"

#include "dsp/buffer/Interleaving.h"
#include "dsp/simd/Kernels.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/Ending.h"
#include "io/audio/codecs/WavRepair.h"

#include <sndfile.h>

#include <bit>
#include <mutex>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

class SndfileReader : public CodecReader {
public:
    SndfileReader(FileView file, SF_INFO info) : m_file(std::move(file))
    {
        open(info);
        m_container = info.format & SF_FORMAT_TYPEMASK;
        m_coding = info.format & SF_FORMAT_SUBMASK;
        m_header = {info.channels, info.samplerate, info.frames};
        m_header.holdsIntegers = m_coding <= SF_FORMAT_PCM_U8;
        m_header.isLossless = m_header.holdsIntegers || m_coding == SF_FORMAT_FLOAT || m_coding == SF_FORMAT_DOUBLE ||
                              (m_coding >= SF_FORMAT_ALAC_16 && m_coding <= SF_FORMAT_ALAC_32);
        const bool isWav =
            m_container == SF_FORMAT_WAV || m_container == SF_FORMAT_WAVEX || m_container == SF_FORMAT_RF64;
        if (m_sound && isWav && m_coding >= SF_FORMAT_PCM_16 && m_coding <= SF_FORMAT_PCM_32 &&
            std::endian::native == std::endian::little &&
            sf_command(m_sound.get(), SFC_RAW_DATA_NEEDS_ENDSWAP, nullptr, 0) == SF_FALSE)
            m_pcmBytes = m_coding - SF_FORMAT_PCM_16 + 2;
    }

    /// Completes the header. Gives false if the file is better left to FFmpeg.
    bool examine(const ChunkList& chunks)
    {
        if (!m_sound || m_header.frames <= 0 || m_header.frames == SF_COUNT_MAX)
            return false;
        checkLimits(m_file.path(), m_header.channels, m_header.rate);
        // Multichannel ALAC would stay in the codec's order.
        if (m_coding >= SF_FORMAT_ALAC_16 && m_coding <= SF_FORMAT_ALAC_32 && m_header.channels > 2)
            return false;
        if (m_container == SF_FORMAT_FLAC)
            return examineFlac();
        if (m_container == SF_FORMAT_OGG)
            return examineOgg();
        m_header.order = ChannelOrder::ofChunks(chunks, m_header.channels);
        // ADPCM pads its last block, and the "fact" chunk says how many frames are sound.
        const FrameCount blockFrames = chunks.number(chunks.content("fmt ", 20), 18, 2);
        const FrameCount padding = m_header.frames - chunks.number(chunks.content("fact", 4), 0, 4);
        if ((m_coding == SF_FORMAT_IMA_ADPCM || m_coding == SF_FORMAT_MS_ADPCM) && padding > 0 &&
            padding < std::min(blockFrames, m_header.frames))
            m_header.frames -= padding;
        return true;
    }

    FrameCount read(Samples interleaved) override
    {
        const int channels = m_header.channels;
        Samples rest = interleaved;
        do {
            const FrameCount silent = std::clamp<FrameCount>(m_gapEnd - m_position, 0, std::ssize(rest) / channels);
            clear(rest.first(silent * channels));
            m_position += silent;
            rest = rest.subspan(silent * channels);
            rest = rest.subspan(decode(rest) * channels);
        } while (!rest.empty() && stepOverDamage());
        return FrameCount(interleaved.size() - rest.size()) / channels;
    }

    bool seek(FrameCount frame) override
    {
        m_gapEnd = 0;
        return m_coding == SF_FORMAT_VORBIS ? seekInVorbis(frame) : jumpTo(frame) || stepOverDamage();
    }

    bool hasGaps() const override { return m_hasGaps; }

private:
    /// libsndfile is not told the file's name. With one, it could take text for headerless sound because of its suffix.
    void open(SF_INFO& info)
    {
        m_sound.reset();
        m_file.seek(0, SEEK_SET);
        static SF_VIRTUAL_IO access{
            [](void* view) -> sf_count_t { return static_cast<FileView*>(view)->size(); },
            [](sf_count_t offset, int whence, void* view) -> sf_count_t {
                return static_cast<FileView*>(view)->seek(offset, whence);
            },
            [](void* out, sf_count_t count, void* view) -> sf_count_t {
                return static_cast<FileView*>(view)->read(out, count);
            },
            nullptr, [](void* view) -> sf_count_t { return static_cast<FileView*>(view)->seek(0, SEEK_CUR); }};
        static std::mutex oneAtATime; // libsndfile keeps the cause of a failed open in a global
        const std::scoped_lock lock(oneAtATime);
        m_sound.reset(sf_open_virtual(&access, SFM_READ, &info, &m_file));
    }

    FrameCount decode(Samples interleaved)
    {
        if (!m_sound || interleaved.empty())
            return 0;
        const FrameCount wanted = std::ssize(interleaved) / m_header.channels;
        const FrameCount count =
            m_pcmBytes ? decodePcm(wanted, interleaved) : sf_readf_float(m_sound.get(), interleaved.data(), wanted);
        m_position += count;
        return count;
    }

    /// This gives the same samples as libsndfile's own conversion, and is several times faster.
    FrameCount decodePcm(FrameCount wanted, Samples interleaved)
    {
        const int frameBytes = *m_pcmBytes * m_header.channels;
        m_bytes.resize(std::clamp<FrameCount>(m_header.frames - m_position, 0, wanted) * frameBytes);
        const FrameCount count = sf_read_raw(m_sound.get(), m_bytes.data(), std::ssize(m_bytes)) / frameBytes;
        fromPcm(m_bytes, *m_pcmBytes, interleaved.first(count * m_header.channels));
        return count;
    }

    /// libsndfile gives up for good at a bad frame of FLAC, so the file is opened again. Ever longer jumps are tried,
    /// each a quarter longer than the last, so that little good sound is lost and long damage is soon crossed.
    bool stepOverDamage()
    {
        if (m_container != SF_FORMAT_FLAC)
            return false;
        constexpr FrameCount firstStep = 1024;
        for (FrameCount step = firstStep; m_position + step < m_header.frames; step += step / 4) {
            SF_INFO info{};
            open(info);
            if (info.channels != m_header.channels)
                m_sound.reset();
            if (m_sound && sf_seek(m_sound.get(), m_position + step, SEEK_SET) == m_position + step) {
                m_gapEnd = m_position + step;
                m_hasGaps = true;
                return true;
            }
        }
        return false;
    }

    bool jumpTo(FrameCount frame)
    {
        m_position = frame;
        return m_sound && sf_seek(m_sound.get(), frame, SEEK_SET) == frame;
    }

    /// libsndfile lands at the wrong frame when it seeks less than 2 s ahead or into the last page, and garbles the
    /// first block after any seek. So it only makes jumps of over 3 s from the start, and the rest of the way is read.
    bool seekInVorbis(FrameCount frame)
    {
        constexpr FrameCount longestBlock = 8192;
        constexpr FrameCount longestPage = 255 * 2048;
        const FrameCount landing = std::min(frame - longestBlock, m_header.frames - longestPage);
        const bool far = landing > 3 * m_header.rate;
        if (m_position > frame || (far && m_position < landing))
            if (!jumpTo(0) || (far && !jumpTo(landing)))
                return false;
        Floats skipped(longestBlock * m_header.channels);
        while (m_position < frame)
            if (decode(Samples(skipped).first(std::min(longestBlock, frame - m_position) * m_header.channels)) == 0)
                return false;
        return true;
    }

    /// The header of a file that is cut short still gives the full length, so the last frame is read as a check.
    bool examineFlac()
    {
        Floats last(m_header.channels);
        if (!jumpTo(m_header.frames - 1) || decode(last) != 1 || !jumpTo(0))
            return false;
        const std::optional<std::uint32_t> mask = m_header.channels > 2 ? readComments(m_file).mask : std::nullopt;
        m_header.order =
            mask ? ChannelOrder::ofMask(*mask, m_header.channels) : ChannelOrder::ofFlac(m_header.channels);
        return true;
    }

    bool examineOgg()
    {
        const OpusFamily family = readComments(m_file).family.value_or(OpusFamily::Surround);
        if (family == OpusFamily::Surround)
            m_header.order = ChannelOrder::ofVorbis(m_header.channels);
        if (family == OpusFamily::Ambisonic)
            m_header.order.convention = Convention::Ambix;
        m_header.cutShort = oggIsCutShort(m_file);
        if (oggHasSeveralStreams(m_file))
            m_header.notices.push_back(
                Text::tr("\"%1\" is a chain of several tracks; only the first is used").arg(m_file.path()));
        return family != OpusFamily::Projected && !oggIsMultiplexed(m_file);
    }

    FileView m_file;
    SoundFile m_sound;
    int m_container = 0;
    int m_coding = 0;
    std::optional<int> m_pcmBytes; // the size of a sample, if samples are little-endian integers
    std::vector<std::uint8_t> m_bytes;
    FrameCount m_position = 0;
    FrameCount m_gapEnd = 0; // up to here, damage is read as silence
    bool m_hasGaps = false;
};

/// libsndfile would guess the length of an MPEG file without a header, and stop reading there.
bool isMpeg(const FileView& file, const ChunkList& chunks)
{
    constexpr int layerThree = 0x55;
    const std::string start = file.bytesAt(0, 3);
    return start == "ID3" || start.starts_with('\xFF') || chunks.number(chunks.content("fmt ", 2), 0, 2) == layerThree;
}

} // namespace

std::unique_ptr<CodecReader> sndfileReader(const FileView& file, const ChunkList& chunks)
{
    if (isMpeg(file, chunks))
        return nullptr;
    if (std::unique_ptr<CodecReader> projected = projectedOpusReader(file, chunks))
        return projected;
    auto track = std::make_unique<SndfileReader>(repairedWav(file, chunks), SF_INFO{});
    return track->examine(chunks) ? std::move(track) : nullptr;
}

std::unique_ptr<CodecReader> rawReader(const FileView& file, int rate)
{
    return std::make_unique<SndfileReader>(
        file, SF_INFO{0, rate, 1, SF_FORMAT_RAW | SF_FORMAT_FLOAT | SF_ENDIAN_LITTLE, 0, 0});
}

} // namespace periphon::io
