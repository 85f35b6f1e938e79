#include "io/audio/channels/ChannelNames.h"

#include "io/audio/Riff.h"
#include "io/file/Lines.h"

#include <pugixml.hpp>

namespace periphon::io {

std::vector<std::string> channelNamesOf(const Path& file, int channels)
{
    constexpr int mostBytes = 1 << 18; // a track takes about 200
    std::vector<std::string> names(channels);
    pugi::xml_document xml;
    if (!xml.load_string(ChunkList(FileView(file)).content("iXML", mostBytes).c_str()))
        return names;
    int listed = 0;
    for (const pugi::xml_node& track : xml.child("BWFXML").child("TRACK_LIST").children("TRACK")) {
        // CHANNEL_INDEX counts the recorder's inputs, and not the file's channels.
        const int number = track.child("INTERLEAVE_INDEX").text().as_int(++listed);
        if (number >= 1 && number <= channels)
            names[number - 1] = excerptOf(trimmed(track.child_value("NAME")));
    }
    return names;
}

} // namespace periphon::io
