#include "io/audio/remux/FilmOutput.h"

#include "io/audio/codecs/Encoder.h"

#include <bit>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

using Codec = FilmOutput::Codec;

/// The layouts that all decoders of these codecs know: mono, stereo, 3.0, quad, 5.0, 5.1, and for AAC 7.1.
constexpr std::uint32_t ac3Masks[] = {0x4, 0x3, 0x7, 0x33, 0x37, 0x3F};
constexpr std::uint32_t mask7_1 = 0x63F;
/// AAC's four channels without an LFE, in which 360° video carries AmbiX.
constexpr std::uint32_t mask4_0 = 0x107;

bool isExact(Codec codec)
{
    return codec == Codec::Pcm || codec == Codec::Flac;
}

Text rateDefect(Codec codec, int rate)
{
    constexpr int ac3Rates[] = {32'000, 44'100, 48'000};
    constexpr int aacRates[] = {8000,   11'025, 12'000, 16'000, 22'050, 24'000,
                                32'000, 44'100, 48'000, 64'000, 88'200, 96'000};
    const std::span<const int> rates = codec == Codec::Aac ? std::span<const int>(aacRates) : ac3Rates;
    if (isExact(codec) || std::ranges::count(rates, rate) > 0)
        return {};
    return Text::tr("%1 has no rate of %2 Hz; use 48000").arg(titleOf(codec)).arg(rate);
}

} // namespace

bool isFilmName(const Path& file)
{
    const std::string suffix = suffixOf(file);
    return suffix == ".mkv" || suffix == ".mov" || suffix == ".mp4";
}

Codec codecFor(const Path& file, const Format& format, const FilmOutput& film)
{
    if (film.codec != Codec::Usual)
        return film.codec;
    const std::string suffix = suffixOf(file);
    if (suffix == ".mp4")
        return Codec::Aac;
    return suffix == ".mkv" && codedMask(Codec::Flac, format) != 0 ? Codec::Flac : Codec::Pcm;
}

const char* titleOf(Codec codec)
{
    return std::ranges::find(filmCodecs, codec, &FilmCodec::codec)->title;
}

bool isLossless(const Path& file, const FilmOutput& film)
{
    return isExact(codecFor(file, {}, film)); // the format chooses only between FLAC and PCM
}

std::uint32_t codedMask(Codec codec, const Format& format)
{
    if (codec == Codec::Aac && format.kind == Format::Kind::Ambix)
        return mask4_0;
    const std::uint32_t mask = format.layout.mask();
    if (!format.isBed() || std::popcount(mask) != format.channels())
        return 0;
    if (isExact(codec))
        return codec == Codec::Pcm || format.channels() <= mostFlacChannels ? mask : 0;
    return std::ranges::count(ac3Masks, mask) > 0 || (codec == Codec::Aac && mask == mask7_1) ? mask : 0;
}

Text filmDefect(const Path& file, const Format& format, int rate, const FilmOutput& film)
{
    const Codec codec = codecFor(file, format, film);
    const std::string suffix = suffixOf(file);
    if ((codec == Codec::Flac && suffix != ".mkv") || (codec == Codec::Pcm && suffix == ".mp4"))
        return Text::tr("a %1 file cannot hold %2; use %3")
            .arg(suffix)
            .arg(titleOf(codec))
            .arg(codec == Codec::Flac ? ".mkv" : ".mov");
    // Only MP4 and MOV can say that AAC's four channels are AmbiX.
    const bool isUntold = format.kind == Format::Kind::Ambix && suffix == ".mkv";
    if (codec != Codec::Pcm && (codedMask(codec, format) == 0 || isUntold))
        return Text::tr("%1 cannot hold the format %2; PCM in a .mov or .mkv file can")
            .arg(titleOf(codec))
            .arg(format.label());
    return rateDefect(codec, rate);
}

} // namespace periphon::io
