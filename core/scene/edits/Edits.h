#pragma once

#include "scene/model/Scene.h"
#include "scene/settings/Presets.h"

/// Changes to a scene that more than one part of the window makes.
namespace periphon::scene {

/// For the source, or with no source for the scene. A value that would be inherited anyway is not stored.
void setSetting(Scene& scene, Source* source, const std::string& key, const SettingValue& value);

/// Where the playhead is, and whether moving a source writes its path there.
struct Playhead {
    double seconds = 0;
    bool records = false;
};

/// Sets a keyframe at the playhead while it records, and else moves the whole path.
void placeSource(Source& source, const Playhead& playhead, const space::Vector3& place);
/// A source that stood still keeps its place at the start.
void setPlaceKeyframe(Source& source, double seconds, const space::Vector3& place);
/// Of a path with two or more.
void removePlaceKeyframe(Source& source, int index);
bool takesPath(const Source& source);
/// When a new path is travelled: the loop range if the source sounds in it, or else its clip, or the whole scene.
TimeRange pathTime(const Scene& scene, const Source& source);

/// Starts one clip at another time. The keyframes go along only if it is the source's only clip.
void moveOneClip(Source& source, std::size_t clip, base::Seconds start);

/// A keyframe that holds the gain which the source has then.
void keyGain(Source& source, double seconds);
/// Overrules the detector for what the source plays in that time of the scene.
void markSpeech(Source& source, const TimeRange& range, bool speech);
/// How far under full scale the peak lies once an overload has been removed.
inline constexpr double overloadHeadroomDb = 0.5;
/// Lowers the output by at least the overload and the headroom.
void removeOverload(Scene& scene, double overloadDb);

/// Of the sound and of all its clips.
bool hasSpeechRegions(const Source& sound);
void clearSpeechRegions(Source& sound);

void applyPreset(Scene& scene, Source& source, const Preset& preset);

/// Around the listener, clear of the microphones that are there.
space::Vector3 nextMicrophonePlace(const Scene& scene);

/// With a beam from every microphone.
Source spotOfAllBeams(const Scene& scene, const space::Vector3& place, const std::string& name);

} // namespace periphon::scene
