#pragma once

#include "base/Shared.h"
#include "dsp/gain/Envelope.h"
#include "scene/model/Recording.h"
#include "scene/settings/Settings.h"

#include <optional>
#include <string>
#include <vector>

namespace periphon::scene {

struct TimeRange {
    base::Seconds start = 0;
    base::Seconds end = 0;

    base::Seconds length() const { return end - start; }
    bool operator==(const TimeRange&) const = default;
};

/// Which part of a recording plays, and when. A clip whose recording is missing is silent, and keeps all else.
struct Clip {
    base::Shared<Recording> recording = {};
    base::Seconds start = 0;                  ///< in the scene
    base::Seconds offset = 0;                 ///< in the recording, of the first sound
    std::optional<base::Seconds> length = {}; ///< in the scene; by default, to the recording's end
    std::optional<base::Seconds> repeat = {}; ///< this much from the offset on plays again and again
    base::Seconds fadeIn = 0;
    base::Seconds fadeOut = 0;
    double gainDb = 0;
    double clockPpm = 0;   ///< how much faster than the scene's the recorder's clock ran
    bool inverted = false; ///< its polarity is reversed
    /// Of a clip with a file of its own. Source::speechRegionsOf() gives the regions that apply to any clip.
    std::vector<methods::SpeechRegion> speechRegions = {};
    std::string unknownKeys = {}; ///< JSON that this version does not understand, kept for saving

    /// Seconds of the recording that play in a second of the scene.
    double speed() const { return 1 + clockPpm / 1e6; }
    TimeRange span() const;
    /// The frame of the scene that follows the clip's last.
    base::FrameCount endFrame(int rate) const;
    /// The time in the recording that plays at that time of the scene, as if the clip had no ends.
    base::Seconds recordingTime(base::Seconds seconds) const;

    /// These go between 0 and 1 in the scene's time, and are empty when there is no fade. The gain is
    /// sin(pi / 2 * value), which keeps the power steady when two fades cross.
    dsp::Envelope<double> fadeInEnvelope() const;
    dsp::Envelope<double> fadeOutEnvelope() const;
    /// The gain of both fades together. It is 0 outside the clip.
    double fadeAt(base::Seconds seconds) const;

    /// The sound stays where it is in the scene, except in a clip that repeats.
    void trimStart(base::Seconds seconds);
    void trimEnd(base::Seconds seconds);
    /// The clip repeats what it plays now, and is as long as before.
    void setRepeating(bool repeating);

    bool operator==(const Clip&) const = default;
};

/// Rounds to the microsecond, which is finer than a sample and keeps scene files readable.
base::Seconds roundedTime(base::Seconds seconds);

} // namespace periphon::scene
