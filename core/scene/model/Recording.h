#pragma once

#include "base/Units.h"
#include "scene/model/Format.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace periphon::scene {

/// One of the tracks of sound that a film offers. The texts are the file's own, and may be empty.
struct SoundTrack {
    std::string language = {};
    std::string title = {};
    std::string codec = {};
    std::string layout = {}; ///< its usual name, such as 5.1, if it has one
    int channels = 0;
    /// If it is a bed that the film holds as a mono track for each channel: those tracks, counted from 0.
    std::vector<int> monoTracks = {};
    bool isMain = false; ///< it plays when none is chosen

    bool operator==(const SoundTrack&) const = default;
};

/// An audio file as its header describes it, or some channels of one, or a mono file for each channel.
struct Recording {
    std::filesystem::path file; ///< the first of `channelFiles`, if there are any
    Format format;
    int channels = 0; ///< after picking
    int rate = 0;
    base::FrameCount frames = 0;
    std::vector<Recording> channelFiles = {};
    /// The channels of `file` that are used, in order and counted from 0. With none, all are used. A recording that
    /// has `channelFiles` picks no channels.
    std::vector<int> pickedChannels = {};
    int fileChannels = 0;                ///< that `pickedChannels` are picked from; read it through channelsOfFile()
    std::optional<int> track = {};       ///< the film's track of sound that was chosen, counted from 0
    std::vector<SoundTrack> tracks = {}; ///< empty unless there are several to choose from
    /// The first version of the scene file whose program plays this file as it is played now.
    int sceneVersion = 1;
    bool hasPicture = false; ///< it is the sound of a film, into which a mix can be put back

    /// Its header has been read, so it can be played.
    bool isPresent() const { return channels > 0; }
    /// It names a file that was not found or cannot be used.
    bool isMissing() const { return !isPresent() && !file.empty(); }

    base::Seconds seconds() const { return rate > 0 ? double(frames) / rate : 0; }
    /// Its length after conversion to another rate.
    base::FrameCount framesAt(int otherRate) const { return rate > 0 ? (frames * otherRate + rate - 1) / rate : 0; }

    /// Of B-format, only the channels of the first order are read.
    int usedChannels() const { return format.convention() ? std::min(channels, space::fieldChannels) : channels; }
    /// The number of channels before picking.
    int channelsOfFile() const { return pickedChannels.empty() ? channels : fileChannels; }

    /// The chosen track, or else the main one.
    int playedTrack() const;

    /// It is AmbiX that ends in two channels of stereo which turn with neither the field nor the head.
    bool hasHeadLockedPair() const;
    /// Those two channels, as sound that is meant for the ears. A recording that is missing stays so.
    Recording headLockedPair() const;

    /// The same file with all of its channels.
    Recording wholeFile() const;
    /// Its one file, or the file of each channel.
    std::vector<std::filesystem::path> files() const;

    bool operator==(const Recording& other) const;
};

} // namespace periphon::scene
