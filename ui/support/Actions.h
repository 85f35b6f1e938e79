#pragma once

#include "ui/support/Preferences.h"

#include <QAction>
#include <QMenu>

namespace periphon::ui {

/// A checkable action whose state is kept in the preferences under `key`.
inline QAction* rememberedSwitch(const QString& text, const QString& key, bool onByDefault, QObject* parent)
{
    auto* action = new QAction(text, parent);
    action->setObjectName(key);
    action->setCheckable(true);
    action->setChecked(Preferences().value(key, onByDefault).toBool());
    QObject::connect(action, &QAction::toggled, action, [key](bool on) { Preferences().setValue(key, on); });
    return action;
}

/// A menu that deletes itself when it is closed.
inline QMenu* contextMenu(QWidget* parent)
{
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
}

} // namespace periphon::ui
