#include "io/scene/MediaTable.h"

#include "io/audio/Probe.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/scene/SceneMedia.h"

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// Picking channels from a list of mono files gives another list.
MediaName withFilesPicked(const MediaName& name)
{
    MediaName picked{{}, true};
    for (const int channel : name.pickedChannels) {
        if (channel >= std::ssize(name.files))
            throw NoSuchChannel(
                Text::tr("%1 files are listed, so there is no channel %2").arg(name.files.size()).arg(channel + 1),
                static_cast<int>(name.files.size()));
        picked.files.push_back(name.files[channel]);
    }
    return picked;
}

} // namespace

Shared<Recording> MediaTable::open(MediaName name, const std::optional<Format>& stated)
{
    if (name.filePerChannel && !name.pickedChannels.empty())
        name = withFilesPicked(name);
    std::vector<Entry>& entries = m_entries[{name.files, name.filePerChannel, name.pickedChannels, name.track}];
    for (const Entry& entry : entries)
        if (entry.stated == stated || entry.recording->format == stated)
            return entry.recording;

    // The tags may give the format that another source has stated.
    const Shared<Recording> opened = probe(name, stated);
    const auto same = std::ranges::find(entries, opened, &Entry::recording);
    entries.push_back({stated, same != entries.end() ? same->recording : opened});
    return entries.back().recording;
}

Recording MediaTable::probe(const MediaName& name, const std::optional<Format>& stated)
{
    Recording recording{name.files.front(), stated.value_or(Format{})};
    recording.pickedChannels = name.pickedChannels;
    recording.track = name.track;
    if (name.filePerChannel)
        for (const Path& file : name.files)
            recording.channelFiles.push_back({file, {}});
    if (m_missing == MissingFiles::Keep && std::ranges::any_of(name.files, isGone))
        return recording;
    recording = reopenRecording(recording, stated, m_warnings);
    // A list gives its files an order, and a scene's settings may decode Lt/Rt already.
    if (const std::optional<ChannelDoubt> doubt = stated ? std::nullopt : doubtAbout(recording);
        doubt && doubt->kind != ChannelDoubt::Kind::Unnamed && doubt->kind != ChannelDoubt::Kind::Matrixed)
        m_warnings.push_back(Text::tr("%1. Give the source a \"format\" or \"channels\" to change that")
                                 .arg(doubt->warningFor(recording)));
    return recording;
}

} // namespace periphon::io
