#pragma once

#include "io/audio/AudioDecoder.h"
#include "ui/support/Strings.h"

#include <QCollator>
#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>

namespace periphon::ui {

/// Asks a question in a message box. The text may hold the user's own words, so it is never read as markup.
inline QMessageBox::StandardButton ask(QWidget* parent, const QString& title, const QString& text,
                                       QMessageBox::StandardButtons buttons, QMessageBox::StandardButton defaultButton)
{
    QMessageBox question(QMessageBox::NoIcon, title, text, buttons, parent);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(defaultButton);
    return static_cast<QMessageBox::StandardButton>(question.exec());
}

inline bool mayReplace(QWidget* parent, const QString& title, const std::vector<std::filesystem::path>& files)
{
    const QString question = files.size() == 1
                                 ? QCoreApplication::translate("Questions", "“%1” exists. Replace it?")
                                 : QCoreApplication::translate("Questions", "These files exist. Replace them?\n\n%1");
    return ask(parent, title, question.arg(fileList(files)), QMessageBox::Yes | QMessageBox::No, QMessageBox::No) ==
           QMessageBox::Yes;
}

/// Gives the chosen files sorted by name, or none if the user cancels.
inline QStringList askForAudio(QWidget* parent, const QString& title, const QString& folder, bool withScenes = false)
{
    QStringList patterns;
    for (const std::string& suffix : io::audioSuffixes())
        patterns << '*' + QString::fromStdString(suffix) << '*' + QString::fromStdString(suffix).toUpper();
    if (withScenes)
        patterns << "*.json";
    const QString kinds = withScenes ? QCoreApplication::translate("Questions", "Scenes and audio (*.periphon %1)")
                                     : QCoreApplication::translate("Questions", "Audio (%1)");
    const QString filter =
        kinds.arg(patterns.join(' ')) + ";;" + QCoreApplication::translate("Questions", "All files (*)");
    QStringList files =
        QFileDialog::getOpenFileNames(parent, title, folder, filter, nullptr, QFileDialog::HideNameFilterDetails);
    QCollator order;
    order.setNumericMode(true);
    std::ranges::sort(files, order);
    return files;
}

/// Gives a file name with that suffix, or an empty one if the user cancels. It asks before replacing a file.
inline QString askWhereToSave(QWidget* parent, const QString& title, const QString& stem, const QString& suffix,
                              const QString& kind)
{
    QFileDialog dialog(parent, title, stem + '.' + suffix, kind + " (*." + suffix + ')');
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    while (dialog.exec() == QDialog::Accepted) {
        QString name = dialog.selectedFiles().front();
        if (name.endsWith('.' + suffix, Qt::CaseInsensitive))
            return name;
        name += '.' + suffix; // Qt takes the end of a name such as mix-5.1 for its suffix
        if (!QFileInfo::exists(name) || mayReplace(parent, title, {toPath(name)}))
            return name;
    }
    return {};
}

} // namespace periphon::ui
