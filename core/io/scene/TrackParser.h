#pragma once

#include "io/scene/MediaTable.h"
#include "io/scene/SceneValues.h"
#include "scene/model/Source.h"

#include <set>

namespace periphon::io {

/// Reads what one source or beamformer plays: its file, its format and its clips.
class TrackParser {
public:
    /// Only the clips of a sound have speech regions.
    enum class Owner { Sound, Microphone };

    /// The keys of a source that this reads.
    static KeyNames keys();
    /// A beamformer that names no recording is simulated.
    static bool namesRecording(const JsonValue& source);

    TrackParser(JsonValue source, Owner owner, PathResolver& paths, MediaTable& media, base::Warnings& warnings);

    /// `unknown` is that of the source.
    scene::Track read(UnknownKeys& unknown);

private:
    std::optional<scene::Format> readFormat(UnknownKeys& unknown);
    std::vector<space::Vector3> readCapsules(const JsonValue& value);
    MediaName readName(const JsonValue& file);
    /// The first recording that is present sets the format and the number of channels for all the others.
    base::Shared<scene::Recording> open(const MediaName& name, const JsonValue& place);
    base::Shared<scene::Recording> recordingOf(const JsonValue& clip, const scene::Track& track);
    scene::Clip readListedClip(const JsonValue& value, const scene::Track& track);
    void readClips(const JsonValue& list, scene::Track& track);

    JsonValue m_source;
    Owner m_owner;
    PathResolver& m_paths;
    MediaTable& m_media;
    base::Warnings& m_warnings;
    std::vector<int> m_pickedChannels;
    std::optional<int> m_track;
    std::optional<scene::Format> m_format;
    std::optional<int> m_channels;
    std::set<std::string> m_reportedKeys;
};

} // namespace periphon::io
