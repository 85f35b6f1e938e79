#pragma once

#include "ui/playback/Playback.h"

#include <QWheelEvent>
#include <QWidget>

namespace periphon::ui {

/// Converts between the scene's seconds and the pixels of a panel.
struct TimeScale {
    static constexpr int leftMargin = 88;  ///< for names and frequencies
    static constexpr int rightMargin = 84; ///< for colour scales

    scene::TimeRange shown;
    int width; ///< of the panel, with its margins

    int right() const { return width - rightMargin; }
    double secondsPerPixel() const { return shown.length() / std::max(1, right() - leftMargin); }
    double x(double seconds) const { return leftMargin + (seconds - shown.start) / secondsPerPixel(); }
    /// Kept near the screen, because Qt paints inexactly far from it.
    double paintedX(double seconds) const { return std::clamp(x(seconds), -1e5, 1e5); }
    double seconds(double x) const { return shown.start + (x - leftMargin) * secondsPerPixel(); }
    /// Rounds to the finest decimal that a pixel can resolve.
    double tidy(double seconds) const
    {
        const double step = std::pow(10.0, std::floor(std::log10(secondsPerPixel())));
        return scene::roundedTime(std::round(seconds / step) * step);
    }
};

/// The stretch of time that the ruler, the tracks and the displays show. It follows the playhead while that moves.
class TimeAxis : public QObject {
    Q_OBJECT

public:
    TimeAxis(Document& document, Playback& playback);

    const scene::TimeRange& shown() const { return m_shown; }
    TimeScale scaleOf(const QWidget& panel) const { return {m_shown, panel.width()}; }
    /// The time at which the last clip, keyframe or loop range ends.
    double extent() const { return m_extent; }

    void show(double from, double length);
    /// Shows all of the scene, and goes on doing so until the user zooms.
    void fit();
    /// Zooms about the playhead.
    void zoom(double factor);
    /// Zooms about the pointer, or with Shift scrolls.
    void turn(const QWheelEvent& wheel, const TimeScale& scale);

signals:
    void changed();

private:
    double allowed(double length) const;
    void measure();
    void followPlayhead();

    Document& m_document;
    Playback& m_playback;
    scene::TimeRange m_shown{0, 1};
    double m_extent = 1;
    double m_playhead = 0;
    bool m_fitted = true;
};

} // namespace periphon::ui
