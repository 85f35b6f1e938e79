#pragma once

#include "base/Text.h"
#include "methods/sync/Take.h"
#include "scene/model/Scene.h"

#include <optional>
#include <vector>

namespace periphon::engine {

/// How one microphone's recording lies against another's. It is a plain value, so it can be found in the background and
/// applied to a scene that has been edited since.
struct SyncFinding {
    enum class Outcome {
        Sure,
        FairlySure,
        OneFile,         ///< They are channels of one file, so only the polarity was sought.
        ByTimeReference, ///< They overlap by their time references, but their sound does not confirm it.
        // The microphone is left as it is after these.
        NoOverlap,
        Unrelated,
        Silent,
        SameRecording
    };

    /// A microphone, and the recording of its first clip.
    struct Party {
        scene::SourceId id = 0;
        std::string name = {};
        scene::Recording recording = {};
    };

    Party microphone;
    Party reference;
    Outcome outcome = Outcome::Unrelated;
    methods::ClockMap map = {};        ///< from the reference's recording to the microphone's
    std::optional<bool> reversed = {}; ///< against the reference's recording, if that is clear
    /// No talker was heard at a spot, so the map may be off by the time that sound takes between the microphones.
    bool isRough = false;
    std::optional<base::Seconds> timeReferenceError = {}; ///< if the sound contradicts the time references

    bool isPlaced() const { return outcome <= Outcome::ByTimeReference; }
    bool isProblem() const { return outcome >= Outcome::ByTimeReference; }
};

using SyncFindings = std::vector<SyncFinding>;

/// Sets the clips' starts, clocks and polarities, and links the microphones. Other microphones on the same file move
/// along. A finding is passed over if either of its microphones has gone, or has another recording by now.
void applySync(scene::Scene& scene, const SyncFindings& findings);

/// The map from one microphone's recording to another's, as their first clips lie in the scene.
methods::ClockMap presentMap(const scene::Source& reference, const scene::Source& microphone);

/// One line that gives the offset, the drift, the polarity and how sure they are, or else the cause of the failure.
base::Text describeSync(const SyncFinding& finding);

} // namespace periphon::engine
