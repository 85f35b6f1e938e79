#include "io/audio/remux/SoundBoxes.h"

#include "io/audio/codecs/MovieBoxes.h"

#include <cmath>

namespace periphon::io {

namespace {

constexpr int boxHeadBytes = 8;

} // namespace

std::string layoutBox(std::uint32_t mask, int channels)
{
    constexpr std::uint32_t byBitmap = 1 << 16; // whose bits are those of a WAV mask
    constexpr std::uint32_t discrete = 147 << 16;
    return movieBox("chan", bigEndian(0, 4) + bigEndian(mask != 0 ? byBitmap : discrete | channels, 4) +
                                bigEndian(mask, 4) + bigEndian(0, 4));
}

std::string ambixBox(int channels)
{
    // The zeros say version 0, periphonic, ACN and SN3D.
    const auto order = std::lround(std::sqrt(channels)) - 1;
    std::string content = bigEndian(0, 2) + bigEndian(order, 4) + bigEndian(0, 2) + bigEndian(channels, 4);
    for (int channel = 0; channel < channels; ++channel)
        content += bigEndian(channel, 4);
    return movieBox("SA3D", content);
}

std::string channelBoxesOf(const FileView& movie, int trak)
{
    const std::string description = sampleDescriptionOf(movie, trak);
    std::string boxes;
    for (const char* name : {"chan", "chnl", "SA3D", "prph"})
        if (const std::optional<std::string_view> content = boxInDescription(description, name))
            boxes += movieBox(name, *content);
    return boxes;
}

void describeChannels(AtomicFile& movie, int trak, const std::string& boxes)
{
    const FileView file(movie.temporary());
    std::vector<MovieBox> parents = pathToDescription(file, trak);
    const MovieBox list = parents.back();
    if (list.end == 0 || parents.front().end != file.size())
        throw cannotWrite(movie.target(), base::Text::tr("its header is not where FFmpeg used to write it"));
    // The list has a version and a count, and then the one description, which the new boxes extend.
    parents.push_back({list.offset + 2 * boxHeadBytes, list.end});

    const std::string description = sampleDescriptionOf(file, trak);
    const std::optional<std::string_view> old = boxInDescription(description, "chan");
    if (old && (boxes.find("chan") != std::string::npos || boxes.find("SA3D") != std::string::npos))
        movie.writeAt(list.offset + (old->data() - description.data()) - 4, std::string_view("free"));
    movie.writeAt(list.end, boxes + file.bytesAt(list.end, file.size() - list.end));
    for (const MovieBox& parent : parents)
        movie.writeAt(parent.offset - boxHeadBytes,
                      bigEndian(parent.end - parent.offset + boxHeadBytes + boxes.size(), 4));
}

} // namespace periphon::io
