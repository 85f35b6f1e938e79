#pragma once

#include "ui/commands/FileActions.h"
#include "ui/export/ExportOrder.h"

namespace periphon::ui {

/// One of the things that people come for: it sets a scene up from their files, and says what to do next.
struct Job {
    QString icon;
    QColor color;
    QString title;
    QString summary;
    QString request; ///< the title of the file dialog
    QString advice;
    ExportOptions delivery;
    bool onHeadphones = false;
    Document::Change prepare = {};
    bool takesMicrophones = false; ///< its files are microphones' recordings, and not sounds
};

std::vector<Job> jobs();
/// Asks for the files, and returns whether a new scene was made.
bool startJob(const Job& job, FileActions& files);

} // namespace periphon::ui
