#pragma once

#include "engine/render/Activity.h"
#include "methods/spot/Localizer.h"
#include "scene/edits/Selection.h"
#include "scene/model/Scene.h"
#include "ui/canvas/View.h"
#include "ui/document/Measurements.h"

#include <QCoreApplication>
#include <QPainter>
#include <QPainterPath>

namespace periphon::ui {

/// What a drag does to the floor plan.
enum class PlanMode { None, Arrange, Measure };

/// All that one picture of the canvas depends on.
struct PaintContext {
    const scene::Scene& scene;
    const scene::Selections& selections;
    View view;
    QRectF frame;
    base::Seconds seconds; ///< the playhead
    const engine::Activity& activity;
    space::Orientation head;
    double beamHz;                  ///< the frequency at which beams are drawn
    const methods::FloorMap* floor; ///< may be null
    const Measurements& measurements;
    const QImage& planPicture; ///< null if there is none
    PlanMode planMode;
    /// The boxes of the markers and labels that have been drawn, which no further label may cover.
    mutable std::vector<QRectF> taken = {};

    void keepClear(const QPointF& at, double radius) const
    {
        taken.emplace_back(at - QPointF(radius, radius), at + QPointF(radius, radius));
    }

    /// Nothing, unless the source is a spot that uses the joint method.
    std::optional<SpotMoment> momentOf(const scene::Source& source) const
    {
        return measurements.analyses().momentOf(source.id, seconds);
    }

    QPointF listener() const { return view.toScreen(scene.listener.position); }

    /// Among microphones the listener and the loudspeakers are in the way, and show only while one of them is selected.
    bool showsListener() const;

    /// The loudspeakers' mean distance. Beds, fields and the halo are drawn at shares of it.
    double ringMetres() const;
    double ringPixels(double share) const { return share * ringMetres() * view.pixelsPerMetre; }
    space::Vector3 onRing(double share, double azimuth) const
    {
        return scene.listener.position + space::Vector3::towards(azimuth) * (share * ringMetres());
    }

    /// The part of a ring around the listener between two azimuths.
    QPainterPath sector(double innerShare, double outerShare, double fromAzimuth, double toAzimuth) const;

    bool isSelected(const scene::Selection& selection) const { return std::ranges::count(selections, selection) > 0; }
    bool isSelected(const scene::Source& source) const
    {
        return isSelected({scene::Selection::Kind::Source, source.id});
    }

    /// The colour of the source's kind. It is faded to `unheardOpacity` if the source is not in the mix.
    QColor colorOf(const scene::Source& source, double unheardOpacity = 0.35) const;

    /// Beds and fields are stacked so closely that there is room for only one name. This gives the source of that
    /// kind that was selected last, or else the given one.
    const scene::Source& sourceToName(const scene::Source& otherwise) const;
};

/// Something that can be clicked, and perhaps dragged.
struct Handle { // NOLINT(bugprone-exception-escape): std::variant only throws when it is misused
    /// Changes the scene as it was when the drag began.
    using Drag = std::function<void(scene::Scene& scene, const space::Vector3& from, const space::Vector3& to)>;

    scene::Selection owner;
    std::variant<space::Vector3, QPainterPath> where; ///< a point, or an area of the screen
    QString tip;
    QString editName;
    Drag drag;
    bool movesOwner = false; ///< instead of `drag`, the owner and all else that is selected are moved
    std::function<void(scene::Scene&)> removeKeyframe = {};
    std::vector<space::Vector3> magnets = {}; ///< A dragged point snaps to these.

    bool isDraggable() const { return movesOwner || drag; }
};

/// One kind of thing on the canvas.
class Layer {
public:
    virtual ~Layer() = default;
    virtual void paint(QPainter& painter, const PaintContext& context) const = 0;
    /// Is called once all layers have been painted, for the topmost first.
    virtual void paintLabels(QPainter& /*painter*/, const PaintContext& /*context*/) const {}
    virtual void addHandles(const PaintContext& /*context*/, std::vector<Handle>& /*handles*/) const {}
};

std::unique_ptr<Layer> planLayer();
std::unique_ptr<Layer> gridLayer();
std::unique_ptr<Layer> floorLayer();
std::unique_ptr<Layer> wallLayer();
std::unique_ptr<Layer> bearingLayer();
std::unique_ptr<Layer> beamLayer();
std::unique_ptr<Layer> talkerLayer();
std::unique_ptr<Layer> haloLayer();
std::unique_ptr<Layer> bedLayer();
std::unique_ptr<Layer> fieldLayer();
std::unique_ptr<Layer> speakerLayer();
std::unique_ptr<Layer> pointLayer();

/// A small picture that is drawn once, about its middle, and then cached under that name. This is for text and smooth
/// shapes, which are slow to draw.
QPixmap sprite(const QPainter& painter, const QString& name, const std::function<QSize()>& size,
               const std::function<void(QPainter&)>& draw);

/// Draws text with its middle at that pixel, or with its left edge there.
void drawLabel(QPainter& painter, const QPointF& at, const QString& text, const QColor& color,
               Qt::Alignment alignment = Qt::AlignHCenter);
QSizeF labelSize(const QPainter& painter, const QString& text);
/// Draws the label and adds its box to `taken`, unless it would cover a box there. Says whether it was drawn.
bool drawLabelIfFree(QPainter& painter, const QPointF& centre, const QString& text, const QColor& color,
                     std::vector<QRectF>& taken);
void drawKnob(QPainter& painter, const QPointF& at, const QColor& color, double radius = 5);
/// The figure that stands for a talker who has been found.
void drawTalker(QPainter& painter, const QPointF& at);
/// Draws the label `gap` pixels from that pixel, at an angle clockwise from the right, or at the nearest angle where it
/// covers nothing. If there is no room at all, it is left out.
void drawLabelNear(QPainter& painter, const PaintContext& context, const QPointF& at, double gap, double degrees,
                   const QString& text, const QColor& color);
/// The area of a knob whose drag must not snap, as that of a point does.
QPainterPath knobArea(const QPointF& at);

/// The corners of a floor plan whose picture has that size, clockwise from its top left.
std::array<space::Vector3, 4> cornersOf(const scene::FloorPlan& plan, const QSize& picture);

/// A mark such as " ↑30°", or nothing for a direction that is level.
QString elevationMark(double elevation);

/// How brightly a level is shown, from 0 at −60 dB to 1 at −6 dB.
double brightness(float meanSquare);

/// The azimuth of a place as the listener sees it, in whole degrees.
double azimuthOf(const scene::Scene& scene, const space::Vector3& place);

} // namespace periphon::ui
