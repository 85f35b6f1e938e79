#pragma once

#include <QDoubleSpinBox>

namespace periphon::ui {

/// A field for typing a number. It shows the locale's decimal mark, and takes a point or a comma for it.
class NumberBox : public QDoubleSpinBox {
public:
    NumberBox()
    {
        setButtonSymbols(NoButtons);
        setKeyboardTracking(false);
        setAlignment(Qt::AlignRight);
    }

    NumberBox(double low, double high, int decimals, const QString& unit) : NumberBox()
    {
        setDecimals(decimals);
        setRange(low, high);
        setUnit(unit);
    }

    void setUnit(const QString& unit) { setSuffix(unit.isEmpty() || unit == "°" ? unit : ' ' + unit); }

    QValidator::State validate(QString& text, int& position) const override
    {
        text.replace('.', locale().decimalPoint()).replace(',', locale().decimalPoint());
        return QDoubleSpinBox::validate(text, position);
    }
};

} // namespace periphon::ui
