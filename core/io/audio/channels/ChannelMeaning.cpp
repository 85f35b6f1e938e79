#include "io/audio/channels/ChannelMeaning.h"

#include "io/audio/FormatTag.h"
#include "io/audio/Riff.h"

namespace periphon::io {

using namespace space;
using namespace scene;

std::optional<Format> usualFormat(int channels)
{
    for (const char* usual : {"mono", "stereo", "5.1", "7.1", "7.1.4"})
        if (Format::named(usual)->channels() == channels)
            return Format::named(usual);
    return std::nullopt;
}

std::optional<Format> formatFromTags(const Path& file, const AudioDecoder& decoder)
{
    const int channels = decoder.channels();
    if (channels <= 2 && findChunk(file, "dirc"))
        return Format::of(channels == 1 ? Format::Kind::Dirac : Format::Kind::StereoDirac);
    if (channels == 2 && findChunk(file, "cues"))
        return Format::of(Format::Kind::Parametric);
    if (std::optional<Format> tagged = readFormatTag(file); tagged && tagged->fits(channels))
        return tagged;
    for (const Format::Kind kind : {Format::Kind::Ambix, Format::Kind::N3d, Format::Kind::Fuma})
        if (const Format field = Format::of(kind); field.convention() == decoder.convention() && field.fits(channels))
            return field;
    if (decoder.isAmb() || suffixOf(file) == ".amb")
        return Format::of(Format::Kind::Fuma);
    // Most programs tag any four channels as quad, so that mask is ignored, as are those of mono and stereo files.
    constexpr std::uint32_t quadMask = 0x33;
    if (channels > 2 && decoder.mask() != quadMask)
        if (std::optional<Layout> layout = Layout::fromMask(decoder.mask(), channels))
            return Format::of(*layout);
    return usualFormat(channels);
}

} // namespace periphon::io
