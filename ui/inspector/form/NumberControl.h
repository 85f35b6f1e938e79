#pragma once

#include "scene/settings/Setting.h"
#include "ui/widgets/NumberBox.h"

#include <QSlider>

namespace periphon::ui {

/// A slider with a box for typing the number.
class NumberControl : public QWidget {
    Q_OBJECT

public:
    NumberControl(const scene::Setting::Range& range, const QString& name);

    /// Shows the value without emitting a signal.
    void show(double value);

signals:
    void edited(double value);
    void entered(double value); ///< Enter was pressed, whether or not the number is new
    void dragStarted();
    void dragEnded();

private:
    double valueAt(int position) const;

    scene::Setting::Range m_range;
    QSlider m_slider{Qt::Horizontal};
    NumberBox m_box;
};

/// Keeps the wheel from changing a control that the pointer merely passes while a panel scrolls.
void ignoreIdleWheel(QWidget& control);

} // namespace periphon::ui
