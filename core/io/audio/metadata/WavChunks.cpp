#include "io/audio/metadata/WavChunks.h"

#include "io/audio/metadata/Tags.h"
#include "io/file/FileView.h"

#include <pugixml.hpp>

#include <bit>
#include <sstream>

namespace periphon::io {

using namespace space;

namespace {

/// iXML's functions call the rear pair of 7.1 Ls and Rs, as a mask does, and the side pair Sl and Sr.
std::string ixmlFunctionOf(const std::string& label)
{
    static const std::map<std::string, std::string> functions{
        {"L", "L"},   {"R", "R"},     {"C", "C"},     {"LFE", "LFE"}, {"Ls", "Ls"},   {"Rs", "Rs"},   {"Lb", "Ls"},
        {"Rb", "Rs"}, {"Lss", "Sl"},  {"Rss", "Sr"},  {"Lc", "Lc"},   {"Rc", "Rc"},   {"Cb", "Cs"},   {"Lw", "Lw"},
        {"Rw", "Rw"}, {"Ltf", "Tfl"}, {"Rtf", "Tfr"}, {"Lts", "Tsl"}, {"Rts", "Tsr"}, {"Ltb", "Trl"}, {"Rtb", "Trr"}};
    const auto found = functions.find(label);
    return found == functions.end() ? std::string() : found->second + "-GENERIC";
}

void addTrackList(pugi::xml_node root, const Layout& layout)
{
    const auto hasFunction = [](const Speaker& speaker) { return !ixmlFunctionOf(speaker.label).empty(); };
    if (std::popcount(layout.mask()) == layout.size() || !std::ranges::all_of(layout.speakers, hasFunction))
        return;
    pugi::xml_node list = root.append_child("TRACK_LIST");
    list.append_child("TRACK_COUNT").text() = layout.size();
    for (int channel = 0; channel < layout.size(); ++channel) {
        pugi::xml_node track = list.append_child("TRACK");
        track.append_child("CHANNEL_INDEX").text() = channel + 1;
        track.append_child("INTERLEAVE_INDEX").text() = channel + 1;
        track.append_child("NAME").text() = layout[channel].label.c_str();
        track.append_child("FUNCTION").text() = ixmlFunctionOf(layout[channel].label).c_str();
    }
}

std::string ixmlContent(const Metadata& metadata, const Layout& layout)
{
    pugi::xml_document xml;
    pugi::xml_node root = xml.append_child("BWFXML");
    for (const TagName& name : travellingTags()) {
        const std::string text = tagOf(metadata, name.name);
        if (name.home != TagName::Home::Ixml || text.empty())
            continue;
        pugi::xml_node node = root;
        std::istringstream path{std::string(name.field)};
        for (std::string step; std::getline(path, step, '/');)
            node = node.child(step.c_str()).empty() ? node.append_child(step.c_str()) : node.child(step.c_str());
        node.text() = text.c_str();
    }
    addTrackList(root, layout);
    if (root.first_child().empty())
        return {};
    root.prepend_child("IXML_VERSION").text() = "1.5";
    std::ostringstream text;
    text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    xml.save(text, "\t", pugi::format_indent | pugi::format_no_declaration);
    return text.str();
}

std::string listEntry(std::string_view id, const std::string& content)
{
    return std::string(id) + littleEndian(content.size(), 4) + content + std::string(content.size() % 2, '\0');
}

/// A cue point counts frames in 32 bits, so one that lies later is left out.
void addCueChunks(std::vector<NewChunk>& chunks, const std::vector<Marker>& markers, int rate)
{
    std::string points;
    std::string labels; // these come first, as FFmpeg reads no further than them
    std::string texts;
    int count = 0;
    for (const Marker& marker : markers) {
        const std::int64_t frame = std::llround(marker.time * rate);
        const std::int64_t length = std::llround(marker.length * rate);
        if (std::max(frame, length) >= 1LL << 32)
            continue;
        const std::string id = littleEndian(++count, 4);
        points += id + littleEndian(frame, 4) + "data" + littleEndian(0, 8) + littleEndian(frame, 4);
        if (length > 0)
            texts += listEntry("ltxt", id + littleEndian(length, 4) + "rgn " + littleEndian(0, 8));
        if (!marker.label.empty())
            labels += listEntry("labl", id + marker.label + '\0');
        if (!marker.note.empty())
            texts += listEntry("note", id + marker.note + '\0');
    }
    if (count > 0)
        chunks.push_back({"cue ", littleEndian(count, 4) + points});
    if (!labels.empty() || !texts.empty())
        chunks.push_back({"LIST", "adtl" + labels + texts});
}

/// ID3 2.4 writes sizes with seven bits to a byte.
std::string id3Size(std::size_t size)
{
    return {char(size >> 21 & 0x7F), char(size >> 14 & 0x7F), char(size >> 7 & 0x7F), char(size & 0x7F)};
}

/// The 3 stands for UTF-8. Comments and lyrics have a language, here the unknown one, and an empty description.
std::string id3Frame(const TagName& name, const std::string& text)
{
    const std::string heading = name.field.empty()                             ? std::string(name.name) + '\0'
                                : name.field == "COMM" || name.field == "USLT" ? std::string("XXX") + '\0'
                                                                               : std::string();
    const std::string content = '\3' + heading + text;
    return std::string(name.field.empty() ? "TXXX" : name.field) + id3Size(content.size()) + littleEndian(0, 2) +
           content;
}

void addSongChunks(std::vector<NewChunk>& chunks, const Metadata& metadata)
{
    std::string info;
    std::string frames;
    for (const TagName& name : travellingTags()) {
        const std::string text = tagOf(metadata, name.name);
        if (name.home != TagName::Home::Song || text.empty())
            continue;
        if (!name.info.empty())
            info += listEntry(name.info, text + '\0');
        frames += id3Frame(name, text);
    }
    if (!info.empty())
        chunks.push_back({"LIST", "INFO" + info});
    if (!frames.empty())
        chunks.push_back({"id3 ", "ID3\4" + littleEndian(0, 2) + id3Size(frames.size()) + frames});
}

} // namespace

std::vector<NewChunk> metadataChunks(const Metadata& metadata, const Layout& layout, int rate)
{
    std::vector<NewChunk> chunks;
    if (std::string ixml = ixmlContent(metadata, layout); !ixml.empty())
        chunks.push_back({"iXML", std::move(ixml)});
    addCueChunks(chunks, metadata.markers, rate);
    addSongChunks(chunks, metadata);
    return chunks;
}

} // namespace periphon::io
