#include "io/audio/AudioWriter.h"

#include "io/audio/codecs/Encoder.h"

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

constexpr int mostFlacChannels = 8;
constexpr int opusRates[] = {8000, 12'000, 16'000, 24'000, 48'000};

bool isWavName(const Path& file)
{
    const std::string suffix = suffixOf(file);
    return suffix.empty() || suffix == ".wav" || suffix == ".amb" || suffix == ".bwf" || suffix == ".rf64";
}

/// Why such a file cannot be written, or an empty text if it can.
Text encodingDefect(const Path& file, const Format& format, int rate, const Encoding& encoding)
{
    const std::string suffix = suffixOf(file);
    if (!isWavName(file) && suffix != ".flac" && suffix != ".opus")
        return Text::tr("its name must end in .wav, .amb, .flac or .opus");
    if (suffix == ".amb" && format.kind != Format::Kind::Fuma)
        return Text::tr("an .amb file holds FuMa, not %1").arg(format.name());
    if (format.isStream() && !isWavName(file))
        return Text::tr("only WAV can hold the parameters of a %1 stream, so end its name in .wav").arg(format.name());
    if (suffix == ".flac" && format.channels() > mostFlacChannels)
        return Text::tr("FLAC holds at most %1 channels, not %2; use WAV").arg(mostFlacChannels).arg(format.channels());
    // The header of each FLAC frame has 16 bits for the rate, in hertz or in tens of hertz.
    if (suffix == ".flac" && rate >= 0xFFFF && rate % 10 != 0)
        return Text::tr("FLAC has no rate of %1 Hz; from 65535 Hz on, use a multiple of 10, or WAV").arg(rate);
    if (suffix == ".opus" && std::ranges::count(opusRates, rate) == 0)
        return Text::tr("Opus has no rate of %1 Hz; use 48000, or 8000, 12000, 16000 or 24000").arg(rate);
    if (encoding.timeReference.value_or(0) < 0)
        return Text::tr("its time reference would lie before midnight");
    return {};
}

const Path& checkedName(const Path& file, const Format& format, int rate, const Encoding& encoding)
{
    checkEncoding(file, format, rate, encoding);
    return file;
}

std::optional<int> integerBits(const Path& file, const Encoding& encoding)
{
    if (!holdsIntegers(file, encoding))
        return std::nullopt;
    return encoding.depth == Encoding::Depth::Int16 ? 16 : 24;
}

} // namespace

void checkEncoding(const Path& file, const Format& format, int rate, const Encoding& encoding)
{
    if (const Text defect = encodingDefect(file, format, rate, encoding); !defect.empty())
        throw UsageError(cannotWrite(file, defect).text());
}

bool holdsIntegers(const Path& file, const Encoding& encoding)
{
    const std::string suffix = suffixOf(file);
    return suffix == ".flac" || (suffix != ".opus" && encoding.depth != Encoding::Depth::Float32);
}

AudioWriter::AudioWriter(const Path& file, const Format& format, int rate, FrameCount frames, const Encoding& encoding)
    : m_file(checkedName(file, format, rate, encoding)), m_bits(integerBits(file, encoding)), m_dither(encoding.dither)
{
    const Encoder::Content content{format, rate, frames, m_bits, encoding.timeReference};
    m_encoder = isWavName(file) ? wavEncoder(m_file, content) : compressingEncoder(m_file, content);
}

AudioWriter::~AudioWriter() = default;

void AudioWriter::write(ConstSamples interleaved)
{
    if (!m_bits)
        return m_encoder->write(interleaved);
    constexpr int ditherSteps = 1 << 15; // one draw gives both uniform values of the dither
    const double fullScale = 1 << (*m_bits - 1);
    m_integers.resize(interleaved.size());
    for (std::size_t i = 0; i < interleaved.size(); ++i) {
        double value = std::isnan(interleaved[i]) ? 0 : interleaved[i] * fullScale;
        if (m_dither) {
            const int draw = m_random.below(ditherSteps * ditherSteps);
            const int difference = draw / ditherSteps - draw % ditherSteps;
            value += double(difference) / ditherSteps;
        }
        m_integers[i] = static_cast<std::int32_t>(std::lrint(std::clamp(value, -fullScale, fullScale - 1)))
                        << (32 - *m_bits);
    }
    m_encoder->write(m_integers);
}

AtomicFile& AudioWriter::finish()
{
    m_encoder->finish();
    // An export of many stems holds each finished file until the last is done.
    m_encoder.reset();
    m_integers = std::vector<std::int32_t>();
    return m_file;
}

} // namespace periphon::io
