#pragma once

#include <QSettings>

namespace periphon::ui {

/// What the window remembers from one run to the next. docs/files.md lists the keys.
class Preferences : public QSettings {
public:
    Preferences() : QSettings(IniFormat, UserScope, "periphon", "periphon") {}

    QString language() const { return value("view/language", "system").toString(); }

    /// The latest comes first.
    QStringList recentFiles() const { return value("files/recent").toStringList(); }

    void addRecentFile(const QString& file)
    {
        constexpr int mostRecentFiles = 10;
        QStringList files = recentFiles();
        files.removeAll(file);
        files.prepend(file);
        setValue("files/recent", files.mid(0, mostRecentFiles));
    }
};

} // namespace periphon::ui
