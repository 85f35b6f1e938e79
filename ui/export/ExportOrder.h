#pragma once

#include "engine/offline/Export.h"

#include <QString>

namespace periphon::ui {

/// What an export is to hold. The preferences keep these by their numbers.
enum class ExportContent { Mix, Sources, DirectAndAmbient, Spots, DialogueAndBackground };

/// The choices that a job from the start page suggests. They replace those of the last export.
struct ExportOptions {
    ExportContent content;
    QString format; ///< a name, or empty for the scene's loudspeakers
    /// The mix is a clearer version of the recording, and is named so. A film gets it back in one of the same type, and
    /// a limiter catches what has become too loud.
    bool isClearerVersion = false;
};

/// All that an export needs: which files to write, and how.
struct ExportOrder {
    std::vector<engine::ExportFile> files;
    engine::Delivery delivery;
};

} // namespace periphon::ui
