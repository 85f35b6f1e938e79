#include "scene/model/Recording.h"

#include <algorithm>
#include <utility>

namespace periphon::scene {

int Recording::playedTrack() const
{
    const auto main = std::ranges::find_if(tracks, &SoundTrack::isMain);
    return track.value_or(main == tracks.end() ? 0 : static_cast<int>(main - tracks.begin()));
}

Recording Recording::wholeFile() const
{
    if (pickedChannels.empty())
        return *this;
    Recording whole = *this;
    whole.format = Format::unplaced(fileChannels);
    whole.channels = std::exchange(whole.fileChannels, 0);
    whole.pickedChannels.clear();
    return whole;
}

bool Recording::hasHeadLockedPair() const
{
    return format.kind == Format::Kind::Ambix && channels > space::fieldChannels &&
           space::ambisonicOrder(space::Convention::Ambix, channels - 2) > 0;
}

Recording Recording::headLockedPair() const
{
    Recording pair = *this;
    pair.format = Format::of(Format::Kind::Binaural);
    if (!hasHeadLockedPair())
        return pair;
    pair.channels = 2;
    if (!channelFiles.empty()) {
        pair.channelFiles = {channelFiles[channels - 2], channelFiles[channels - 1]};
        pair.file = pair.channelFiles.front().file;
    } else {
        pair.fileChannels = channelsOfFile();
        pair.pickedChannels = {channels - 2, channels - 1};
        if (!pickedChannels.empty())
            pair.pickedChannels = {pickedChannels[channels - 2], pickedChannels[channels - 1]};
    }
    return pair;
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
           channelsOfFile() == other.channelsOfFile() && track == other.track && tracks == other.tracks;
}

} // namespace periphon::scene
