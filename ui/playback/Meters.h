#pragma once

#include "ui/playback/Playback.h"

#include <QPushButton>
#include <QWidget>

namespace periphon::ui {

/// The RMS level of each loudspeaker, and of the ears on headphones; the loudness; and any overload, with its remedy.
class Meters : public QWidget {
    Q_OBJECT

public:
    Meters(Document& document, Playback& playback);

    /// Nothing in the scene feeds the LFE.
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
    float m_overload = 0;
    base::Seconds m_ignoreOverloadsUntil = 0; // on the device's clock
    QPushButton* m_remedy = new QPushButton;
};

} // namespace periphon::ui
