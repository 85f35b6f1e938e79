#include "ui/document/Document.h"

#include "io/scene/SceneFile.h"
#include "scene/edits/SceneRate.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace scene;
using namespace io;

/// A step of the history is the scene before and the scene after. They share all sources that the step left alone.
class Document::Command : public QUndoCommand {
public:
    Command(Document& document, const QString& name, Scene after)
        : QUndoCommand(name), m_document(document), m_gesture(document.m_gesture), m_before(document.m_scene),
          m_after(std::make_shared<Scene>(std::move(after)))
    {
    }

    void undo() override { m_document.show(m_before); }
    void redo() override { m_document.show(m_after); }
    int id() const override { return m_gesture; }

    bool mergeWith(const QUndoCommand* later) override
    {
        m_after = static_cast<const Command*>(later)->m_after;
        setObsolete(*m_after == *m_before);
        return true;
    }

private:
    Document& m_document;
    int m_gesture;
    std::shared_ptr<const Scene> m_before;
    std::shared_ptr<const Scene> m_after;
};

Document::Document(QObject* parent) : QObject(parent), m_title(tr("Untitled")) {}

void Document::reset(Scene scene, const Path& file, const QString& title)
{
    m_gesture = noGesture;
    m_history.clear();
    m_file = file;
    m_title = title;
    m_chosenClips.clear();
    select({});
    show(std::make_shared<Scene>(std::move(scene)));
    const SourceList& sources = m_scene->sources;
    const auto soloed = std::ranges::find_if(sources, &Source::solo);
    if (!sources.empty())
        select({Selection::Kind::Source, (soloed != sources.end() ? *soloed : sources.front()).id});
    emit replaced();
}

void Document::edit(const QString& name, const Change& change)
{
    Scene after = *m_scene;
    change(after);
    // A stored scene that has lost its treble already keeps its sound until the user says otherwise.
    if (!rateThatKeepsTreble(*m_scene))
        keepTreble(after);
    shareUnchangedSources(*m_scene, after);
    if (after != *m_scene)
        m_history.push(new Command(*this, name, std::move(after)));
}

void Document::editRemotely(const QString& name, const Change& change)
{
    if (m_gesture != noGesture)
        return;
    m_gesture = remoteGesture;
    edit(name, change);
    endGesture();
}

void Document::editSource(const QString& name, SourceId id, const std::function<void(Source&)>& change)
{
    edit(name, [&](Scene& scene) {
        if (Source* source = scene.find(id))
            change(*source);
    });
}

const Source* Document::selectedSource() const
{
    return selection().kind == Selection::Kind::Source ? m_scene->find(selection().id) : nullptr;
}

void Document::endGesture()
{
    if (std::exchange(m_gesture, noGesture) != noGesture)
        emit gestureEnded();
}

void Document::select(const Selection& selection)
{
    selectAll({selection});
}

void Document::selectAll(Selections selections)
{
    std::erase_if(selections, [this](const Selection& one) {
        return one == Selection{} || (one.kind == Selection::Kind::Source && m_scene->find(one.id) == nullptr) ||
               (one.kind == Selection::Kind::Speaker && one.id >= m_scene->speakers.size());
    });
    if (std::exchange(m_selections, selections) != selections)
        emit selectionChanged();
}

void Document::toggleSelected(const Selection& selection)
{
    Selections selections = m_selections;
    if (std::erase(selections, selection) == 0)
        selections.push_back(selection);
    selectAll(selections);
}

std::size_t Document::chosenClip(const Source& source) const
{
    const auto chosen = m_chosenClips.find(source.id);
    return chosen != m_chosenClips.end() && chosen->second < source.clips().size() ? chosen->second : 0;
}

void Document::chooseClip(SourceId id, std::size_t clip)
{
    if (std::exchange(m_chosenClips[id], clip) != clip)
        emit selectionChanged();
}

void Document::save(const Path& file)
{
    writeScene(*m_scene, file);
    m_file = file;
    m_title = toQt(file.stem());
    m_history.setClean();
    emit saved();
}

void Document::show(std::shared_ptr<const Scene> scene)
{
    const SceneChange change = SceneChange::between(*m_scene, *scene);
    m_scene = std::move(scene);
    selectAll(m_selections); // drops what has gone
    emit changed(change);
}

} // namespace periphon::ui
