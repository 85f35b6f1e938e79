#include "io/audio/FormatTag.h"

#include "io/audio/Riff.h"
#include "io/audio/codecs/Comments.h"
#include "io/audio/codecs/Ffmpeg.h"
#include "io/audio/codecs/MovieBoxes.h"
#include "io/text/Json.h"

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

constexpr int tagVersion = 1;

std::optional<std::string> formatTagOfFilm(const FileView& film, int track)
{
    const ffmpeg::Input input(film);
    const std::vector<AVStream*> sounds = input ? input.sounds() : std::vector<AVStream*>();
    if (track >= std::ssize(sounds))
        return std::nullopt;
    if (const char* tag = ffmpeg::tagIn(sounds[track]->metadata, comment::format))
        return tag;
    const std::string description = input.is("mov") ? sampleDescriptionOf(film, sounds[track]->index) : std::string();
    const std::optional<std::string_view> box = boxInDescription(description, "prph");
    return box ? std::optional(std::string(*box)) : std::nullopt;
}

std::optional<std::string> formatTagOf(const Path& file, int track = 0)
{
    constexpr std::string_view matroskaMagic = "\x1A\x45\xDF\xA3";
    if (const FileView film(file); film.bytesAt(0, 4) == matroskaMagic || film.bytesAt(4, 4) == "ftyp")
        return formatTagOfFilm(film, track);
    const std::optional<Chunk> chunk = findChunk(file, "prph");
    return chunk ? readChunk(file, *chunk, 1 << 20) : readComments(FileView(file)).format;
}

std::optional<Format> formatInTag(const JsonValue& tag)
{
    const std::optional<JsonValue> speakers = tag.find("speakers");
    return speakers ? Format::of(layoutFromJson(*speakers)) : Format::named(tag["format"].text());
}

void addFormatToTag(const Format& format, Json& tag)
{
    tag["format"] = format.name();
    if (!Format::named(format.name()) || (format.kind == Format::Kind::Speakers && !isNamedInVersionOne(format.layout)))
        tag["speakers"] = speakersToJson(format.layout);
}

} // namespace

std::string formatTag(const Format& format, const std::optional<SeparateChannel>& part)
{
    Json tag{{"version", tagVersion}};
    addFormatToTag(format, tag);
    if (part) {
        tag["channel"] = part->channel + 1;
        addFormatToTag(part->format, tag["of"]);
    }
    return formatJson(tag);
}

void appendFormatTag(AtomicFile& file, const Format& format, const std::optional<SeparateChannel>& part)
{
    const std::string text = formatTag(format, part);
    openChunk(file, "prph", std::ssize(text));
    file.append(text);
    closeChunk(file);
}

std::optional<Format> readFormatTag(const Path& file, int track)
{
    const std::optional<std::string> text = formatTagOf(file, track);
    if (!text)
        return std::nullopt;
    std::optional<Format> format;
    int version = 0;
    try {
        const JsonFile json(*text, file);
        const JsonValue tag(json);
        version = tag["version"].wholeNumber(1, 1'000'000);
        format = formatInTag(tag);
    } catch (const Error&) {
        format.reset();
    }
    if (version > tagVersion)
        throw cannotRead(file, Text::tr("its format tag has version %1, from a later Periphon").arg(version));
    if (!format)
        throw cannotRead(file, Text::tr("its format tag is damaged; state its format to open it"));
    return format;
}

std::optional<SeparateChannel> readSeparateChannel(const Path& file)
{
    const std::optional<std::string> text = formatTagOf(file);
    if (!text)
        return std::nullopt;
    try {
        const JsonFile json(*text, file);
        const std::optional<JsonValue> whole = JsonValue(json).find("of");
        if (const std::optional<Format> format = whole ? formatInTag(*whole) : std::nullopt)
            return SeparateChannel{*format, JsonValue(json)["channel"].wholeNumber(1, format->channels()) - 1};
        return std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace periphon::io
