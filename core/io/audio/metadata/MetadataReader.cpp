#include "io/audio/metadata/MetadataReader.h"

#include "base/Words.h"
#include "io/audio/Riff.h"
#include "io/audio/codecs/Ffmpeg.h"
#include "io/audio/metadata/Ixml.h"
#include "io/audio/metadata/Tags.h"
#include "scene/model/Limits.h"

#include <pugixml.hpp>

#include <sstream>

namespace periphon::io {

using namespace base;

namespace {

constexpr std::int64_t mostMetadataChunkBytes = 4 << 20;

/// Recorders list their tracks and their file's name in the description, and that would be untrue of an export.
std::string withoutTrackLines(const std::string& description)
{
    std::istringstream lines(description);
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
        const std::string key = line.substr(0, line.find('='));
        if (key == line || (key.find("TRK") != 1 && key.find("FILENAME") != 1))
            kept += line + '\n';
    }
    return kept;
}

/// The fields are those of EBU Tech 3285.
void readBextTags(const ChunkList& chunks, Metadata& metadata)
{
    constexpr int textBytes = 338;
    const std::string bext = chunks.content("bext", textBytes);
    if (bext.size() < textBytes)
        return;
    addTag(metadata, tag::description, withoutTrackLines(cleanText(bext.substr(0, 256), mostTagBytes)));
    addTag(metadata, tag::originator, bext.substr(256, 32));
    addTag(metadata, tag::originationDate, bext.substr(320, 10));
    addTag(metadata, tag::originationTime, bext.substr(330, 8));
}

void readIxmlTags(const ChunkList& chunks, Metadata& metadata)
{
    const pugi::xml_document xml = ixmlOf(chunks);
    for (const TagName& name : travellingTags())
        if (name.home == TagName::Home::Ixml)
            addTag(metadata, name.name,
                   xml.child("BWFXML").first_element_by_path(std::string(name.field).c_str()).child_value());
}

/// Calls `take` with the id and the content of each chunk in the LIST of that type.
template <typename Take>
void forEachInList(const ChunkList& chunks, std::string_view type, Take take)
{
    const std::string list = chunks.listContent(type, mostMetadataChunkBytes);
    for (std::size_t at = 0; at + 8 <= list.size();) {
        const std::string_view content = std::string_view(list).substr(at + 8, chunks.number(list, at + 4, 4));
        take(std::string_view(list).substr(at, 4), content);
        at += 8 + content.size();
        if (at % 2 != 0 && at < list.size() && list[at] == '\0') // some programs leave out the pad byte
            ++at;
    }
}

void readInfoTags(const ChunkList& chunks, Metadata& metadata)
{
    forEachInList(chunks, "INFO", [&](std::string_view id, std::string_view text) {
        for (const TagName& name : travellingTags())
            if (name.info == (id == "ITRK" ? "IPRT" : id))
                addTag(metadata, name.name, text);
    });
}

/// A cue point is six numbers: its id first, and its frame last. The list "adtl" gives ids their texts and lengths.
void readCuePoints(const ChunkList& chunks, Metadata& metadata)
{
    constexpr std::size_t pointBytes = 24;
    const auto rate = double(chunks.number(chunks.content("fmt ", 8), 4, 4));
    const std::string cue = chunks.content("cue ", 4 + pointBytes * mostMarkers);
    std::map<std::int64_t, Marker> markers;
    std::int64_t left = rate > 0 ? chunks.number(cue, 0, 4) : 0;
    for (std::size_t at = 4; left > 0 && at + pointBytes <= cue.size(); at += pointBytes, --left)
        markers[chunks.number(cue, at, 4)].time = double(chunks.number(cue, at + 20, 4)) / rate;
    forEachInList(chunks, "adtl", [&](std::string_view id, std::string_view content) {
        const auto marker = content.size() < 4 ? markers.end() : markers.find(chunks.number(content, 0, 4));
        if (marker == markers.end())
            return;
        if (id == "ltxt")
            marker->second.length = double(chunks.number(content, 4, 4)) / rate;
        else if (id == "labl" || id == "note")
            (id == "labl" ? marker->second.label : marker->second.note) = cleanText(content.substr(4), mostLabelBytes);
    });
    for (auto& entry : markers)
        metadata.markers.push_back(std::move(entry.second));
}

/// A marker of AIFF is an id of two bytes, a frame of four, and a name that starts with its length and is padded.
void readAiffMarkers(const ChunkList& chunks, double rate, Metadata& metadata)
{
    const std::string marks = chunks.content("MARK", mostMetadataChunkBytes);
    for (std::size_t at = 2; at + 7 <= marks.size() && metadata.markers.size() < mostMarkers;) {
        const std::string name = marks.substr(at + 7, chunks.number(marks, at + 6, 1));
        metadata.markers.push_back(
            {double(chunks.number(marks, at + 2, 4)) / rate, 0, cleanText(name, mostLabelBytes)});
        at += 6 + (name.size() + 2) / 2 * 2;
    }
}

void takeTags(const AVDictionary* tags, Metadata& metadata)
{
    for (const AVDictionaryEntry* entry = ffmpeg::av_dict_get(tags, "", nullptr, AV_DICT_IGNORE_SUFFIX);
         entry != nullptr; entry = ffmpeg::av_dict_get(tags, "", entry, AV_DICT_IGNORE_SUFFIX)) {
        // FFmpeg adds the language to the name of ID3's lyrics, and keeps the ids of frames that it has no name for.
        const std::string key = lowerCase(entry->key);
        const std::string meant = key.starts_with("lyrics-") ? "lyrics"
                                  : key == "description"     ? "comment"
                                  : key == "author"          ? "artist"
                                                             : key;
        for (const TagName& name : travellingTags())
            if (name.name == meant || (!name.field.empty() && name.field == entry->key))
                addTag(metadata, name.name, entry->value);
    }
}

void readContainerMetadata(const FileView& file, const ChunkList& chunks, Metadata& metadata)
{
    const ffmpeg::Input input(file);
    if (!input || input->nb_streams == 0)
        return;
    takeTags(input->metadata, metadata);
    if (input.is("ogg")) // elsewhere a stream's title is that of a track, such as "Stereo"
        takeTags(input->streams[0]->metadata, metadata);
    if (const int rate = input->streams[0]->codecpar->sample_rate; chunks.kind() == ChunkList::Kind::Aiff && rate > 0)
        readAiffMarkers(chunks, rate, metadata);
    const Seconds start = input->nb_chapters > 0 ? input.pictureStart().value_or(0) : 0;
    for (const AVChapter* chapter : std::span(input->chapters, input->nb_chapters)) {
        const char* title = ffmpeg::tagIn(chapter->metadata, "title");
        const Seconds time = double(chapter->start) * av_q2d(chapter->time_base) - start;
        if (time < scene::limits::seconds && metadata.markers.size() < mostMarkers)
            metadata.markers.push_back(
                {std::max(0.0, time), 0, cleanText(title != nullptr ? title : "", mostLabelBytes)});
    }
}

/// FFmpeg drops the ID3 tag of a WAV file that has any other, so it is shown a file that has nothing else.
void readId3Tags(const FileView& file, const Chunk& id3, Metadata& metadata)
{
    const std::string format = littleEndian(1, 2) + littleEndian(1, 2) + littleEndian(8000, 4) +
                               littleEndian(16'000, 4) + littleEndian(2, 2) + littleEndian(16, 2);
    const std::string rest = "WAVEfmt " + littleEndian(format.size(), 4) + format + "data" + littleEndian(2, 4) +
                             littleEndian(0, 2) + "id3 " + littleEndian(id3.present, 4);
    const ffmpeg::Input input(
        file.part("RIFF" + littleEndian(rest.size() + id3.present, 4) + rest, id3.offset, id3.present));
    if (input)
        takeTags(input->metadata, metadata);
}

} // namespace

Metadata readMetadata(const Path& file)
{
    Metadata metadata;
    const FileView view(file);
    const ChunkList chunks(view);
    if (chunks.kind() == ChunkList::Kind::Wav || chunks.kind() == ChunkList::Kind::Wave64) {
        readBextTags(chunks, metadata);
        for (const char* id : {"id3 ", "ID3 "})
            if (const std::optional<Chunk> id3 = chunks.find(id))
                readId3Tags(view, *id3, metadata);
        readInfoTags(chunks, metadata);
        readCuePoints(chunks, metadata);
    } else {
        readContainerMetadata(view, chunks, metadata);
    }
    readIxmlTags(chunks, metadata);
    std::ranges::stable_sort(metadata.markers, {}, &Marker::time);
    return metadata;
}

} // namespace periphon::io
