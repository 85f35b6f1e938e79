#pragma once

#include "base/Random.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/FormatTag.h"
#include "io/audio/metadata/Metadata.h"
#include "io/audio/remux/FilmOutput.h"
#include "io/file/AtomicFile.h"
#include "scene/model/Format.h"

#include <optional>

namespace periphon::io {

class Encoder;

/// How samples are stored. The container follows from the file's suffix.
struct Encoding {
    enum class Depth { Float32, Int24, Int16 };
    /// Which pair of bits in the mask stands for the surrounds, where there is only one pair of them.
    enum class Surrounds { Back, Side };
    /// The order of a bed's channels in a WAV file. Only the first is that of a mask.
    enum class Order { Wav, Smpte, Film, Dts };

    Depth depth = Depth::Float32; ///< FLAC and films take Float32 as 24 bits; lossy codecs have no depth
    bool dither = true;           ///< triangular and seeded, where samples become integers and are not silence

    /// The time of the first sample, in frames since midnight at the file's rate.
    std::optional<base::FrameCount> timeReference = {};

    std::optional<Surrounds> surrounds = {}; ///< by default the back pair; an export takes those of its input
    Order order = Order::Wav;
    Metadata metadata = {};
    std::optional<SeparateChannel> part = {}; ///< of a mono file that is one of an export's channels
    FilmOutput film = {};                     ///< if the suffix is that of a film

    bool operator==(const Encoding&) const = default;
};

/// Throws a UsageError if such a file cannot be made. Touches no file.
void checkEncoding(const Path& file, const scene::Format& format, int rate, const Encoding& encoding);

/// Whether samples beyond full scale would be clipped.
bool holdsIntegers(const Path& file, const Encoding& encoding);

/// Writes WAV (RF64 when that is too small), FLAC, Ogg Opus or a film, tagged so that it opens as what it is.
class AudioWriter {
public:
    AudioWriter(const Path& file, const scene::Format& format, int rate, base::FrameCount frames,
                const Encoding& encoding = {});
    ~AudioWriter();

    /// Takes whole frames, in the format's order.
    void write(dsp::ConstSamples interleaved);

    /// Ends the audio. The caller may then append more chunks to a WAV file, and must commit the file.
    AtomicFile& finish();

private:
    dsp::ConstSamples reordered(dsp::ConstSamples interleaved);

    AtomicFile m_file;
    std::optional<int> m_bits; // of an integer sample; floats have none
    bool m_dither;
    base::Random m_random{1};
    std::vector<int> m_ditherLeft; // for each channel, how many more zeros in a row get dither
    std::vector<int> m_order;      // the caller's channel for each of the file's; empty if they are the same
    dsp::Floats m_reordered;
    std::vector<std::int32_t> m_integers;
    std::unique_ptr<Encoder> m_encoder;
};

} // namespace periphon::io
