#include "ui/canvas/SceneView.h"

#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Beams.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>
#include <iterator>

namespace periphon::ui {

using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// A click this near to a point takes it.
constexpr double grabPixels = 12;

/// All points this near to a click count as equally near, so that the one on top is taken.
constexpr double directHitPixels = 5;

/// The limits of the zoom, at which a canvas shows tens of kilometres or a few decimetres.
constexpr double leastPixelsPerMetre = 0.02;
constexpr double mostPixelsPerMetre = 4000;

} // namespace

SceneView::SceneView(Document& document, const Playback& playback, const Measurements& measurements)
    : m_document(document), m_playback(playback), m_measurements(measurements)
{
    for (const auto make : {planLayer, gridLayer, floorLayer, wallLayer, haloLayer, fieldLayer, bedLayer, speakerLayer,
                            bearingLayer, beamLayer, talkerLayer, pointLayer})
        m_layers.push_back(make());
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(320, 240);
    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        const int speakers = m_document.scene().speakers.size();
        // One loudspeaker more or less is an edit. A larger change is another layout, which is fitted in any case.
        const bool anotherLayout = std::abs(std::exchange(m_speakerCount, speakers) - speakers) > 1;
        const bool addedOutOfView = std::ranges::any_of(change.added, [this](SourceId id) {
            const Source& source = *m_document.scene().find(id);
            return source.sound() == nullptr && !QRectF(rect()).contains(m_view.toScreen(source.path.front().value));
        });
        if ((m_keepsFitting || anotherLayout || addedOutOfView) && !m_document.isInGesture())
            fit();
        if (!m_document.scene().floorPlan)
            m_planMode = PlanMode::None;
        update();
    });
    connect(&document, &Document::selectionChanged, this, [this] { setPlanMode(PlanMode::None); });
    connect(&measurements, &Measurements::changed, this, qOverload<>(&SceneView::update));
    connect(&document, &Document::replaced, this, [this] {
        m_peaks.clear();
        m_planMode = PlanMode::None;
        fit();
    });
    connect(&playback, &Playback::stateChanged, this, qOverload<>(&SceneView::update));
    connect(&playback, &Playback::ticked, this, qOverload<>(&SceneView::update));
}

void SceneView::setPlane(View::Plane plane)
{
    m_view.plane = plane;
    fit();
}

void SceneView::setBeamFrequency(double hz)
{
    m_beamHz = hz;
    update();
}

void SceneView::setFloorMap(std::shared_ptr<const FloorMap> map)
{
    m_floorMap = std::move(map);
    if (m_floorMap) {
        m_peaks = m_floorMap->peaks();
        if (m_keepsFitting && !m_document.isInGesture())
            fit();
    }
    update();
}

void SceneView::setPlanPicture(const QImage& picture)
{
    m_planPicture = picture;
    update();
}

void SceneView::setPlanMode(PlanMode mode)
{
    if (mode != PlanMode::None) {
        m_document.select({});
        m_keepsFitting = false;
        setFocus();
    }
    m_planMode = mode;
    update();
}

std::vector<Vector3> SceneView::placesToShow() const
{
    const Scene& scene = m_document.scene();
    std::vector<Vector3> places;
    const auto addAround = [&](const Vector3& place, double metres) {
        for (const double side : {-metres, metres})
            places.push_back(place + Vector3{side, side, side / 2});
    };
    if (context().showsListener()) {
        addAround(scene.listener.position,
                  0.7 * scene.speakers.farthest()); // leaves room for the rings of beds and fields
        for (int channel = 0; channel < scene.speakers.size(); ++channel)
            places.push_back(placeOfSpeaker(scene, channel));
    }
    constexpr double marginMetres = 0.4; // for a microphone's rose, a spot's labels and the slopes of a peak
    for (const Source& source : scene.sources)
        for (const PlaceKeyframe& keyframe : source.path)
            addAround(keyframe.value, source.sound() == nullptr ? marginMetres : 0);
    for (const Vector3& peak : m_peaks)
        addAround(peak, marginMetres);
    if (const RoomParameters room = scene.resolved().room; room.hasEchoes(RoomParameters::EchoSource::Walls))
        places.insert(places.end(), {room.lowCorner(), room.highCorner()});
    if (m_planMode != PlanMode::None && scene.floorPlan && !m_planPicture.isNull())
        std::ranges::copy(cornersOf(*scene.floorPlan, m_planPicture.size()), std::back_inserter(places));
    return places;
}

void SceneView::fit()
{
    constexpr double margin = 36; // leaves room for names
    const View unit{.plane = m_view.plane, .centre = {}, .middle = {}, .pixelsPerMetre = 1};
    QPolygonF points;
    for (const Vector3& place : placesToShow())
        points << unit.toScreen(place);
    QRectF box = points.boundingRect();
    if (!context().showsListener()) { // New microphones stand close together, and need room to be dragged apart.
        constexpr double leastMetres = 3.5;
        QRectF least(0, 0, leastMetres, leastMetres);
        least.moveCenter(box.center());
        box |= least;
    }
    m_view.centre = unit.toScene(box.center());
    m_view.pixelsPerMetre = std::min((width() - 4 * margin) / box.width(), (height() - 2 * margin) / box.height());
    m_keepsFitting = true;
    update();
}

void SceneView::zoom(double factor, std::optional<QPointF> about)
{
    const QPointF pixel = about.value_or(m_view.middle);
    const Vector3 fixed = m_view.toScene(pixel);
    m_view.pixelsPerMetre = std::clamp(m_view.pixelsPerMetre * factor, leastPixelsPerMetre, mostPixelsPerMetre);
    m_view.centre = fixed - m_view.shift(pixel - m_view.middle);
    m_keepsFitting = false;
    update();
}

QPixmap SceneView::picture()
{
    QPixmap picture(2 * size());
    picture.setDevicePixelRatio(2);
    render(&picture, {}, {}, {});
    return picture;
}

PaintContext SceneView::context() const
{
    return {m_document.scene(),
            m_document.selections(),
            m_view,
            rect(),
            m_playback.seconds(),
            m_playback.activity(),
            m_playback.head(),
            m_beamHz,
            m_floorMap.get(),
            m_measurements,
            m_planPicture,
            m_planMode};
}

std::vector<Handle> SceneView::handles() const
{
    std::vector<Handle> all;
    for (const std::unique_ptr<Layer>& layer : m_layers)
        layer->addHandles(context(), all);
    return all;
}

/// A point within reach wins over any area, and the nearest point over the others. In a tie, the one drawn last wins.
std::optional<Handle> SceneView::handleAt(const QPointF& pixel) const
{
    std::optional<Handle> found;
    double nearest = grabPixels;
    for (const Handle& handle : handles()) {
        const auto* place = std::get_if<Vector3>(&handle.where);
        const double distance = place != nullptr
                                    ? std::max(directHitPixels, QLineF(m_view.toScreen(*place), pixel).length())
                                : std::get<QPainterPath>(handle.where).contains(pixel) ? grabPixels
                                                                                       : 2 * grabPixels;
        if (distance <= nearest) {
            nearest = distance;
            found = handle;
        }
    }
    return found;
}

void SceneView::resizeEvent(QResizeEvent* /*event*/)
{
    m_view.middle = QRectF(rect()).center();
    if (m_keepsFitting)
        fit();
}

bool SceneView::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<Handle> handle = handleAt(help->pos());
    QToolTip::showText(help->globalPos(), handle ? plainTip(handle->tip) : QString(), this);
    return true;
}

void SceneView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    const PaintContext shown = context();
    for (const std::unique_ptr<Layer>& layer : m_layers)
        layer->paint(painter, shown);
    std::for_each(m_layers.rbegin(), m_layers.rend(), [&](const auto& layer) { layer->paintLabels(painter, shown); });
    paintOver(painter);
}

} // namespace periphon::ui
