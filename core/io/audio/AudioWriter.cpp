#include "io/audio/AudioWriter.h"

#include "io/audio/codecs/Encoder.h"
#include "io/audio/metadata/WrittenOrder.h"
#include "io/audio/remux/FilmEncoder.h"

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

constexpr int opusRates[] = {8000, 12'000, 16'000, 24'000, 48'000};

bool isWavName(const Path& file)
{
    const std::string suffix = suffixOf(file);
    return suffix.empty() || suffix == ".wav" || suffix == ".amb" || suffix == ".bwf" || suffix == ".rf64";
}

Text orderDefect(const Path& file, const Format& format, Encoding::Order order)
{
    if (order == Encoding::Order::Wav || (format.isBed() && format.channels() <= 2))
        return {};
    const std::optional<std::vector<int>> channels = channelsInOrder(format.layout, order);
    if (format.kind != Format::Kind::Speakers || !channels)
        return Text::tr("that channel order has no place for some channels of %1").arg(format.name());
    if (!isWavName(file) && !std::ranges::is_sorted(*channels))
        return Text::tr("only WAV can hold its channels in another order");
    return {};
}

/// Why such a file cannot be written, or an empty text if it can.
Text encodingDefect(const Path& file, const Format& format, int rate, const Encoding& encoding)
{
    const std::string suffix = suffixOf(file);
    if (!isWavName(file) && !isFilmName(file) && suffix != ".flac" && suffix != ".opus")
        return Text::tr("its name must end in .wav, .amb, .flac or .opus, or for a film in .mkv, .mov or .mp4");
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
    if (Text defect = isFilmName(file) ? filmDefect(file, format, rate, encoding.film) : Text(); !defect.empty())
        return defect;
    return orderDefect(file, format, encoding.order);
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
    if (isFilmName(file))
        return isLossless(file, encoding.film);
    return suffix == ".flac" || (suffix != ".opus" && encoding.depth != Encoding::Depth::Float32);
}

AudioWriter::AudioWriter(const Path& file, const Format& format, int rate, FrameCount frames, const Encoding& encoding)
    : m_file(checkedName(file, format, rate, encoding)), m_bits(integerBits(file, encoding)), m_dither(encoding.dither),
      m_ditherLeft(format.channels())
{
    Encoder::Content content{format, rate, frames, m_bits, encoding.timeReference};
    if (const auto channels = channelsInOrder(format.layout, encoding.order);
        channels && format.kind == Format::Kind::Speakers && !std::ranges::is_sorted(*channels)) {
        m_order = *channels;
        for (std::size_t place = 0; place < m_order.size(); ++place)
            content.format.layout.speakers[place] = format.layout[m_order[place]];
    }
    content.mask = maskWith(content.format.layout, encoding.surrounds);
    content.metadata = encoding.metadata;
    content.part = encoding.part;
    m_encoder = isWavName(file)    ? wavEncoder(m_file, content)
                : isFilmName(file) ? filmEncoder(m_file, content, encoding.film)
                                   : compressingEncoder(m_file, content);
}

AudioWriter::~AudioWriter() = default;

ConstSamples AudioWriter::reordered(ConstSamples interleaved)
{
    m_reordered.resize(interleaved.size());
    for (std::size_t first = 0; first < interleaved.size(); first += m_order.size())
        for (std::size_t place = 0; place < m_order.size(); ++place)
            m_reordered[first + place] = interleaved[first + m_order[place]];
    return m_reordered;
}

void AudioWriter::write(ConstSamples interleaved)
{
    if (!m_order.empty())
        interleaved = reordered(interleaved);
    if (!m_bits)
        return m_encoder->write(interleaved);
    constexpr int ditherSteps = 1 << 15; // one draw gives both uniform values of the dither
    constexpr int silenceFrames = 1024;  // faint sound from a file of integers has shorter runs of zeros
    const double fullScale = 1 << (*m_bits - 1);
    m_integers.resize(interleaved.size());
    for (std::size_t i = 0, channel = 0; i < interleaved.size(); ++i) {
        int& ditherLeft = m_ditherLeft[channel];
        channel = channel + 1 == m_ditherLeft.size() ? 0 : channel + 1;
        ditherLeft = interleaved[i] != 0 ? silenceFrames : std::max(0, ditherLeft - 1);
        double value = std::isnan(interleaved[i]) ? 0 : interleaved[i] * fullScale;
        if (m_dither && ditherLeft > 0) {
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
