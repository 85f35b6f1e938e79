#pragma once

#include "scene/model/Format.h"
#include "scene/model/Keyframes.h"
#include "scene/settings/Settings.h"

#include <map>
#include <set>

namespace periphon::scene {

/// Stays the same through edits, and is not saved.
using SourceId = int;

/// An audio file, as its header describes it.
struct Recording {
    std::filesystem::path file;
    Format format;
    int channels = 0;
    int rate = 0;
    base::FrameCount frames = 0;
    std::vector<Recording> capsuleFiles = {}; ///< of an array with a file for each capsule; `file` is then the first

    double seconds() const { return double(frames) / rate; }

    /// Of B-format, only those of the first order are read.
    int usedChannels() const { return format.convention() ? std::min(channels, space::fieldChannels) : channels; }

    /// Its length after conversion to another rate.
    base::FrameCount framesAt(int otherRate) const { return (frames * otherRate + rate - 1) / rate; }
    bool operator==(const Recording& other) const;
};

/// Whatever makes a sound: a recording that is played, a beamformer, or a spot where beams cross.
struct Source {
    enum class Role { Sound, Beam, Spot };
    enum class Kind { Point, Bed, Field, Beam, Spot };

    /// With no recording, it is simulated.
    static Source beamAt(const space::Vector3& position, const Recording& recording);
    static Source spotAt(const space::Vector3& position);

    SourceId id = 0;
    std::string name;
    Recording recording;
    std::vector<Keyframe> path; ///< none for a bed or a field, and one for a point that stands still
    double gainDb = 0;
    bool muted = false;
    bool solo = false;
    std::vector<methods::SpeechRegion> speechRegions;
    std::vector<methods::Wedge> wedges;
    SettingValues settings;
    std::string unknownKeys; ///< JSON that this version does not understand, kept for saving
    Role role = Role::Sound;
    std::optional<space::Vector3> aim = {}; ///< of a beam
    Clip clip = {};
    std::vector<SourceId> beams = {};             ///< of a spot
    std::vector<GainKeyframe> gainKeyframes = {}; ///< added to its gain

    bool hasRecording() const { return recording.channels > 0; }
    /// Its file was not found. It is silent, and keeps all else for when the file is found again.
    bool isMissing() const { return !hasRecording() && !recording.file.empty(); }
    TimeRange span() const { return clip.span(recording.seconds()); } ///< of one that has a recording
    Kind kind() const;
    bool operator==(const Source&) const = default;
};

/// Moves its whole path, so that it is at that place at that time.
void moveSource(Source& source, double seconds, const space::Vector3& place);
/// Starts its clip at another time. Its keyframes go along.
void moveClip(Source& source, double start);

struct Listener {
    space::Vector3 position;        ///< the loudspeakers stand around it
    space::Orientation orientation; ///< of the head, which matters on headphones only

    bool operator==(const Listener&) const = default;
};

/// Everything that a render depends on, as a plain value.
struct Scene {
    std::vector<Source> sources;
    space::Layout speakers = *space::Layout::named("5.1");
    Listener listener;
    SettingValues settings;
    std::optional<int> statedRate;
    std::string unknownKeys;

    /// Channels, for listening only: an export has them all.
    std::set<int> mutedSpeakers;
    std::set<int> soloSpeakers;
    std::map<int, int> deviceChannels; ///< of the loudspeakers that the user has patched
    std::optional<TimeRange> loop;
    /// For a stem: all else is left out of the mix. It is not saved.
    std::optional<SourceId> onlyPart;

    /// The scene of a bare audio file: its own loudspeakers if it is surround, else 5.1.
    static Scene of(const Recording& recording);

    /// Gives the source an id and a name of its own.
    Source& add(Source source);
    void remove(SourceId id);

    /// The wanted name, with a number after it if anything but `owner` has it.
    std::string freeName(const std::string& wanted, SourceId owner) const;
    const Source* find(SourceId id) const;
    Source* find(SourceId id);

    int rate() const;

    /// Until the last source ends; a room's tail comes after.
    base::FrameCount frames() const;
    double seconds() const { return double(frames()) / rate(); }

    /// A beam is heard only through its spots, unless it is soloed.
    bool isAudible(const Source& source) const;
    bool isSpeakerAudible(int channel) const;

    Settings resolved() const;
    Settings resolved(const Source& source) const;

    /// Sets the values for the scene, and takes them from every source that has its own.
    void impose(const SettingValues& values);

    /// Throws a UsageError if no source has the name.
    void soloOnly(const std::string& name);

    bool operator==(const Scene&) const = default;
};

} // namespace periphon::scene
