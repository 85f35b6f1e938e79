#pragma once

#include <QAbstractSpinBox>
#include <QLineEdit>

namespace periphon::ui {

/// Takes what has been typed into a field but not yet entered, as Enter would.
inline void finishTyping(const QWidget& window)
{
    if (auto* number = qobject_cast<QAbstractSpinBox*>(window.focusWidget()))
        number->interpretText();
    else if (auto* text = qobject_cast<QLineEdit*>(window.focusWidget()))
        emit text->editingFinished();
}

} // namespace periphon::ui
