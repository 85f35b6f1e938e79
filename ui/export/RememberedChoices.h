#pragma once

#include "ui/export/ExportOrder.h"

#include <QVariant>
#include <QWidget>

namespace periphon::ui {

/// Keeps the export dialog's choices from one export to the next, for each kind of content. The last export's are in
/// the preferences' group "export", and those of the other kinds in groups under it.
class RememberedChoices : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// A combo box, a check box or a number. The key becomes its name, and its present value its default.
    void add(QWidget* control, const QString& key);
    bool isAtDefault(const QWidget* control) const;

    /// Sets the controls as that content's last export had them, apart from those that the user has changed since.
    /// A suggestion for a key comes before what is remembered.
    void recall(ExportContent content, const QVariantMap& suggested);
    void remember(ExportContent content) const;

signals:
    void changed();
    void recalled();

private:
    struct Choice {
        QWidget* control;
        QVariant usual;
        bool isChosen = false;
    };

    std::vector<Choice> m_choices;
    bool m_isRecalling = false;
};

} // namespace periphon::ui
