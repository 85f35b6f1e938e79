#include "ui/commands/SceneMenu.h"

#include "engine/analysis/MicrophoneAnalysis.h"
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
    m_find = addAction(tr("&Find Sources"), tr("Ctrl+F"), this, [this] {
        m_spotsWanted = true;
        m_showMap->setChecked(true);
        m_notices.post("spots", tr("Listening to the recordings…"), NoticeBar::Tone::Information);
        if (m_map && !m_mapper.isRunning())
            placeSpots();
    });
    m_showMap = addAction(tr("Show &Where Sound Comes From"));
    m_showMap->setCheckable(true);
    m_showMap->setChecked(true);
    m_synchronize = addAction(tr("S&ynchronise Recorders"), tr("Ctrl+R"), &m_sync, &RecorderSync::synchronize);

    m_settle.setSingleShot(true);
    connect(&m_settle, &QTimer::timeout, this, &SceneMenu::startMap);
    connect(m_showMap, &QAction::toggled, this, &SceneMenu::follow);
    connect(&document, &Document::changed, this, &SceneMenu::follow);
    connect(&document, &Document::selectionChanged, this, &SceneMenu::follow);
    connect(&document, &Document::replaced, this, [this] {
        m_spotsWanted = false;
        m_notices.dismiss("spots");
    });
    connect(&m_mapper, &Worker::succeeded, this, [this] {
        emit mapChanged(m_map);
        if (m_map && m_spotsWanted)
            placeSpots();
    });
    connect(&m_mapper, &Worker::failed, this, [this](const Text& cause) { m_notices.post("spots", sentence(cause)); });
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

void SceneMenu::placeSpots()
{
    m_spotsWanted = false;
    const std::vector<Vector3> peaks = m_map->peaks();
    if (!peaks.empty())
        m_notices.dismiss("advice"); // it has been followed
    m_document.edit(tr("Find sources"), [&](Scene& scene) { putSpotsOn(scene, peaks, tr("Spot").toStdString()); });
    m_notices.post("spots",
                   peaks.empty()
                       ? tr("No source was found. Check where the microphones stand, and which way they face.")
                       : tr("Sources found: %1").arg(peaks.size()),
                   NoticeBar::Tone::Information);
    m_sync.refineAt(peaks);
}

} // namespace periphon::ui
