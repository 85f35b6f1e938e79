#pragma once

#include <QDialog>
#include <QMenuBar>

namespace periphon::ui {

/// Lists the keys of all menus, and what the mouse does.
class ShortcutDialog : public QDialog {
    Q_OBJECT

public:
    explicit ShortcutDialog(QMenuBar& menus);
};

} // namespace periphon::ui
