#pragma once

#include "scene/model/Scene.h"
#include "scene/settings/Presets.h"

/// Changes to a scene that more than one part of the window makes.
namespace periphon::scene {

/// Sets the value for the source, or for the scene if `source` is null. A value that would be inherited anyway is not
/// stored.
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
/// The path must have two keyframes or more.
void removePlaceKeyframe(Source& source, int index);
bool takesPath(const Source& source);
/// The time that a new path takes. That is the loop range if the source sounds in it, or else the span of its clips.
/// For a source with no clips it is the whole scene.
TimeRange pathTime(const Scene& scene, const Source& source);

/// Starts one clip at another time. The keyframes go along only if it is the source's only clip.
void moveOneClip(Source& source, std::size_t clip, base::Seconds start);

/// Adds a gain keyframe with the value that the envelope has at that time, to a tenth of a decibel.
void keyGain(Source& source, double seconds);
/// Overrules the detector for what the source plays in that time of the scene.
void markSpeech(Source& source, const TimeRange& range, bool speech);
/// How far under full scale the peak lies once an overload has been removed.
inline constexpr double overloadHeadroomDb = 0.5;
/// Lowers the output by at least the overload and the headroom.
void removeOverload(Scene& scene, double overloadDb);

/// These cover the sound's own regions and those of all its clips.
bool hasSpeechRegions(const Source& sound);
void clearSpeechRegions(Source& sound);

void applyPreset(Scene& scene, Source& source, const Preset& preset);

/// A place for a new microphone, beside the listener and clear of the microphones that are there.
space::Vector3 nextMicrophonePlace(const Scene& scene);

/// A place for a new spot, in front of the listener and beside the last new one.
space::Vector3 nextSpotPlace(const Scene& scene);

/// Puts a spot on each place that has none. If there is any place, the new spots that nobody has moved, renamed or set
/// are removed first. Spots are called `name`, with a number after it.
void putSpotsOn(Scene& scene, const std::vector<space::Vector3>& places, const std::string& name);

/// A new spot that uses every microphone in the scene, up to the limit.
Source spotOfAllBeams(const Scene& scene, const space::Vector3& place, const std::string& name);

} // namespace periphon::scene
