#pragma once

#include "io/audio/channels/ChannelNames.h"
#include "io/audio/channels/FormatGuess.h"
#include "io/file/Files.h"
#include "scene/model/Source.h"

#include <compare>
#include <optional>
#include <string>
#include <vector>

namespace periphon::ui {

/// Which channels of some files make up which source, and in what format. It is a plain value with no widgets, and the
/// functions that say so read the files.
class ImportPlan {
public:
    struct File {
        /// Reads the header, and throws if the file cannot be used. With no track, a film's main one is chosen.
        static File open(const io::Path& path, std::optional<int> track = std::nullopt);

        scene::Recording recording;
        io::ChannelNames tracks;
        std::optional<io::Arrangement> field = {}; ///< the sound field that the file says it holds
    };

    struct Channel {
        int file;
        int index;

        auto operator<=>(const Channel&) const = default;
    };

    /// The channels of one source, in the files' order. They are of one file, or each is a mono file.
    struct Group {
        std::vector<Channel> channels = {};
        scene::Format format = {};
        std::optional<io::FormatGuess> guess = {}; ///< has no value until guessFormats() has listened to the group
    };

    enum class Grouping { EachChannel, Fours, OneArray };

    /// No channel is used yet.
    explicit ImportPlan(std::vector<File> files) : m_files(std::move(files)) {}

    const std::vector<File>& files() const { return m_files; }
    /// In the order of their first channels.
    const std::vector<Group>& groups() const { return m_groups; }
    std::optional<int> groupOf(const Channel& channel) const;
    bool mayJoin(const Channel& channel, const Group& group) const;
    /// The formats that a microphone with these channels may have. There is none if they are too many.
    std::vector<scene::Format> formatsOf(const Group& group) const;
    std::string nameOf(const Group& group) const;

    /// Groups the channels of each file as its tags and its sound suggest. It reads the files.
    void guessGroups();
    /// Takes another track of that film, and groups its channels anew. It reads the film.
    void setTrack(int file, int track);
    /// Gives each group that has changed a format, which reads the files. An array stays an array.
    void guessFormats();

    /// Mono files count as the channels of one more file. What is left over from the fours is a microphone each.
    void regroup(Grouping grouping);
    /// Moves the channel into that group, into a new one if the index is past the last, or out of use.
    void assign(const Channel& channel, std::optional<int> group);
    /// With `forAll`, every group of as many channels gets the format.
    void setFormat(int group, const scene::Format& format, bool forAll);

    /// A microphone for each group, at no place yet. It reads the files.
    std::vector<scene::Source> microphones(base::Warnings& warnings) const;

private:
    /// Whether it is a mono file that can be listed with others. One of the tracks of a film cannot.
    bool isMono(const Channel& channel) const;
    std::vector<Channel> channelsOf(int file) const;
    /// In the format of unplaced channels.
    scene::Recording recordingOf(const Group& group) const;
    /// The sound field that tags or names make of exactly these channels.
    std::optional<io::FormatGuess> statedField(const std::vector<Channel>& channels) const;
    Group guessed(std::vector<Channel> channels) const;
    std::vector<Group> guessGroupsOf(int file) const;
    void tidy();

    std::vector<File> m_files;
    std::vector<Group> m_groups;
};

} // namespace periphon::ui
