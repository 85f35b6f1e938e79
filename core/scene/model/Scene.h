#pragma once

#include "scene/model/FloorPlan.h"
#include "scene/model/SourceList.h"

#include <map>
#include <set>

namespace periphon::scene {

struct Listener {
    space::Vector3 position;        ///< the loudspeakers stand around it
    space::Orientation orientation; ///< of the head, which matters on headphones only

    bool operator==(const Listener&) const = default;
};

/// Everything that a render depends on, as a plain value. Copying it is cheap, because the copy shares the sources.
struct Scene {
    SourceList sources;
    space::Layout speakers = *space::Layout::named("5.1");
    Listener listener;
    SettingValues settings;
    std::optional<int> statedRate;
    std::string unknownKeys;

    /// Loudspeakers by their channel. These affect listening only; an export has every channel.
    std::set<int> mutedSpeakers;
    std::set<int> soloSpeakers;
    std::map<int, int> deviceChannels; ///< of the loudspeakers that the user has patched
    std::optional<TimeRange> loop;
    std::optional<FloorPlan> floorPlan;
    /// If set, only this source is mixed, which makes a stem. It is not saved.
    std::optional<SourceId> onlyPart;

    /// The scene of a bare audio file: its own loudspeakers if it is surround, else 5.1.
    static Scene of(const Recording& recording);

    /// Gives the source an id and a name of its own.
    Source& add(Source source);
    void remove(SourceId id);

    /// The wanted name, with a number after it if anything but `owner` has it.
    std::string freeName(const std::string& wanted, SourceId owner) const;
    const Source* find(SourceId id) const;
    /// For editing: the scene gets its own copy of that source.
    Source* find(SourceId id);

    /// The source must be in the scene. A copy of the handle keeps it alive as it is now.
    const base::Shared<Source>& handleOf(SourceId id) const;

    /// Each recording that a track or a clip names, once, in the order of first use.
    std::vector<base::Shared<Recording>> media() const;
    bool hasMissingMedia() const;
    /// Calls `change` once for each of media(). Sources whose recordings stay as they are remain shared.
    void changeMedia(const RecordingChange& change);

    int rate() const;

    /// The length until the last clip ends, without the room's tail.
    base::FrameCount frames() const;
    double seconds() const { return double(frames()) / rate(); }

    /// A beam is heard only through its spots, unless it is soloed.
    bool isAudible(const Source& source) const;
    bool isSpeakerAudible(int channel) const;

    Settings resolved() const;
    Settings resolved(const Source& source) const;

    /// Sets the values for the scene, and removes the sources' own values for those keys.
    void impose(const SettingValues& values);

    /// Throws a UsageError if no source has the name.
    void soloOnly(const std::string& name);

    bool operator==(const Scene&) const = default;
};

} // namespace periphon::scene
