#pragma once

#include "ui/document/Document.h"

#include <QTreeWidget>

namespace periphon::ui {

/// Everything in the scene, with mute and solo.
class ObjectList : public QTreeWidget {
    Q_OBJECT

public:
    enum Column { NameColumn, MuteColumn, SoloColumn };

    explicit ObjectList(Document& document);

    QTreeWidgetItem* itemFor(const scene::Selection& selection) const;

signals:
    /// A context menu is about to open, and may be added to.
    void menuOpening(QMenu* menu);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Entry {
        scene::Selection selection; // none for a heading
        QString name;
        QIcon icon = {};
        bool audible = true;
    };

    std::vector<Entry> entries() const;
    void follow();

    Document& m_document;
    std::vector<Entry> m_entries;
};

} // namespace periphon::ui
