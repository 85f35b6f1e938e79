#pragma once

#include "scene/model/Scene.h"

#include <initializer_list>
#include <map>
#include <set>
#include <vector>

namespace periphon::scene {

/// How one scene differs from another, so that each part of the window can skip a change that does not concern it.
struct SceneChange {
    /// What can change in a source.
    enum class Aspect {
        Name,
        Kind,          ///< as Source::kind() gives it
        Place,         ///< its path, or a microphone's aim
        Gain,          ///< or its gain keyframes
        Listening,     ///< mute or solo
        Media,         ///< the recordings that it and its clips name
        Clips,         ///< their number, times, fades or gains
        SpeechRegions, ///< its own or a clip's
        Settings,      ///< or a field's wedges
        Microphones,   ///< of a spot
    };
    using Aspects = std::initializer_list<Aspect>;

    /// The sources that both scenes share are not looked at.
    static SceneChange between(const Scene& before, const Scene& after);

    std::vector<SourceId> added;
    std::vector<SourceId> removed;
    bool reordered = false;
    std::map<SourceId, std::set<Aspect>> changed;
    bool speakers = false;
    bool monitoring = false; ///< the loudspeakers' mutes, solos or device channels
    bool listener = false;
    bool settings = false; ///< of the scene, or its rate
    bool loop = false;
    bool floorPlan = false;

    /// Whether sources came, went or changed places.
    bool affectsList() const { return !added.empty() || !removed.empty() || reordered; }
    /// Whether anything changed that belongs to no source.
    bool affectsScene() const { return speakers || monitoring || listener || settings || loop || floorPlan; }
    /// Whether that source came, went or changed in one of those aspects.
    bool affects(SourceId id, Aspects aspects) const;
    /// Whether the list changed, or any source in one of those aspects.
    bool affectsAny(Aspects aspects) const;
};

/// An edit may copy a source and then leave it as it was. This makes `after` share such sources with `before` again.
void shareUnchangedSources(const Scene& before, Scene& after);

} // namespace periphon::scene
