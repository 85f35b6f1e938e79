#pragma once

#include "scene/model/Keyframes.h"

#include <functional>
#include <span>
#include <variant>

namespace periphon::scene {

/// Stays the same through edits, and is not saved.
using SourceId = int;

/// Gives the recording that is to take the place of another.
using RecordingChange = std::function<Recording(const Recording&)>;

/// What a source plays. All clips have the same format and number of channels, but their rates may differ. Clips that
/// overlap add up.
struct Track {
    /// The source's own file, which clips play unless they name another. It is empty if every clip names its own.
    base::Shared<Recording> recording = {};
    std::vector<Clip> clips = {};

    /// One clip of the whole recording, or no clips if it names no file.
    static Track of(const base::Shared<Recording>& recording);

    /// Whether the clip plays another file than the source's. Taking other channels of the same file does not count.
    bool hasOwnFile(const Clip& clip) const
    {
        return clip.recording->file != recording->file || clip.recording->channelFiles != recording->channelFiles;
    }
    /// Calls `change` once for each distinct recording. Clips that shared a recording still do afterwards.
    void changeRecordings(const RecordingChange& change);
    void setFormat(const Format& format);

    bool operator==(const Track&) const = default;
};

/// A point source, a bed or a sound field.
struct Sound {
    Track track = {};
    std::vector<methods::SpeechRegion> speechRegions = {}; ///< of the track's own file
    std::vector<methods::Wedge> wedges = {};

    bool operator==(const Sound&) const = default;
};

/// A beamformer. If its track has no file, it is simulated: it picks up the scene's point sources.
struct Microphone {
    Track track = {};
    std::optional<space::Vector3> aim = {};
    int link = 0; ///< Microphones that have the same number, other than 0, move in time together.

    bool operator==(const Microphone&) const = default;
};

/// A virtual spot microphone, where the beams of some microphones cross.
struct Spot {
    std::vector<SourceId> microphones = {};

    bool operator==(const Spot&) const = default;
};

/// Whatever makes a sound in a scene.
struct Source {
    enum class Kind { Point, Bed, Field, Beam, Spot };

    /// A sound that plays the whole recording.
    static Source of(const base::Shared<Recording>& recording);
    /// With an empty recording, it is simulated.
    static Source beamAt(const space::Vector3& position, const Recording& recording);
    static Source spotAt(const space::Vector3& position);

    SourceId id = 0;
    std::string name = {};
    Trajectory path = {}; ///< has no keyframe for a bed or a field, and one for whatever stands still
    double gainDb = 0;
    GainEnvelope gainKeyframes = {}; ///< added to `gainDb`
    bool muted = false;
    bool solo = false;
    SettingValues settings = {};
    std::string unknownKeys = {}; ///< JSON that this version does not understand, kept for saving
    std::variant<Sound, Microphone, Spot> content = {};

    /// Each of these is null for a source of another kind. Sounds and microphones have a track.
    const Sound* sound() const { return std::get_if<Sound>(&content); }
    Sound* sound() { return std::get_if<Sound>(&content); }
    const Microphone* microphone() const { return std::get_if<Microphone>(&content); }
    Microphone* microphone() { return std::get_if<Microphone>(&content); }
    const Spot* spot() const { return std::get_if<Spot>(&content); }
    Spot* spot() { return std::get_if<Spot>(&content); }
    const Track* track() const;
    Track* track();

    Kind kind() const;
    /// Its track's clips. A spot has none.
    std::span<const Clip> clips() const;
    /// The first of its clips whose recording is present, or null.
    const Clip* firstPresentClip() const;
    /// Whether it is a spot that uses that microphone.
    bool uses(SourceId microphoneId) const;

    /// The recording that gives the source its format: the track's own if that is present, or else the first clip's
    /// that is. If none is present, it is a missing one or an empty one.
    const Recording& recording() const;
    bool hasRecording() const { return recording().isPresent() && !isMissing(); }
    /// None of the files that it plays was found. It is silent, and keeps all else for when they are found again.
    bool isMissing() const;
    /// It is an array whose capsules have not been given yet.
    bool isUnfinished() const { return recording().format.isUnfinished(); }
    /// A source that is missing or unfinished is silent, and no spot or analysis uses it.
    bool takesPart() const { return !isMissing() && !isUnfinished(); }
    /// From the start of its earliest clip to the end of its latest.
    TimeRange span() const;
    /// The clip's own regions if it has a file of its own, and else the sound's.
    const std::vector<methods::SpeechRegion>& speechRegionsOf(const Clip& clip) const;
    std::vector<methods::SpeechRegion>& speechRegionsOf(Clip& clip);

    bool operator==(const Source&) const = default;
};

/// Moves its whole path, so that it is at that place at that time.
void moveSource(Source& source, base::Seconds seconds, const space::Vector3& place);
/// Moves all its clips in time, so that the earliest starts then. Its keyframes go along.
void moveClip(Source& source, base::Seconds start);

} // namespace periphon::scene
