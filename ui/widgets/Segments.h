#pragma once

#include <QAction>
#include <QHBoxLayout>
#include <QToolButton>

namespace periphon::ui {

/// A row of buttons for checkable actions.
inline QWidget* segments(const QList<QAction*>& actions)
{
    auto* strip = new QWidget;
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins({});
    row->setSpacing(1);
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setObjectName("segment");
        button->setFocusPolicy(Qt::TabFocus);
        button->setDefaultAction(action);
        row->addWidget(button);
    }
    return strip;
}

} // namespace periphon::ui
