#include "ui/canvas/layers/Layer.h"

#include "scene/edits/Edits.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Each field is a ring around the listener with a knob at its front. The selected one shows its wedges.
class FieldLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        const std::vector<Ring> all = rings(context);
        for (const Ring& ring : all) {
            const bool selected = context.isSelected(*ring.source);
            const QColor color = context.colorOf(*ring.source);
            const double radius = context.ringPixels(ring.share);
            painter.setPen(QPen(theme::faded(color, color.alphaF() * (selected ? 0.6 : 0.4)), selected ? 6 : 3));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(context.listener(), radius, radius);
            for (const Wedge& wedge : ring.source->sound()->wedges)
                paintWedge(painter, context, ring, wedge, selected);
            drawKnob(painter, context.view.toScreen(context.onRing(ring.share, ring.yaw)), color, selected ? 5 : 3.5);
        }
        if (all.empty())
            return;
        const Source& named = context.sourceToName(*all.front().source);
        drawLabel(painter, context.listener() + QPointF(0, context.ringPixels(outerShare) + 14),
                  QString::fromStdString(named.name), context.colorOf(named));
    }

    void addHandles(const PaintContext& context, std::vector<Handle>& handles) const override
    {
        for (const Ring& ring : rings(context)) {
            const SourceId id = ring.source->id;
            const Selection owner{Selection::Kind::Source, id};
            const QString name = QString::fromStdString(ring.source->name);
            const double half = 8 / context.ringPixels(1);
            handles.push_back({owner, context.sector(ring.share - half, ring.share + half, -180, 180),
                               tr("Drag along the ring to draw a wedge in %1").arg(name), tr("Draw wedge"),
                               [id, yaw = ring.yaw](Scene& scene, const Vector3& from, const Vector3& to) {
                                   const double start = azimuthOf(scene, from);
                                   const double sweep = wrapDegrees(azimuthOf(scene, to) - start);
                                   std::vector<Wedge>& wedges = scene.find(id)->sound()->wedges;
                                   if (std::abs(sweep) >= narrowestWedgeDegrees && std::ssize(wedges) < limits::wedges)
                                       wedges.push_back({wrapDegrees(start + sweep / 2 - yaw), std::abs(sweep)});
                               }});
            handles.push_back({owner, context.onRing(ring.share, ring.yaw),
                               tr("The front of %1; drag to turn it").arg(name), tr("Turn field"),
                               [id](Scene& scene, const Vector3&, const Vector3& to) {
                                   setSetting(scene, scene.find(id), "field.yaw", azimuthOf(scene, to));
                               }});
            if (!context.isSelected(*ring.source))
                continue;
            for (int index = 0; index < std::ssize(ring.source->sound()->wedges); ++index)
                addWedgeHandles(context, ring, index, handles);
        }
    }

private:
    // Radii are shares of the loudspeakers' distance. Fields take turns among a few rings, from the outermost in.
    static constexpr double outerShare = 0.48;
    static constexpr double ringSpacing = 0.05;
    static constexpr int ringCount = 3;
    static constexpr double silentShare = 0.16; // where a wedge's level knob lies at silence
    static constexpr double turnOffset = 0.13;  // how far outside the ring the knob lies that moves a wedge's sound

    static constexpr double narrowestWedgeDegrees = 5;
    static constexpr double highestWedgeDb = 12;

    struct Ring {
        const Source* source;
        double share;
        double yaw;
    };

    static std::vector<Ring> rings(const PaintContext& context)
    {
        std::vector<Ring> list;
        for (const Source& source : context.scene.sources)
            if (source.kind() == Source::Kind::Field && context.view.isTop())
                list.push_back({&source, outerShare - ringSpacing * double(list.size() % ringCount),
                                context.scene.resolved(source).field.yaw});
        return list;
    }

    /// The radius at which a level is drawn. At 0 dB it lies on the ring.
    static double levelShare(double ring, double gainDb)
    {
        return std::lerp(ring, silentShare, std::max(gainDb, silenceDb) / silenceDb);
    }

    static void paintWedge(QPainter& painter, const PaintContext& context, const Ring& ring, const Wedge& wedge,
                           bool selected)
    {
        const double middle = wedge.azimuth + ring.yaw;
        const double level = levelShare(ring.share, wedge.gainDb);
        const auto at = [&](double share, double azimuth) {
            return context.view.toScreen(context.onRing(share, azimuth));
        };
        painter.strokePath(context.sector(silentShare, ring.share, middle - wedge.width / 2, middle + wedge.width / 2),
                           QPen(theme::faded(theme::field, selected ? 0.8 : 0.3), 1));
        painter.fillPath(context.sector(silentShare, level, middle - wedge.width / 2, middle + wedge.width / 2),
                         theme::faded(theme::field, selected ? 0.3 : 0.12));
        if (!selected)
            return;
        const double outer = ring.share + turnOffset;
        painter.setPen(QPen(theme::field, 1.2, Qt::DashLine));
        painter.drawLine(at(ring.share, middle), at(outer, middle));
        painter.strokePath(context.sector(outer, outer, middle, middle + wedge.turn), QPen(theme::field, 1.2));
        for (const double side : {-0.5, 0.5})
            drawKnob(painter, at(ring.share, middle + side * wedge.width), theme::field, 3);
        drawKnob(painter, at(level, middle), theme::text, 4);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::field);
        painter.drawEllipse(at(outer, middle + wedge.turn), 6, 6);
    }

    static void addWedgeHandles(const PaintContext& context, const Ring& ring, int index, std::vector<Handle>& handles)
    {
        const Wedge wedge = ring.source->sound()->wedges[index];
        const double middle = wedge.azimuth + ring.yaw;
        const auto add = [&](decltype(Handle::where) where, const QString& tip, const QString& editName, auto change) {
            handles.push_back(
                {{Selection::Kind::Source, ring.source->id},
                 std::move(where),
                 tip,
                 editName,
                 [id = ring.source->id, index, change](Scene& scene, const Vector3& from, const Vector3& to) {
                     const Vector3 listener = scene.listener.position;
                     change(scene.find(id)->sound()->wedges[index],
                            wrapDegrees(azimuthOf(scene, to) - azimuthOf(scene, from)),
                            std::hypot(to.x - listener.x, to.y - listener.y));
                 }});
        };
        add(context.sector(silentShare, ring.share, middle - wedge.width / 2, middle + wedge.width / 2),
            tr("Drag to choose another direction to edit"), tr("Move wedge"),
            [](Wedge& edited, double turn, double) { edited.azimuth = wrapDegrees(edited.azimuth + turn); });
        for (const double side : {-0.5, 0.5})
            add(context.onRing(ring.share, middle + side * wedge.width),
                tr("Drag to change the width, now %1°").arg(numberText(wedge.width)), tr("Change wedge width"),
                [side](Wedge& edited, double turn, double) {
                    edited.width = std::clamp(edited.width + turn / side, narrowestWedgeDegrees, 360.0);
                });
        add(context.onRing(levelShare(ring.share, wedge.gainDb), middle),
            tr("Drag inward to lower what comes from here, now %1 dB").arg(numberText(wedge.gainDb)),
            tr("Change wedge level"),
            [share = ring.share, unit = context.ringMetres()](Wedge& edited, double, double metres) {
                edited.gainDb = std::clamp(std::round(silenceDb * (share - metres / unit) / (share - silentShare)),
                                           silenceDb, highestWedgeDb);
            });
        add(context.onRing(ring.share + turnOffset, middle + wedge.turn),
            tr("Drag to move this sound to another direction"), tr("Move sound in field"),
            [](Wedge& edited, double turn, double) { edited.turn = wrapDegrees(edited.turn + turn); });
    }
};

} // namespace

std::unique_ptr<Layer> fieldLayer()
{
    return std::make_unique<FieldLayer>();
}

} // namespace periphon::ui
