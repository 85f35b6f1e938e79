#pragma once

#include "io/file/FileView.h"
#include "support/Media.h"

#include <string>
#include <vector>

/// Sound files with the tags that recorders, workstations and cameras give them, put together byte by byte.
namespace periphon::test {

inline std::string bigEndian(std::uint64_t value, int bytes)
{
    const std::string little = littleEndian(value, bytes);
    return {little.rbegin(), little.rend()};
}

inline std::string riffChunk(const std::string& id, const std::string& content)
{
    return id + littleEndian(content.size(), 4) + content + std::string(content.size() % 2, '\0');
}

/// `element` is NAME or FUNCTION, and `values` has commas between the tracks'.
inline std::string ixmlTracks(const QString& element, const QString& values)
{
    QString tracks;
    for (int index = 0; const QString& value : values.split(','))
        tracks += QString("<TRACK><INTERLEAVE_INDEX>%1</INTERLEAVE_INDEX><%2>%3</%2></TRACK>")
                      .arg(QString::number(++index), element, value);
    return riffChunk("iXML", "<BWFXML><TRACK_LIST>" + tracks.toStdString() + "</TRACK_LIST></BWFXML>");
}

inline std::string bextChunk(std::string description, const std::string& history = {})
{
    description.resize(602);
    return riffChunk("bext", description + history);
}

/// A WAV file with those chunks after its audio, and with a mask only if one is given.
inline Path taggedWav(Scratch& files, const AudioBuffer& audio, const std::string& chunks, std::uint32_t mask = 0,
                      const std::string& name = {})
{
    const Path file = files.sound(audio, 48000, name, (mask != 0 ? SF_FORMAT_WAVEX : SF_FORMAT_WAV) | SF_FORMAT_FLOAT);
    std::string bytes = bytesOf(file) + chunks;
    bytes.replace(4, 4, littleEndian(bytes.size() - 8, 4));
    if (mask != 0)
        bytes.replace(bytes.find("fmt ") + 28, 4, littleEndian(mask, 4));
    return files.text(file.filename().string(), bytes);
}

/// Those channels, counted from 1.
inline AudioBuffer inOrder(const AudioBuffer& audio, const std::vector<int>& channels)
{
    AudioBuffer some(int(channels.size()), audio.frames());
    for (int index = 0; index < some.channels(); ++index)
        copy(audio[channels[index] - 1], some[index]);
    return some;
}

/// A mono file for each channel, under those names.
inline std::vector<Path> monoFiles(Scratch& files, const AudioBuffer& audio, const std::vector<std::string>& names)
{
    std::vector<Path> paths(names.size());
    for (int channel = 0; channel < audio.channels(); ++channel)
        paths[channel] = files.sound(inOrder(audio, {channel + 1}), 48000, names[channel]);
    return paths;
}

} // namespace periphon::test
