#pragma once

#include "ui/timeline/Tracks.h"
#include "ui/timeline/displays/Displays.h"

#include <QScrollBar>
#include <QSplitter>

namespace periphon::ui {

/// The ruler, the tracks and the displays, one above the other on one time axis.
class TimePanel : public QWidget {
    Q_OBJECT

public:
    TimePanel(Document& document, Playback& playback, const SlowAnalyses& analyses);
    ~TimePanel() override;

    TimeAxis& axis() { return m_axis; }
    Tracks& tracks() const { return *m_tracks; }
    Displays& displays() const { return *m_displays; }
    /// The checkable actions that show the tracks and each map.
    QList<QAction*> toggles() const { return QList{m_showTracks} + m_displays->toggles(); }
    /// Switches the displays off without forgetting which the user wants, or gives those back.
    void foldDisplays(bool folded);
    /// A picture of the panel without its buttons.
    QPixmap picture() const { return m_body->grab(); }

private:
    void showDisplays();
    void showScrollBar();

    TimeAxis m_axis;
    Tracks* m_tracks;
    Displays* m_displays;
    QAction* m_showTracks;
    bool m_folded = false;
    QWidget* m_body = new QWidget;
    QScrollBar* m_scroll = new QScrollBar(Qt::Horizontal);
};

} // namespace periphon::ui
