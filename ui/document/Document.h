#pragma once

#include "io/file/Files.h"
#include "scene/edits/SceneChange.h"
#include "scene/edits/Selection.h"
#include "scene/model/Scene.h"

#include <QUndoStack>

#include <map>

namespace periphon::ui {

/// The scene being edited, its history and what is selected. Everything else in the window only mirrors it.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(scene::Scene&)>;

    explicit Document(QObject* parent = nullptr);

    const scene::Scene& scene() const { return *m_scene; }
    QUndoStack& history() { return m_history; }

    /// Starts again, with no history. `file` is empty until the scene has been saved.
    void reset(scene::Scene scene, const io::Path& file, const QString& title);

    /// One step of the history, unless it changes nothing.
    void edit(const QString& name, const Change& change);
    void editSource(const QString& name, scene::SourceId id, const std::function<void(scene::Source&)>& change);

    /// An edit from a remote controller. Consecutive ones make one step, and they are dropped while the user drags.
    void editRemotely(const QString& name, const Change& change);

    /// Takes in a change of the files on the disk. It is not an edit, and cannot be undone.
    void amend(scene::Scene scene) { show(std::make_shared<scene::Scene>(std::move(scene))); }

    /// The edits between these two calls make one step of the history.
    void beginGesture() { m_gesture = ++m_gestures; }
    void endGesture();

    bool isInGesture() const { return m_gesture != noGesture; }

    const scene::Selections& selections() const { return m_selections; }
    /// The one that was selected last.
    scene::Selection selection() const { return m_selections.empty() ? scene::Selection{} : m_selections.back(); }
    bool isSelected(const scene::Selection& selection) const { return std::ranges::count(m_selections, selection) > 0; }
    const scene::Source* selectedSource() const;
    void select(const scene::Selection& selection);
    void selectAll(scene::Selections selections);
    /// Adds it to what is selected, or takes it out.
    void toggleSelected(const scene::Selection& selection);

    /// The index of the source's clip that the inspector shows and that edits act on. It is the first until one is
    /// chosen.
    std::size_t chosenClip(const scene::Source& source) const;
    void chooseClip(scene::SourceId id, std::size_t clip);

    const io::Path& file() const { return m_file; }
    const QString& title() const { return m_title; }
    bool isModified() const { return !m_history.isClean(); }
    void save(const io::Path& file);

signals:
    void changed(const periphon::scene::SceneChange& change);
    void replaced();         ///< by another scene; changed() comes first
    void selectionChanged(); ///< or the chosen clip
    void saved();
    void gestureEnded();

private:
    class Command;
    static constexpr int noGesture = -1;
    static constexpr int remoteGesture = 0;

    void show(std::shared_ptr<const scene::Scene> scene);

    std::shared_ptr<const scene::Scene> m_scene = std::make_shared<scene::Scene>();
    QUndoStack m_history;
    scene::Selections m_selections;
    std::map<scene::SourceId, std::size_t> m_chosenClips;
    io::Path m_file;
    QString m_title;
    int m_gesture = noGesture;
    int m_gestures = 0;
};

} // namespace periphon::ui
