#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

namespace periphon {

/// Neither the file's tags nor its number of channels say what the channels mean.
class FormatNeeded : public UsageError {
public:
    explicit FormatNeeded(const Recording& recording);

    /// With its channels unplaced.
    const Recording& recording() const { return m_recording; }

private:
    Recording m_recording;
};

/// Reads the header. A stated format overrules the file's tags; with neither, this may throw FormatNeeded.
Recording openRecording(const Path& file, const std::optional<Format>& stated, Warnings& warnings);

/// An array from a mono file for each capsule.
Recording openCapsules(const std::vector<Path>& files, const std::vector<Vector3>& capsules, Warnings& warnings);

/// When its first sample was recorded, in seconds since midnight, if the file says.
std::optional<double> timeReferenceOf(const Path& file);

/// The input formats that have this many channels.
std::vector<Format> formatsFor(const Recording& recording);

/// One of formatsFor(), judged by the levels of some excerpts.
Format guessFormat(const Recording& recording);

} // namespace periphon
