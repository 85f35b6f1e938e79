#pragma once

#include <QComboBox>
#include <QHBoxLayout>

namespace periphon::ui {

/// One row of a form. Its combo boxes take the spare width.
inline QHBoxLayout* sideBySide(const QList<QWidget*>& parts)
{
    auto* row = new QHBoxLayout;
    row->setSpacing(10);
    for (QWidget* part : parts)
        row->addWidget(part, qobject_cast<QComboBox*>(part) != nullptr ? 1 : 0);
    row->addStretch();
    return row;
}

} // namespace periphon::ui
