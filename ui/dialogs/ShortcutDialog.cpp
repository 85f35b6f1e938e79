#include "ui/dialogs/ShortcutDialog.h"

#include "ui/widgets/Theme.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace periphon::ui {

ShortcutDialog::ShortcutDialog(QMenuBar& menus) : QDialog(menus.window())
{
    setWindowTitle(tr("Keys and mouse"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(640, 600);
    auto* list = new QTreeWidget;
    list->setAccessibleName(windowTitle());
    list->setColumnCount(2);
    list->setHeaderHidden(true);
    list->setRootIsDecorated(false);
    list->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    const auto addGroup = [list](const QString& name, const QList<QStringList>& rows) {
        if (rows.empty())
            return;
        auto* group = new QTreeWidgetItem(list, {name});
        group->setForeground(0, theme::accent);
        for (const QStringList& row : rows)
            group->addChild(new QTreeWidgetItem({row[0] + "    ", row[1]}));
    };
    addGroup(tr("Canvas"), {{tr("Drag, or with Shift"), tr("Move, or raise")},
                            {tr("Ctrl+click"), tr("Add to the selection")},
                            {tr("Shift+drag on the floor"), tr("Select with a rectangle")},
                            {tr("Wheel; drag on the floor"), tr("Zoom; pan")},
                            {tr("Arrows, Page Up and Down"), tr("Nudge and raise; further with Shift")},
                            {tr("Esc"), tr("Abandon a drag, or select nothing")}});
    addGroup(tr("Timeline"),
             {{tr("Drag a clip, an edge or a top corner"), tr("Move, trim or fade; Shift does not snap")},
              {tr("Double-click"), tr("Add a gain keyframe, or delete a keyframe")},
              {tr("Drag in the ruler"), tr("Set the loop range")},
              {tr("Wheel, or with Shift"), tr("Zoom, or scroll")},
              {tr("Arrows"), tr("Choose a track, and move its clip")}});
    addGroup(tr("Panels"), {{tr("Tab, then Enter"), tr("Go to a button or switch, and work it")}});
    for (const QAction* title : menus.actions()) {
        QList<QStringList> rows;
        for (const QAction* action : title->menu()->actions())
            if (!action->shortcut().isEmpty())
                rows << QStringList{action->shortcut().toString(QKeySequence::NativeText), action->iconText()};
        addGroup(title->iconText(), rows);
    }
    list->expandAll();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addWidget(list);
    column->addWidget(buttons);
}

} // namespace periphon::ui
