#pragma once

#include "ui/document/Document.h"
#include "ui/window/NoticeBar.h"

namespace periphon {

/// Opening, adding and saving, with the questions and messages that they need.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, NoticeBar& notices, QWidget& window);

    /// A scene, or audio files as a new one that `prepare` may set up. It asks about unsaved changes first, and says
    /// whether it opened them.
    bool open(const QStringList& files, const Document::Change& prepare = {});
    void openDemo(const QString& name);
    bool newScene();

    /// Mono files become point sources at that place. A scene among them is opened instead.
    void add(const QStringList& files, std::optional<Vector3> place = {});

    /// Each file is a microphone's recording, or all are the capsules of one array.
    void addMicrophones(const QStringList& files, bool oneArray);
    void chooseMicrophones(bool oneArray);

    /// In the order of their names. None if the user cancels.
    QStringList chooseAudio(const QString& title, bool withScenes = false);
    void chooseAndOpen();
    void chooseAndAdd();
    void chooseLayout();
    bool save();
    bool saveAs();

    /// Whether the user lets go of the scene, after saving it if they wish.
    bool mayDiscard();

    /// Where files made from the scene would go, and their name without a suffix.
    Path suggestion() const;

    void report(const Warnings& messages);

private:
    /// Those that could be opened.
    std::vector<Recording> openRecordings(const QStringList& files, Warnings& messages);
    std::vector<Recording> openArray(const QStringList& files, Warnings& messages);
    void addPlain(const Path& file);
    bool openScene(const Path& file, bool asCopy, const QStringList& ignored = {});
    bool saveTo(const Path& file);
    void setFolder(const QString& folder);

    Document& m_document;
    NoticeBar& m_notices;
    QWidget& m_window;
    QString m_folder;
};

} // namespace periphon
