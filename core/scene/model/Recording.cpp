#include "scene/model/Recording.h"

namespace periphon::scene {

Recording Recording::wholeFile() const
{
    return pickedChannels.empty() ? *this : Recording{file, Format::unplaced(fileChannels), fileChannels, rate, frames};
}

std::vector<std::filesystem::path> Recording::files() const
{
    std::vector<std::filesystem::path> all;
    all.reserve(channelFiles.size());
    for (const Recording& channel : channelFiles)
        all.push_back(channel.file);
    if (all.empty() && !file.empty())
        all.push_back(file);
    return all;
}

/// Written out, because clang 16 crashes on a defaulted comparison of a type that contains itself.
bool Recording::operator==(const Recording& other) const
{
    return file == other.file && format == other.format && channels == other.channels && rate == other.rate &&
           frames == other.frames && channelFiles == other.channelFiles && pickedChannels == other.pickedChannels &&
           channelsOfFile() == other.channelsOfFile();
}

} // namespace periphon::scene
