#pragma once

#include "ui/playback/Playback.h"

#include <QPushButton>
#include <QWidget>

namespace periphon::ui {

/// Shows the RMS level of each loudspeaker, and on headphones of each ear. It also shows the loudness, and after an
/// overload a button that lowers the output.
class Meters : public QWidget {
    Q_OBJECT

public:
    Meters(Document& document, Playback& playback);

    /// Whether nothing in the scene feeds the LFE.
    bool isLfeOff() const;
    QRectF barAt(int index) const;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    int barCount() const;
    std::optional<int> speakerAt(const QPointF& pixel) const;
    void paintScale(QPainter& painter) const;
    void paintLoudness(QPainter& painter) const;
    QRect loudnessRect() const;
    void setOverload(float peak);
    void paintName(QPainter& painter, const QRectF& bar, const QString& name) const;

    Document& m_document;
    Playback& m_playback;
    float m_overloadPeak = 0;
    base::Seconds m_ignoreOverloadsUntil = 0; // on the device's clock
    QPushButton* m_remedy = new QPushButton;
};

} // namespace periphon::ui
