#pragma once

#include <QDialog>
#include <QMenuBar>

namespace periphon::ui {

/// Every key of the menus, and what the mouse does.
class ShortcutDialog : public QDialog {
    Q_OBJECT

public:
    explicit ShortcutDialog(QMenuBar& menus);
};

} // namespace periphon::ui
