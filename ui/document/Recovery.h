#pragma once

#include "ui/document/Document.h"

#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

namespace periphon::ui {

/// Keeps a copy of unsaved work, at most a second old, and finds the copies that ended programs have left.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Remains {
        QString stem; ///< of its files
        QString title;
        QString file; ///< empty if the scene was never saved
    };

    explicit Recovery(Document& document);
    /// Removes the copy.
    ~Recovery() override;

    /// Finds the latest copy that no running program owns.
    static std::optional<Remains> find();
    /// Opens it as unsaved work. Throws if it cannot be read.
    base::Warnings recover(const Remains& remains);
    static void discard(const Remains& remains);

signals:
    void failed(const periphon::base::Text& cause);

private:
    void write();

    Document& m_document;
    QString m_stem;
    QLockFile m_lock;
    QTimer m_due;
    QThreadPool m_writer;
};

} // namespace periphon::ui
