#pragma once

#include "engine/input/ClipReader.h"

#include <set>

namespace periphon::engine {

/// Reads a track in the scene's time, as the sum of its clips. A clip whose file cannot be read is silent.
class TrackReader {
public:
    /// It opens the files of the first clip, and throws if it cannot. The others are opened when they are due.
    TrackReader(const scene::Track& track, int rate, ReaderPool& pool);

    /// A stream's residual counts as a channel.
    int channels() const { return m_channels; }
    const ClipMap& clips() const { return m_map; }
    /// Replaces `out` by the track from that frame of the scene on. Mid and side come as left and right.
    void read(base::FrameCount sceneFrame, dsp::AudioView out);
    /// The same for an analysis, which must not take a clip that cannot be read for silence.
    void readOrThrow(base::FrameCount sceneFrame, dsp::AudioView out);
    /// A stream's parameters for the spectral frame that is centred on that frame of the scene. Where clips overlap,
    /// they are those of the one that started last. They are empty where no clip is near.
    void readRecord(base::FrameCount sceneFrame, int hopFrames, std::vector<std::uint8_t>& record);

    /// Why a clip could not be read, if one could not. It is tried again each time that it starts.
    base::Text failure() const { return m_failures.empty() ? base::Text() : m_failures.begin()->second; }
    const std::set<SharedReader*>& readers() const { return m_readers; }

private:
    const RecordingCursor& cursorOf(std::size_t clip) const { return m_cursors.at(&*m_clips[clip].recording); }

    std::vector<scene::Clip> m_clips;
    int m_rate;
    int m_channels;
    bool m_isStream;
    bool m_isMidSide;
    ClipMap m_map;
    std::map<const scene::Recording*, RecordingCursor> m_cursors; // at no place yet; each clip that sounds takes a copy
    std::set<SharedReader*> m_readers;
    std::map<std::size_t, std::optional<ClipReader>> m_sounding; // with no reader for a clip that has failed
    std::map<std::size_t, base::Text> m_failures;
};

} // namespace periphon::engine
