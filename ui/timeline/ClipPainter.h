#pragma once

#include "ui/timeline/TimeAxis.h"
#include "ui/timeline/Waveforms.h"

#include <QCoreApplication>
#include <QPainter>

namespace periphon::ui {

/// Paints the clips of one track. The amount of drawing is bounded by the screen's width, however many clips there are.
class ClipPainter {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Tracks)

public:
    /// Only what lies in `dirty` needs painting.
    ClipPainter(QPainter& painter, const scene::Track& track, const TimeScale& scale, const QRectF& row,
                const QRect& dirty);

    /// Where a clip is drawn in that row. A missing clip, whose length may not be known, is wide enough to be seen.
    static QRectF rectOf(const scene::Clip& clip, const TimeScale& scale, const QRectF& row);
    /// One column of a waveform in that row.
    static QLineF waveformLine(const QRectF& row, int column, const engine::Waveform::Extent& extent, double gain);

    /// `chosen` is the clip that the inspector shows, or null if the source is not selected.
    void paint(Waveforms& waveforms, const QColor& color, const scene::Clip* chosen);

private:
    struct Visible {
        const scene::Clip* clip;
        QRectF rect;
    };

    /// In the order of their starts.
    std::vector<Visible> visibleClips() const;
    /// The clips that are wide enough for a waveform, up to a limit on their total width. The chosen one comes last.
    std::vector<Visible> detailedClips(const std::vector<Visible>& visible, const scene::Clip* chosen) const;
    void paintBackground(const std::vector<Visible>& visible, const QColor& color, bool selected);
    void paintWaveform(const Visible& visible, Waveforms& waveforms);
    void paintRepeats(const scene::Clip& clip);
    void paintFades(const scene::Clip& clip);
    void paintLabels(const std::vector<Visible>& visible);
    /// From the fullest to the shortest. The first that fits is shown.
    QStringList labelsOf(const scene::Clip& clip) const;

    QPainter& m_painter;
    const scene::Track& m_track;
    TimeScale m_scale;
    QRectF m_row;
    QRect m_dirty;
};

} // namespace periphon::ui
