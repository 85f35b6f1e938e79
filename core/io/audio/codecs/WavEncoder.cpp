#include "io/audio/codecs/Encoder.h"

#include "io/audio/AudioDecoder.h"
#include "io/audio/FormatTag.h"
#include "io/audio/Riff.h"
#include "io/audio/metadata/Tags.h"
#include "io/audio/metadata/WavChunks.h"

#include <sndfile.h>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

class WavEncoder : public Encoder {
public:
    WavEncoder(AtomicFile& file, const Content& content)
        : m_file(file), m_format(content.format), m_part(content.part), m_mask(content.mask),
          m_chunks(
              metadataChunks(content.metadata, m_format.isStream() ? space::Layout() : m_format.layout, content.rate))
    {
        // A stream's chunks add a residual of four bytes a frame, and parameters of less than one.
        const int frameBytes =
            m_format.channels() * content.integerBits.value_or(32) / 8 + (m_format.isStream() ? 5 : 0);
        double bytes = double(content.frames) * frameBytes;
        for (const NewChunk& chunk : m_chunks)
            bytes += double(chunk.content.size());
        // WAV holds 4 GiB, of which 1 MiB is left for the headers and the format's tag.
        const bool large = bytes > 0x1p32 - 0x1p20;
        SF_INFO info{};
        info.samplerate = content.rate;
        info.channels = m_format.channels();
        info.format = large ? SF_FORMAT_RF64 : SF_FORMAT_WAVEX;
        info.format |= !content.integerBits        ? SF_FORMAT_FLOAT
                       : content.integerBits == 16 ? SF_FORMAT_PCM_16
                                                   : SF_FORMAT_PCM_24;
        m_sound.reset(sf_open_fd(file.descriptor(), SFM_WRITE, &info, SF_FALSE));
        if (!m_sound)
            throw cannotWrite(file.target(), systemCause());
        // The PEAK chunk's time stamp would make equal renders differ. In RF64 this call would add such a chunk.
        if (!large)
            sf_command(m_sound.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
        if (suffixOf(file.target()) == ".amb")
            sf_command(m_sound.get(), SFC_WAVEX_SET_AMBISONIC, nullptr, SF_AMBISONIC_B_FORMAT);
        const auto hasBextTag = [&](const TagName& name) {
            return name.home == TagName::Home::Bext && !tagOf(content.metadata, name.name).empty();
        };
        if (content.timeReference || std::ranges::any_of(travellingTags(), hasBextTag))
            setBroadcastInfo(content.timeReference.value_or(0), content.metadata);
    }

    void write(ConstSamples samples) override
    {
        require(sf_write_float(m_sound.get(), samples.data(), std::ssize(samples)) == std::ssize(samples));
    }

    void write(std::span<const std::int32_t> samples) override
    {
        require(sf_write_int(m_sound.get(), samples.data(), std::ssize(samples)) == std::ssize(samples));
    }

    void finish() override
    {
        m_sound.reset();
        // libsndfile cannot be told to write no mask, and would label B-format as quad.
        constexpr int maskOffset = 20;
        const std::optional<Chunk> header = findChunk(m_file.temporary(), "fmt ");
        require(header.has_value());
        if (!m_format.isStream())
            m_file.writeAt(header->offset + maskOffset, littleEndian(m_mask, 4));
        for (const NewChunk& chunk : m_chunks) {
            openChunk(m_file, chunk.id, std::ssize(chunk.content));
            m_file.append(chunk.content);
            closeChunk(m_file);
        }
        appendFormatTag(m_file, m_format, m_part);
    }

private:
    void require(bool success) const
    {
        if (!success)
            throw cannotWrite(m_file.target(), systemCause());
    }

    void setBroadcastInfo(FrameCount frames, const Metadata& metadata)
    {
        SF_BROADCAST_INFO broadcast{};
        const auto fill = [](std::span<char> field, const std::string& text) {
            std::ranges::copy(cleanText(text, field.size()), field.begin());
        };
        const std::string originator = tagOf(metadata, tag::originator);
        fill(broadcast.description, tagOf(metadata, tag::description));
        fill(broadcast.originator, originator.empty() ? "Periphon" : originator);
        fill(broadcast.origination_date, tagOf(metadata, tag::originationDate));
        fill(broadcast.origination_time, tagOf(metadata, tag::originationTime));
        broadcast.time_reference_low = static_cast<std::uint32_t>(frames);
        broadcast.time_reference_high = static_cast<std::uint32_t>(frames >> 32);
        // Version 2 of the chunk has five figures of loudness, and 0x7FFF marks one that is not known.
        broadcast.loudness_value = broadcast.loudness_range = broadcast.max_true_peak_level =
            broadcast.max_momentary_loudness = broadcast.max_shortterm_loudness = 0x7FFF;
        require(sf_command(m_sound.get(), SFC_SET_BROADCAST_INFO, &broadcast, sizeof broadcast) == SF_TRUE);
    }

    AtomicFile& m_file;
    Format m_format;
    std::optional<SeparateChannel> m_part;
    std::uint32_t m_mask;
    std::vector<NewChunk> m_chunks;
    SoundFile m_sound;
};

} // namespace

std::unique_ptr<Encoder> wavEncoder(AtomicFile& file, const Encoder::Content& content)
{
    return std::make_unique<WavEncoder>(file, content);
}

} // namespace periphon::io
