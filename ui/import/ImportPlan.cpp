#include "ui/import/ImportPlan.h"

#include "io/audio/Probe.h"
#include "io/audio/channels/ChannelFiles.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace io;

namespace {

bool isSoundField(const Format& format)
{
    return format.convention() || format.kind == Format::Kind::AFormat;
}

} // namespace

ImportPlan::File ImportPlan::File::open(const Path& path, std::optional<int> track)
{
    Recording recording;
    try {
        Warnings ignored; // they come again when the channels are opened as what they are
        recording = openRecording(path, std::nullopt, ignored, {}, track);
    } catch (const FormatNeeded& untagged) {
        recording = untagged.recording();
    }
    if (!recording.tracks.empty()) // the sheet shows it, so nothing is assumed in silence
        recording.track = recording.playedTrack();
    File file{recording.wholeFile(), ChannelNames(path, recording.channelsOfFile())};
    if (isSoundField(recording.format)) {
        file.field = {recording.format, recording.pickedChannels};
        std::vector<int>& channels = file.field->channels;
        channels.resize(recording.channels - (recording.hasHeadLockedPair() ? 2 : 0));
        if (recording.pickedChannels.empty())
            std::iota(channels.begin(), channels.end(), 0);
    }
    return file;
}

std::optional<int> ImportPlan::groupOf(const Channel& channel) const
{
    for (int group = 0; group < std::ssize(m_groups); ++group)
        if (std::ranges::binary_search(m_groups[group].channels, channel))
            return group;
    return std::nullopt;
}

bool ImportPlan::isMono(const Channel& channel) const
{
    const Recording& recording = m_files[channel.file].recording;
    return recording.channels == 1 && recording.tracks.empty();
}

bool ImportPlan::mayJoin(const Channel& channel, const Group& group) const
{
    const Channel& other = group.channels.front();
    return channel.file == other.file || (isMono(channel) && isMono(other));
}

std::vector<Format> ImportPlan::formatsOf(const Group& group) const
{
    if (group.channels.size() == 1)
        return {*Format::named("mono")};
    std::vector<Format> formats = formatsFor(recordingOf(group));
    std::erase_if(formats, [size = static_cast<int>(group.channels.size())](const Format& format) {
        // Head-locked stereo is no part of a microphone.
        return format.isBed() || format.isStream() ||
               (format.convention() && ambisonicOrder(*format.convention(), size) == 0);
    });
    return formats;
}

std::string ImportPlan::nameOf(const Group& group) const
{
    const Channel& first = group.channels.front();
    const File& file = m_files[first.file];
    std::string stem = file.recording.file.stem().string();
    if (group.channels.size() == 1 && !file.tracks.names[first.index].empty())
        return file.tracks.names[first.index];
    if (std::ssize(group.channels) > file.recording.channels && isSoundField(group.format))
        return nameOfChannelFiles(recordingOf(group).files());
    if (std::ssize(group.channels) >= file.recording.channels)
        return stem;
    const std::string last = group.channels.size() > 1 ? "-" + std::to_string(group.channels.back().index + 1) : "";
    return stem + " " + std::to_string(first.index + 1) + last;
}

std::vector<ImportPlan::Channel> ImportPlan::channelsOf(int file) const
{
    std::vector<Channel> channels(m_files[file].recording.channels);
    for (int index = 0; index < std::ssize(channels); ++index)
        channels[index] = {file, index};
    return channels;
}

Recording ImportPlan::recordingOf(const Group& group) const
{
    Recording recording = m_files[group.channels.front().file].recording;
    const int count = static_cast<int>(group.channels.size());
    for (const Channel& channel : group.channels) {
        if (count > recording.channels)
            recording.channelFiles.push_back(m_files[channel.file].recording);
        else if (count < recording.channels)
            recording.pickedChannels.push_back(channel.index);
    }
    recording.fileChannels = std::exchange(recording.channels, count);
    recording.format = Format::unplaced(count);
    return recording;
}

std::optional<FormatGuess> ImportPlan::statedField(const std::vector<Channel>& channels) const
{
    const File& file = m_files[channels.front().file];
    if (channels.size() > 1 && isMono(channels.front())) {
        const std::vector<Path> files = recordingOf({channels}).files();
        const std::optional<ChannelSet> set = ChannelSet::of(files);
        if (!set || !isSoundField(set->format))
            return std::nullopt;
        Warnings ignored;
        if (set->lacksConvention)
            return FormatGuess{openChannelFiles(files, std::nullopt, ignored).format,
                               Text::tr("the files are named as B-format, and their levels suggest this kind")};
        return FormatGuess{set->format, Text::tr("the files' names say so"), true};
    }
    std::vector<int> indices(channels.size());
    std::ranges::transform(channels, indices.begin(), &Channel::index);
    // A whole file is put in order when it is opened, but picked channels play in the order of the sheet.
    const bool isWhole = std::ssize(channels) == file.recording.channels;
    if (file.field && (file.field->channels == indices || (isWhole && file.field->channels.size() == indices.size())))
        return FormatGuess{file.field->format, Text::tr("the file's tag says so"), true};
    const std::optional<Arrangement> named = file.tracks.picked(indices).arrangement();
    if (named && isSoundField(named->format) && named->channels.size() == indices.size() &&
        std::ranges::is_sorted(named->channels))
        return FormatGuess{named->format, Text::tr("the tracks' names say so"), true};
    return std::nullopt;
}

ImportPlan::Group ImportPlan::guessed(std::vector<Channel> channels) const
{
    Group group{std::move(channels)};
    group.guess = statedField(group.channels);
    if (!group.guess)
        group.guess = guessFormat(recordingOf(group));
    const std::vector<Format> formats = formatsOf(group);
    if (std::ranges::count(formats, group.guess->format) > 0)
        group.format = group.guess->format;
    else if (!formats.empty()) // only an array may have channels that are no sound field
        group.format = formats.back();
    return group;
}

std::vector<ImportPlan::Group> ImportPlan::guessGroupsOf(int file) const
{
    const std::vector<Channel> channels = channelsOf(file);
    const std::optional<Arrangement>& field = m_files[file].field;
    if (field && field->channels.size() == channels.size())
        return {guessed(channels)};
    if (m_files[file].recording.hasHeadLockedPair())
        return {guessed({channels.begin(), channels.end() - 2})};
    std::vector<Group> parts;
    for (auto next = channels.begin(); next != channels.end(); next += std::ssize(parts.back().channels)) {
        if (channels.end() - next >= fieldChannels)
            if (Group four = guessed({next, next + fieldChannels});
                field ? statedField(four.channels).has_value() : isSoundField(four.guess->format)) {
                parts.push_back(std::move(four));
                continue;
            }
        parts.push_back(guessed({*next}));
    }
    if (channels.size() <= 2 || parts.size() == 1 || field)
        return parts;

    // The upper channels of higher orders are all about equally loud, and so look like N3D when taken by fours.
    const bool severalFields = std::ranges::all_of(parts, [&](const Group& part) {
        return isSoundField(part.format) && part.guess->sure && part.format.kind != Format::Kind::N3d;
    });
    Group whole = guessed(channels);
    const Format& format = whole.guess->format;
    const bool isOne =
        format.isUnfinished() ||
        (isSoundField(format) && ambisonicOrder(Convention::Ambix, static_cast<int>(channels.size())) > 0);
    return isOne && !severalFields ? std::vector{std::move(whole)} : parts;
}

void ImportPlan::guessGroups()
{
    m_groups.clear();
    std::vector<Path> paths(m_files.size());
    std::ranges::transform(m_files, paths.begin(), [](const File& file) { return file.recording.file; });
    for (const std::vector<Path>& set : groupChannelFiles(paths)) {
        std::vector<Channel> channels;
        for (int file = 0; set.size() > 1 && file < std::ssize(paths); ++file)
            if (std::ranges::count(set, paths[file]) > 0)
                channels.push_back({file, 0});
        if (!channels.empty() && statedField(channels))
            m_groups.push_back(guessed(channels));
    }
    for (int file = 0; file < std::ssize(m_files); ++file)
        if (!groupOf({file, 0}))
            std::ranges::move(guessGroupsOf(file), std::back_inserter(m_groups));
    tidy();
}

void ImportPlan::setTrack(int file, int track)
{
    m_files[file] = File::open(m_files[file].recording.file, track);
    std::erase_if(m_groups, [file](const Group& group) { return group.channels.front().file == file; });
    std::ranges::move(guessGroupsOf(file), std::back_inserter(m_groups));
    tidy();
}

void ImportPlan::guessFormats()
{
    for (Group& group : m_groups) {
        if (group.guess)
            continue;
        const bool wasArray = group.format.kind == Format::Kind::Array;
        group = guessed(group.channels);
        if (const std::vector<Format> formats = formatsOf(group);
            wasArray && !formats.empty() && formats.back().isUnfinished())
            group.format = formats.back();
    }
}

void ImportPlan::regroup(Grouping grouping)
{
    std::vector<std::vector<Channel>> runs(1); // the first holds the mono files
    for (int file = 0; file < std::ssize(m_files); ++file) {
        if (isMono({file, 0}))
            runs.front().push_back({file, 0});
        else
            runs.push_back(channelsOf(file));
    }
    m_groups.clear();
    const bool array = grouping == Grouping::OneArray;
    for (const std::vector<Channel>& run : runs) {
        for (auto next = run.begin(); next != run.end(); next += std::ssize(m_groups.back().channels)) {
            const std::ptrdiff_t left = run.end() - next;
            const std::ptrdiff_t size = array                                                  ? left
                                        : grouping == Grouping::Fours && left >= fieldChannels ? fieldChannels
                                                                                               : 1;
            m_groups.push_back({{next, next + size}, array ? Format::array({}) : Format{}});
        }
    }
    tidy();
}

void ImportPlan::assign(const Channel& channel, std::optional<int> group)
{
    const std::optional<int> before = groupOf(channel);
    if (before == group)
        return;
    if (before) {
        std::erase(m_groups[*before].channels, channel);
        m_groups[*before].guess.reset();
    }
    if (group) {
        Group& joined = *group < std::ssize(m_groups) ? m_groups[*group] : m_groups.emplace_back();
        joined.channels.insert(std::ranges::upper_bound(joined.channels, channel), channel);
        joined.guess.reset();
    }
    // A group that is built channel by channel is an array on the way only because nothing else fits.
    for (Group& changed : m_groups)
        if (!changed.guess && changed.channels.size() <= fieldChannels)
            changed.format = {};
    tidy();
}

void ImportPlan::setFormat(int group, const Format& format, bool forAll)
{
    for (Group& other : m_groups)
        if (&other == &m_groups[group] || (forAll && other.channels.size() == m_groups[group].channels.size()))
            other.format = format;
}

void ImportPlan::tidy()
{
    std::erase_if(m_groups, [](const Group& group) { return group.channels.empty(); });
    std::ranges::sort(m_groups, {}, [](const Group& group) { return group.channels.front(); });
}

std::vector<Source> ImportPlan::microphones(Warnings& warnings) const
{
    std::vector<Source> sources;
    for (const Group& group : m_groups) {
        try {
            const Recording chosen = recordingOf(group);
            sources.push_back(Source::beamAt(
                {}, chosen.channelFiles.empty()
                        ? reopenRecording(chosen, group.format, warnings)
                        : openChannelFiles(inChannelOrder(chosen.files(), group.format), group.format, warnings)));
            sources.back().name = nameOf(group);
        } catch (const Error& error) {
            warnings.push_back(error.text());
        }
    }
    return sources;
}

} // namespace periphon::ui
