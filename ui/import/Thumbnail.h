#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "ui/widgets/Theme.h"

#include <QPainter>
#include <QWidget>

#include <algorithm>
#include <cmath>

namespace periphon::ui {

/// A small waveform of one channel, drawn from its peaks.
class Thumbnail : public QWidget {
    Q_OBJECT

public:
    /// About its width in pixels.
    static constexpr int parts = 180;

    Thumbnail() { setMinimumSize(parts * 2 / 3, 22); }

    const dsp::Floats& peaks() const { return m_peaks; }

    /// The peaks reach the edges at 1.
    void setPeaks(dsp::Floats peaks)
    {
        m_peaks = std::move(peaks);
        update();
    }

    void setColor(const QColor& color)
    {
        m_color = color;
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.fillRect(rect(), theme::canvas);
        for (int column = 0; column < width() && !m_peaks.empty(); ++column) {
            // As in the timeline, a square root keeps quiet channels visible.
            const double reach = std::sqrt(m_peaks[column * m_peaks.size() / width()]) * (height() / 2.0 - 1);
            painter.fillRect(QRectF(column, height() / 2.0 - reach, 1, std::max(1.0, 2 * reach)), m_color);
        }
    }

private:
    dsp::Floats m_peaks;
    QColor m_color = theme::beam;
};

} // namespace periphon::ui
