#pragma once

#include "ui/commands/FileReports.h"

namespace periphon::ui {

/// Opening, adding and saving, with the questions and messages that they need.
class FileActions : public QObject {
    Q_OBJECT

public:
    FileActions(Document& document, NoticeBar& notices, QWidget& window);

    /// Opens a scene, or makes a new one from audio files, which `prepare` may then set up. It asks about unsaved
    /// changes first, and returns whether it opened the files.
    bool open(const QStringList& files, const Document::Change& prepare = {});
    bool openDemo(const QString& name);
    bool newScene();

    /// Mono files become point sources at that place, unless they are the channels of one bed or field. A scene among
    /// them is opened instead.
    void add(const QStringList& files, std::optional<space::Vector3> place = {});

    /// Asks on the import sheet which microphones the files hold. The sheet starts from a guess, or from one array.
    void addMicrophones(const QStringList& files, bool oneArray);
    void chooseMicrophones(bool oneArray);
    /// Makes a new scene of the microphones in these files, which `prepare` then sets up. Returns whether it did.
    bool openMicrophones(const QStringList& files, const Document::Change& prepare);

    /// Asks for files, and returns them sorted by name. The list is empty if the user cancels.
    QStringList chooseAudio(const QString& title, bool withScenes = false);
    void chooseAndOpen();
    void chooseAndAdd();
    void chooseLayout();
    bool save();
    bool saveAs();

    /// Offers to save any changes. Returns whether the scene may now be replaced.
    bool mayDiscard();

    /// Where files made from the scene would go, and their name without a suffix.
    io::Path suggestion() const;
    /// The same for an export, which goes where this scene's last one went.
    io::Path exportSuggestion() const;
    void noteExportFolder(const io::Path& folder);

    void report(const base::Warnings& messages) { m_reports.report(messages); }

signals:
    /// Recorded microphones have come in from their files, and are in the document.
    void microphonesAdded(const std::vector<periphon::scene::SourceId>& microphones);

private:
    /// Returns the sources of the files that could be opened, and adds a message for each of the others.
    std::vector<scene::Source> openSources(const QStringList& files, base::Warnings& messages);
    void addPlain(const io::Path& file);
    bool openScene(const io::Path& file, bool asCopy, const QStringList& ignored = {});
    bool saveTo(const io::Path& file);
    void setFolder(const QString& folder);

    Document& m_document;
    NoticeBar& m_notices;
    QWidget& m_window;
    FileReports m_reports;
    QString m_folder;       // that was last browsed for files to open
    QString m_originFolder; // of the recordings that the scene was opened from
    QString m_exportFolder;
};

} // namespace periphon::ui
