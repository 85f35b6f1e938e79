#pragma once

#include "engine/offline/Export.h"

#include <QString>

namespace periphon::ui {

/// What an export is to hold.
enum class ExportContent { Mix, Sources, DirectAndAmbient, Spots };

/// What a job fills in, in place of the last export's choices.
struct ExportOptions {
    ExportContent content;
    QString format; ///< a name, or empty for the scene's loudspeakers
};

struct ExportOrder {
    std::vector<engine::ExportFile> files;
    engine::Delivery delivery;
};

} // namespace periphon::ui
