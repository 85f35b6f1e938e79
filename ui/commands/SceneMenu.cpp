#include "ui/commands/SceneMenu.h"

#include "engine/analysis/MicrophoneAnalysis.h"
#include "engine/analysis/SourceSearch.h"
#include "scene/edits/Edits.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"

#include <utility>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;
using namespace engine;

SceneMenu::SceneMenu(Document& document, FileActions& files, NoticeBar& notices)
    : QMenu(tr("&Scene")), m_document(document), m_files(files), m_notices(notices), m_sync(document, notices)
{
    addAction(tr("Add Recorded &Microphones…"), tr("Ctrl+M"), &files, [&files] { files.chooseMicrophones(false); });
    addAction(tr("Add an &Array of Mono Files…"), &files, [&files] { files.chooseMicrophones(true); });
    addAction(tr("Add a S&imulated Microphone"), tr("Ctrl+Shift+M"), this, [this] {
        Source beam = Source::beamAt(nextMicrophonePlace(m_document.scene()), {});
        beam.name = tr("Microphone").toStdString();
        add(tr("Add microphone"), beam);
    });
    m_addSpot = addAction(tr("Add a &Spot"), tr("Ctrl+P"), this, &SceneMenu::addSpot);
    addSeparator();
    m_find = addAction(tr("&Find Sources"), tr("Ctrl+F"), this, &SceneMenu::wantSpots);
    m_showMap = addAction(tr("Show &Where Sound Comes From"));
    m_showMap->setCheckable(true);
    m_showMap->setChecked(true);
    m_synchronize = addAction(tr("S&ynchronise Recorders"), tr("Ctrl+R"), &m_sync, &RecorderSync::synchronize);

    m_settle.setSingleShot(true);
    connect(&m_settle, &QTimer::timeout, this, &SceneMenu::startMap);
    connect(m_showMap, &QAction::toggled, this, &SceneMenu::follow);
    connect(&document, &Document::changed, this, &SceneMenu::follow);
    connect(&document, &Document::selectionChanged, this, &SceneMenu::follow);
    connect(&document, &Document::replaced, this, &SceneMenu::stopSearch);
    connect(&document, &Document::gestureEnded, this, &SceneMenu::placeSpots, Qt::QueuedConnection);
    connect(&m_mapper, &Worker::succeeded, this, [this] {
        emit mapChanged(m_map);
        startSearch();
    });
    connect(&m_searcher, &Worker::succeeded, this, &SceneMenu::placeSpots);
    for (const Worker* worker : {&m_mapper, &m_searcher})
        connect(worker, &Worker::failed, this, [this](const Text& cause) {
            stopSearch();
            m_notices.post("spots", sentence(cause));
        });
    connect(&files, &FileActions::microphonesAdded, &m_sync, &RecorderSync::alignImported);
    follow();
}

void SceneMenu::add(const QString& editName, const Source& source)
{
    SourceId id = 0;
    if (std::ssize(m_document.scene().sources) >= limits::sources)
        return m_files.report({Text::tr("a scene holds at most %1 sources").arg(limits::sources)});
    m_document.edit(editName, [&](Scene& scene) { id = scene.add(source).id; });
    m_document.select({Selection::Kind::Source, id});
}

void SceneMenu::addSpot()
{
    const Scene& scene = m_document.scene();
    add(tr("Add spot"), spotOfAllBeams(scene, nextSpotPlace(scene), tr("Spot").toStdString()));
}

void SceneMenu::follow()
{
    const Scene& scene = m_document.scene();
    std::vector<Source> beams = locatingBeams(scene);
    const bool canMap = beams.size() > 1 || (beams.size() == 1 && microphoneOf(beams.front()) == MicrophoneKind::Array);
    m_addSpot->setEnabled(std::ranges::count(scene.sources, Source::Kind::Beam, &Source::kind) > 0);
    m_find->setEnabled(canMap);
    m_showMap->setEnabled(canMap);
    m_synchronize->setEnabled(m_sync.canSynchronize());

    beams.resize(canMap && m_showMap->isChecked() ? beams.size() : 0);
    for (Source& beam : beams)
        beam.solo = false;
    if (std::exchange(m_mapped, beams) == beams)
        return;
    m_mapper.cancel();
    m_map.reset();
    m_searcher.cancel(); // It starts again when the new map is ready.
    m_found.reset();
    if (m_mapped.empty() && m_spotsWanted)
        stopSearch();
    emit mapChanged(nullptr);
    constexpr int settleMs = 250; // the map waits until a drag pauses
    m_settle.start(settleMs);
}

void SceneMenu::startMap()
{
    if (m_mapped.empty())
        return;
    m_map = std::make_shared<FloorMap>();
    m_mapper.start([map = m_map, scene = m_document.scene()](const Progress& progress) {
        *map = mapFloor(scene, progress);
        return Warnings();
    });
}

void SceneMenu::wantSpots()
{
    m_showMap->setChecked(true);
    m_spotsWanted = true;
    m_notices.dismiss("advice"); // it has been followed
    m_notices.post("spots", tr("Listening to the recordings…"), NoticeBar::Tone::Information,
                   {tr("Cancel"), [this] { stopSearch(); }});
    startSearch();
}

void SceneMenu::startSearch()
{
    if (!m_spotsWanted || !m_map || m_mapper.isRunning() || m_found)
        return;
    m_found = std::make_shared<std::vector<Vector3>>();
    m_searcher.start([found = m_found, map = m_map, scene = m_document.scene()](const Progress& progress) {
        *found = findSources(scene, *map, progress);
        return Warnings();
    });
}

void SceneMenu::stopSearch()
{
    m_spotsWanted = false;
    m_found.reset();
    m_searcher.cancel();
    m_notices.dismiss("spots");
}

/// An edit in the middle of a drag would be lost, so it waits for the drag's end.
void SceneMenu::placeSpots()
{
    if (!m_found || m_searcher.isRunning() || m_document.isInGesture())
        return;
    const std::vector<Vector3> places = *m_found;
    stopSearch();
    if (places.empty())
        return m_notices.post("spots",
                              tr("No source was found. Check where the microphones stand, and which way they face."),
                              NoticeBar::Tone::Information, {tr("Try Again"), [this] { m_find->trigger(); }});
    m_document.edit(tr("Find sources"),
                    [&](Scene& scene) { putSpotsOnTalkers(scene, places, tr("Spot").toStdString()); });
    m_notices.post("spots", tr("Sources found: %1. Solo a spot to hear it alone.").arg(places.size()),
                   NoticeBar::Tone::Information);
    m_sync.refineAt(places);
}

} // namespace periphon::ui
