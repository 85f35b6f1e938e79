#include "ui/inspector/form/NumberControl.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLineEdit>

namespace periphon::ui {

using namespace scene;

namespace {

constexpr int sliderSteps = 1000;

class IdleWheelFilter : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* control, QEvent* event) override
    {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(control)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

int decimalsFor(const Setting::Range& range)
{
    const QString unit(range.unit);
    if (unit == "°" || unit == "Hz")
        return 0;
    if (unit == "s" && range.high > 100)
        return 3;
    return unit == "dB" ? 1 : range.low > 0 && range.low < 0.1 && range.high <= 1 ? 3 : 2;
}

} // namespace

NumberControl::NumberControl(const Setting::Range& range, const QString& name) : m_range(range)
{
    m_slider.setRange(0, sliderSteps);
    m_slider.setSingleStep(sliderSteps / 100);
    m_slider.setPageStep(sliderSteps / 10);
    m_slider.setMinimumWidth(50);
    m_box.setDecimals(decimalsFor(range));
    m_box.setRange(range.low, range.high);
    m_box.setSingleStep(m_box.decimals() < 2 ? 1 : range.high - range.low > 2 ? 0.1 : 0.01);
    m_box.setUnit(range.unit);
    if (range.scale == Setting::Scale::Fader)
        m_box.setSpecialValueText(tr("Off"));

    m_box.setFixedWidth(fontMetrics().horizontalAdvance(range.high > 100 && m_box.decimals() > 2 && *range.unit != 0
                                                            ? "0000.000 s"
                                                        : range.low < -1000 ? "-00000.00 ms"
                                                                            : "-00.00 m ") +
                        18);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(&m_slider, 1);
    row->addWidget(&m_box);
    for (QWidget* part : std::initializer_list<QWidget*>{&m_slider, &m_box}) {
        part->setAccessibleName(name);
        ignoreIdleWheel(*part);
    }
    connect(&m_slider, &QSlider::sliderPressed, this, &NumberControl::dragStarted);
    connect(&m_slider, &QSlider::sliderReleased, this, &NumberControl::dragEnded);
    connect(&m_slider, &QSlider::valueChanged, this, [this](int position) { m_box.setValue(valueAt(position)); });
    connect(&m_box, &QDoubleSpinBox::valueChanged, this, &NumberControl::edited);
    connect(m_box.findChild<QLineEdit*>(), &QLineEdit::returnPressed, this, [this] { emit entered(m_box.value()); });
}

void NumberControl::show(double value)
{
    const QSignalBlocker quietSlider(m_slider);
    const QSignalBlocker quietBox(m_box);
    const auto& [low, high, unit, scale] = m_range;
    value = std::clamp(value, low, high);
    if (std::abs(m_box.value() - value) >= 0.5 * std::pow(10.0, -m_box.decimals())) // or typing would be undone
        m_box.setValue(value);
    const double share = scale == Setting::Scale::Logarithmic ? std::log(value / low) / std::log(high / low)
                                                              : (value - low) / (high - low);
    if (!m_slider.isSliderDown())
        m_slider.setValue(static_cast<int>(std::lround(sliderSteps * share)));
}

double NumberControl::valueAt(int position) const
{
    const double share = double(position) / sliderSteps;
    return m_range.scale == Setting::Scale::Logarithmic ? m_range.low * std::pow(m_range.high / m_range.low, share)
                                                        : std::lerp(m_range.low, m_range.high, share);
}

void ignoreIdleWheel(QWidget& control)
{
    control.setFocusPolicy(Qt::StrongFocus);
    control.installEventFilter(new IdleWheelFilter(&control));
}

} // namespace periphon::ui
