#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "io/audio/FormatTag.h"
#include "io/audio/metadata/Metadata.h"
#include "io/file/AtomicFile.h"
#include "scene/model/Format.h"

namespace periphon::io {

inline constexpr int mostFlacChannels = 8;

/// Puts interleaved samples, in WAV channel order, into one kind of file.
class Encoder {
public:
    struct Content {
        scene::Format format;
        int rate;
        base::FrameCount frames;
        std::optional<int> integerBits; ///< empty if the samples are floats
        std::optional<base::FrameCount> timeReference;
        std::uint32_t mask = 0; ///< the format's, with the chosen surrounds
        Metadata metadata = {};
        std::optional<SeparateChannel> part = {};
    };

    virtual ~Encoder() = default;

    /// Content::integerBits says which of the two to call. An integer sample lies in the highest bits of its word.
    virtual void write(dsp::ConstSamples samples) = 0;
    virtual void write(std::span<const std::int32_t> samples) = 0;

    /// Completes the header and the tags.
    virtual void finish() = 0;
};

std::unique_ptr<Encoder> wavEncoder(AtomicFile& file, const Encoder::Content& content);

/// Writes FLAC for integers, and Ogg Opus for floats.
std::unique_ptr<Encoder> compressingEncoder(AtomicFile& file, const Encoder::Content& content);

} // namespace periphon::io
