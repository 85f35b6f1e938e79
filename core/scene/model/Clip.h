#pragma once

#include <optional>

namespace periphon::scene {

/// In seconds.
struct TimeRange {
    double start = 0;
    double end = 0;

    double length() const { return end - start; }
    bool operator==(const TimeRange&) const = default;
};

/// Which part of a recording plays, and when. All is in seconds. Where a method asks for `whole`, that is the
/// recording's length.
struct Clip {
    double start = 0;                  ///< in the scene
    double offset = 0;                 ///< in the recording, of the first sound
    std::optional<double> length = {}; ///< in the scene; by default, to the recording's end
    std::optional<double> repeat = {}; ///< this much from the offset on plays again and again
    double fadeIn = 0;
    double fadeOut = 0;

    TimeRange span(double whole) const;
    /// The recording's time that plays at the scene's, as if the clip had no ends.
    double recordingTime(double seconds) const;
    /// Of the fades, which keep the power when two cross.
    double fadeAt(double seconds, double whole) const;

    /// The sound stays where it is in the scene, except in a clip that repeats.
    void trimStart(double seconds, double whole);
    void trimEnd(double seconds, double whole);
    /// It repeats what it plays now, and is as long as before.
    void setRepeating(bool repeating, double whole);

    bool operator==(const Clip&) const = default;
};

/// To the microsecond, which is finer than a sample and keeps scene files readable.
double roundedTime(double seconds);

} // namespace periphon::scene
