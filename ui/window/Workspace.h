#pragma once

#include "ui/canvas/Canvas.h"
#include "ui/export/ExportStatus.h"
#include "ui/inspector/Inspector.h"
#include "ui/timeline/TimePanel.h"

namespace periphon::ui {

/// The panels around the canvas. Their sizes are remembered.
class Workspace : public QWidget {
    Q_OBJECT

public:
    Workspace(Document& document, Playback& playback, NoticeBar& notices);
    ~Workspace() override;

    const Measurements& measurements() const { return *m_measurements; }
    Canvas& canvas() const { return *m_canvas; }
    Inspector& inspector() const { return *m_inspector; }
    TimePanel& timePanel() const { return *m_timePanel; }
    ExportStatus& exportStatus() const { return *m_export; }
    /// Gives the panels their usual shares of a window of that size.
    void resetSizes(const QSize& size);
    /// Gives the panels their remembered sizes, or else the usual ones. A scene of microphones gets a large canvas
    /// instead, with the displays folded away.
    void restoreSizes(const QSize& size);

signals:
    /// A context menu is about to open, and may be added to.
    void menuOpening(QMenu* menu);

private:
    const Document& m_document;
    NoticeBar& m_notices;
    Measurements* m_measurements;
    Canvas* m_canvas;
    Inspector* m_inspector;
    TimePanel* m_timePanel;
    ExportStatus* m_export;
    bool m_largeCanvas = false;
};

} // namespace periphon::ui
