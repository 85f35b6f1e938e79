#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "io/file/Files.h"
#include "scene/model/Recording.h"
#include "space/ambisonics/Ambisonics.h"

struct sf_private_tag;

namespace periphon::io {

class CodecReader;
struct ChannelOrder;

struct SoundFileCloser {
    void operator()(sf_private_tag* file) const;
};
using SoundFile = std::unique_ptr<sf_private_tag, SoundFileCloser>;

/// The usual suffixes of the files that can be read, in lower case and with their dots. The decoder itself goes by a
/// file's content.
const std::vector<std::string>& audioSuffixes();

/// An audio file's samples: interleaved, finite, and in WAV channel order whatever the codec's own.
class AudioDecoder {
public:
    /// `track` is one of a film's tracks of sound, counted from 0. Without it, the one that a player would choose is
    /// read.
    explicit AudioDecoder(const Path& file, std::optional<int> track = std::nullopt);

    /// Reads one channel of raw little-endian floats, starting at the byte `offset`.
    AudioDecoder(const Path& file, std::int64_t offset, int rate, base::FrameCount frames);

    AudioDecoder(AudioDecoder&&) noexcept;
    AudioDecoder& operator=(AudioDecoder&&) noexcept;
    ~AudioDecoder();

    int channels() const { return m_channels; }
    int rate() const { return m_rate; }
    base::FrameCount frames() const { return m_frames; }

    /// All of its channels, in no format yet.
    scene::Recording recording() const;

    /// If the file starts with fewer channels than it comes to have, or claims fewer: where those are among all.
    const std::vector<int>& openingChannels() const;

    /// The WAV channel mask that the header or the codec gives, or 0.
    std::uint32_t mask() const { return m_mask; }

    /// What the header says of the file's own channels.
    const ChannelOrder& order() const;

    /// The B-format convention, if the header states one.
    std::optional<space::Convention> convention() const { return m_convention; }
    bool isAmb() const { return m_convention == space::Convention::Fuma; }

    /// Warnings from opening the file, such as that it is cut short or has tracks that are not used.
    const base::Warnings& notices() const { return m_notices; }

    /// Returns the number of frames read, which is smaller than asked only at the end.
    int read(dsp::Samples interleaved);
    void seek(base::FrameCount frame);

    /// What was wrong with the samples read so far.
    base::Warnings warnings() const;

private:
    void takeChannelOrder(const ChannelOrder& order);

    Path m_path;
    std::optional<int> m_track;
    std::unique_ptr<CodecReader> m_codec;
    int m_channels = 0;
    int m_rate = 0;
    base::FrameCount m_frames = 0;
    std::uint32_t m_mask = 0;
    std::optional<space::Convention> m_convention;
    base::Warnings m_notices;
    std::vector<int> m_order; // the file's channel for each of ours; empty if they are the same
    dsp::Floats m_oneFrame;
    base::FrameCount m_position = 0;
    bool m_lost = false;
    base::FrameCount m_notFinite = 0;
    std::optional<base::FrameCount> m_endedAt; // where the audio ended too soon
};

} // namespace periphon::io
