#pragma once

#include "scene/model/Recording.h"

#include <QDialog>
#include <QTreeWidget>

namespace periphon::ui {

/// A line for each of the recording's tracks, with its number, for a list to choose from.
QStringList trackLabels(const scene::Recording& recording);

/// Asks which of a film's tracks of sound to open, with the main one chosen.
class TrackDialog : public QDialog {
    Q_OBJECT

public:
    /// Whether there is anything to choose but one bed and its own channels.
    static bool isNeededFor(const std::vector<scene::SoundTrack>& tracks);

    TrackDialog(const std::filesystem::path& film, const std::vector<scene::SoundTrack>& tracks, QWidget* parent);

    /// Counted from 0.
    int track() const;

private:
    void addRow(const std::vector<scene::SoundTrack>& tracks, int track, QTreeWidgetItem* bed);

    QTreeWidget* m_list = new QTreeWidget;
};

} // namespace periphon::ui
