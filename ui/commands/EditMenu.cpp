#include "ui/commands/EditMenu.h"

#include "io/scene/SceneFile.h"
#include "scene/edits/GroupEdits.h"
#include "scene/edits/SpeakerEdits.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

namespace periphon::ui {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

namespace {

constexpr const char* sceneMimeType = "application/x-periphon";

/// A copied scene is written as if it lay in the root folder, so that its paths mean the same to every window.
Path clipboardFile()
{
    return std::filesystem::current_path().root_path() / "clipboard.periphon";
}

} // namespace

EditMenu::EditMenu(Document& document, Inspector& inspector) : QMenu(tr("&Edit")), m_document(document)
{
    QAction* undo = document.history().createUndoAction(this, tr("&Undo"));
    QAction* redo = document.history().createRedoAction(this, tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    addActions({undo, redo});
    addSeparator();
    m_forSources << addAction(tr("Cu&t"), QKeySequence::Cut, this, [this] {
        copy();
        m_document.edit(tr("Cut"), [this](Scene& scene) {
            for (const SourceId id : idsOf(m_document.selections(), Selection::Kind::Source))
                scene.remove(id);
        });
    });
    m_forSources << addAction(tr("&Copy"), QKeySequence::Copy, this, &EditMenu::copy);
    m_paste = addAction(tr("&Paste"), QKeySequence::Paste, this, &EditMenu::paste);
    m_duplicate = addAction(tr("Dup&licate"), Qt::CTRL | Qt::Key_D, this, &EditMenu::duplicate);
    m_delete = addAction(tr("&Delete"), QKeySequence::Delete, this, &EditMenu::remove);
    m_forSources << addAction(tr("Re&name"), Qt::Key_F2, &inspector, &Inspector::rename);
    addSeparator();
    const auto addToggle = [this](const QString& text, Qt::Key key, const QString& editName, Listening which) {
        return addAction(text, key, this, [=, this] {
            m_document.edit(editName, [&](Scene& scene) { toggleAll(scene, m_document.selections(), which); });
        });
    };
    m_mute = addToggle(tr("&Mute"), Qt::Key_M, tr("Mute"), Listening::Mute);
    m_solo = addToggle(tr("&Solo"), Qt::Key_S, tr("Solo"), Listening::Solo);
    m_repeat = addAction(tr("Repeat the Cl&ip"), Qt::CTRL | Qt::Key_L, this, &EditMenu::toggleRepeat);
    for (QAction* action : {m_mute, m_solo, m_repeat})
        action->setCheckable(true);
    addSeparator();
    addAction(tr("Select &All"), QKeySequence::SelectAll, this, &EditMenu::selectEverything);

    connect(&document, &Document::changed, this, &EditMenu::follow);
    connect(&document, &Document::selectionChanged, this, &EditMenu::follow);
    const auto allowPasting = [this] {
        const QMimeData* data = QGuiApplication::clipboard()->mimeData();
        m_paste->setEnabled(data != nullptr && data->hasFormat(sceneMimeType));
    };
    connect(QGuiApplication::clipboard(), &QClipboard::dataChanged, this, allowPasting);
    allowPasting();
    follow();
}

void EditMenu::addTo(QMenu& context)
{
    for (QAction* action : actions().mid(3))
        if (action->isEnabled() || action->isSeparator())
            context.addAction(action);
}

void EditMenu::follow()
{
    const Source* source = m_document.selectedSource();
    for (QAction* action : m_forSources)
        action->setEnabled(source != nullptr);
    for (QAction* action : {m_duplicate, m_delete})
        action->setEnabled(source != nullptr || m_document.selection().kind == Selection::Kind::Speaker);
    for (const auto& [action, which] : {std::pair{m_mute, Listening::Mute}, {m_solo, Listening::Solo}}) {
        const std::optional<bool> state = stateOf(m_document.scene(), m_document.selection(), which);
        action->setEnabled(state.has_value());
        action->setChecked(state.value_or(false));
    }
    const Clip* clip =
        source != nullptr && source->sound() != nullptr ? &source->clips()[m_document.chosenClip(*source)] : nullptr;
    m_repeat->setEnabled(clip != nullptr && clip->recording->isPresent());
    m_repeat->setChecked(clip != nullptr && clip->repeat);
}

void EditMenu::copy()
{
    const std::vector<SourceId> ids = idsOf(m_document.selections(), Selection::Kind::Source);
    const Scene excerpt = excerptOf(m_document.scene(), ids);
    QByteArray chosen; // a letter for each beam: whether it was selected, or only came along with a spot
    for (const Source& source : excerpt.sources)
        if (source.microphone() != nullptr)
            chosen += std::ranges::count(ids, source.id) > 0 ? 'y' : 'n';
    auto* data = new QMimeData;
    data->setData(sceneMimeType, chosen + '\n' + QByteArray::fromStdString(formatScene(excerpt, clipboardFile())));
    QGuiApplication::clipboard()->setMimeData(data);
}

void EditMenu::paste()
{
    const QByteArray data = QGuiApplication::clipboard()->mimeData()->data(sceneMimeType);
    const QByteArray chosen = data.left(data.indexOf('\n'));
    Warnings messages;
    try {
        const Scene excerpt =
            parseScene(data.mid(chosen.size()).toStdString(), clipboardFile(), messages, MissingFiles::Keep);
        std::vector<SourceId> ids;
        for (qsizetype beam = 0; const Source& source : excerpt.sources)
            if (source.microphone() == nullptr || chosen.mid(beam++, 1) != "n")
                ids.push_back(source.id);
        Selections added;
        m_document.edit(tr("Paste"), [&](Scene& scene) { added = addCopies(scene, excerpt, ids); });
        m_document.selectAll(added);
    } catch (const Error& error) {
        messages.push_back(error.text());
    }
    emit warned(messages);
}

void EditMenu::duplicate()
{
    const int speakersBefore = m_document.scene().speakers.size();
    Selections added;
    m_document.edit(tr("Duplicate"), [&](Scene& scene) {
        added = addCopies(scene, m_document.scene(), idsOf(m_document.selections(), Selection::Kind::Source));
        duplicateSpeakers(scene, idsOf(m_document.selections(), Selection::Kind::Speaker));
    });
    for (int channel = speakersBefore; channel < m_document.scene().speakers.size(); ++channel)
        added.push_back({Selection::Kind::Speaker, channel});
    m_document.selectAll(added);
}

void EditMenu::remove()
{
    const Selections doomed = m_document.selections();
    if (std::ssize(idsOf(doomed, Selection::Kind::Speaker)) == m_document.scene().speakers.size())
        return emit warned({Text::tr("a scene needs at least one loudspeaker")});
    m_document.select({}); // or the next loudspeakers would be selected in their place
    m_document.edit(tr("Delete"), [&](Scene& scene) { removeAll(scene, doomed); });
}

/// Selects all loudspeakers if one is selected, and otherwise all sources.
void EditMenu::selectEverything()
{
    Selections all;
    if (m_document.selection().kind == Selection::Kind::Speaker)
        for (int channel = 0; channel < m_document.scene().speakers.size(); ++channel)
            all.push_back({Selection::Kind::Speaker, channel});
    else
        for (const Source& source : m_document.scene().sources)
            all.push_back({Selection::Kind::Source, source.id});
    m_document.selectAll(all);
}

/// A clip that starts to repeat plays twice, so that there is something to see and to trim.
void EditMenu::toggleRepeat(bool on)
{
    m_document.edit(tr("Repeat clip"), [&](Scene& scene) {
        for (const SourceId id : idsOf(m_document.selections(), Selection::Kind::Source)) {
            Source& source = *scene.find(id);
            if (source.sound() == nullptr)
                continue;
            Clip& clip = source.track()->clips[m_document.chosenClip(source)];
            if (!clip.recording->isPresent() || clip.repeat.has_value() == on)
                continue;
            const TimeRange span = clip.span();
            clip.setRepeating(on);
            if (on)
                clip.trimEnd(span.end + span.length());
        }
    });
}

} // namespace periphon::ui
