#pragma once

#include "io/file/Files.h"
#include "scene/model/Scene.h"

namespace periphon::io {

/// Neither the file's tags nor its number of channels say what the channels mean.
class FormatNeeded : public base::UsageError {
public:
    explicit FormatNeeded(const scene::Recording& recording);

    /// With its channels unplaced.
    const scene::Recording& recording() const { return m_recording; }

private:
    scene::Recording m_recording;
};

/// Reads the header. A stated format overrules the file's tags; with neither, this may throw FormatNeeded.
scene::Recording openRecording(const Path& file, const std::optional<scene::Format>& stated, base::Warnings& warnings);

/// An array from a mono file for each capsule.
scene::Recording openCapsules(const std::vector<Path>& files, const std::vector<space::Vector3>& capsules,
                              base::Warnings& warnings);

/// When its first sample was recorded, in seconds since midnight, if the file says.
std::optional<double> timeReferenceOf(const Path& file);

/// The input formats that have this many channels.
std::vector<scene::Format> formatsFor(const scene::Recording& recording);

/// One of formatsFor(), judged by the levels of some excerpts.
scene::Format guessFormat(const scene::Recording& recording);

} // namespace periphon::io
