#include "ui/commands/PathMenu.h"

#include "scene/edits/GroupEdits.h"

namespace periphon::ui {

using namespace space;
using namespace scene;

PathMenu::PathMenu(Document& document, Playback& playback, Canvas& canvas)
    : QMenu(tr("&Motion")), m_document(document), m_playback(playback)
{
    addShapes(canvas);
    addSeparator();
    addKeyframeActions();
    connect(&document, &Document::changed, this, &PathMenu::follow);
    connect(&document, &Document::selectionChanged, this, &PathMenu::follow);
    follow();
}

QAction* PathMenu::addEdit(const QString& text, const QKeySequence& key, const QString& editName, bool needsPath,
                           const Change& change)
{
    QAction* action = addAction(text, key, this, [=, this] {
        m_document.edit(editName, [&](Scene& scene) {
            for (const SourceId id : idsOf(m_document.selections(), Selection::Kind::Source))
                if (Source& source = *scene.find(id); needsPath ? takesPath(source) : source.microphone() == nullptr)
                    change(scene, source);
        });
    });
    if (needsPath)
        m_forPaths << action;
    return action;
}

void PathMenu::addShapes(Canvas& canvas)
{
    m_forPaths << addAction(tr("&Draw a Path"), Qt::Key_D, &canvas, &Canvas::takePencil);
    addEdit(tr("&Circle Around the Listener"), Qt::Key_C, tr("Make circle"), true,
            [this](const Scene& scene, Source& source) {
                source.path =
                    circlePath(scene.listener.position, source.path.at(m_playback.seconds()), pathTime(scene, source));
            });
    addEdit(tr("&Line Past the Listener"), {}, tr("Make line"), true, [this](const Scene& scene, Source& source) {
        const Vector3 from = source.path.at(m_playback.seconds());
        const double left = from.y - scene.listener.position.y;
        source.path =
            pathThrough({from, from - Vector3{0, std::abs(left) < 0.25 ? 2 : 2 * left, 0}}, pathTime(scene, source));
    });
    addEdit(tr("&Stand Still"), {}, tr("Remove path"), true, [this](const Scene&, Source& source) {
        source.path = {{0, rounded(source.path.at(m_playback.seconds()))}};
    });
}

void PathMenu::addKeyframeActions()
{
    addEdit(tr("Set a &Place Keyframe"), Qt::Key_K, tr("Set place keyframe"), true,
            [this](const Scene&, Source& source) {
                setPlaceKeyframe(source, m_playback.seconds(), source.path.at(m_playback.seconds()));
            });
    addEdit(tr("Set a &Gain Keyframe"), Qt::Key_G, tr("Set gain keyframe"), false,
            [this](const Scene&, Source& source) { keyGain(source, m_playback.seconds()); });
    addEdit(tr("Delete the &Keyframes at the Playhead"), Qt::SHIFT | Qt::Key_K, tr("Delete keyframe"), false,
            [this](const Scene&, Source& source) {
                const auto isNow = [this](const auto& keyframe) {
                    return std::abs(keyframe.seconds - m_playback.seconds()) < 0.001;
                };
                GainEnvelope& gains = source.gainKeyframes;
                gains.erase(std::remove_if(gains.begin(), gains.end(), isNow), gains.end());
                if (const auto found = std::ranges::find_if(source.path, isNow);
                    found != source.path.end() && source.path.size() > 1)
                    removePlaceKeyframe(source, static_cast<int>(found - source.path.begin()));
            });
    addEdit(tr("Delete &All Gain Keyframes"), {}, tr("Delete gain keyframes"), false,
            [](const Scene&, Source& source) { source.gainKeyframes.clear(); });
    addSeparator();
    addAction(tr("P&revious Keyframe"), Qt::CTRL | Qt::Key_Left, this, [this] { goToKeyframe(-1); });
    addAction(tr("&Next Keyframe"), Qt::CTRL | Qt::Key_Right, this, [this] { goToKeyframe(1); });
}

void PathMenu::goToKeyframe(int way)
{
    double nearest = HUGE_VAL;
    const auto consider = [&](const auto& keyframes) {
        for (const auto& keyframe : keyframes)
            if (const double ahead = way * (keyframe.seconds - m_playback.seconds()); ahead > 0.0005)
                nearest = std::min(nearest, ahead);
    };
    consider(m_document.selectedSource()->path);
    consider(m_document.selectedSource()->gainKeyframes);
    if (std::isfinite(nearest))
        m_playback.seek(m_playback.seconds() + way * nearest);
}

void PathMenu::follow()
{
    const Source* source = m_document.selectedSource();
    for (QAction* action : actions())
        action->setEnabled(source != nullptr &&
                           (m_forPaths.contains(action) ? takesPath(*source) : source->microphone() == nullptr));
}

} // namespace periphon::ui
