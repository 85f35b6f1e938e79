#pragma once

#include "ui/inspector/Inspector.h"

#include <QMenu>

namespace periphon::ui {

/// The history, the clipboard, and what can be done to anything that is selected.
class EditMenu : public QMenu {
    Q_OBJECT

public:
    EditMenu(Document& document, Inspector& inspector);

    /// Adds the actions that apply now to a context menu.
    void addTo(QMenu& context);

signals:
    void warned(const periphon::base::Warnings& warnings);

private:
    void follow();
    void copy();
    void paste();
    void duplicate();
    void remove();
    void selectEverything();
    void toggleRepeat(bool on);

    Document& m_document;
    QList<QAction*> m_forSources;
    QAction* m_paste;
    QAction* m_duplicate;
    QAction* m_delete;
    QAction* m_mute;
    QAction* m_solo;
    QAction* m_repeat;
};

} // namespace periphon::ui
