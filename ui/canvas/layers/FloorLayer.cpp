#include "ui/canvas/layers/Layer.h"

#include "methods/spot/Localizer.h"
#include "scene/model/Beams.h"
#include "ui/widgets/Theme.h"

#include <algorithm>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Shades the floor: where sound has come from, and what the spots pick up.
class FloorLayer : public Layer {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Canvas)

public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop())
            return;
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        if (context.floor != nullptr)
            paintMap(painter, context, *context.floor);
        for (const Source& spot : context.scene.sources)
            if (showsPickUp(context, spot))
                paintPickUp(painter, context, spot);
        for (int row = 0; const auto& [color, text] : legend(context))
            context.taken.emplace_back(legendAt(row++) - QPointF(0, 8), labelSize(painter, text) + QSizeF(16, 0));
    }

    void paintLabels(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop())
            return;
        for (int row = 0; const auto& [color, text] : legend(context)) {
            const QPointF at = legendAt(row++);
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme::faded(color, 0.8));
            if (color.isValid())
                painter.drawRoundedRect(QRectF(at - QPointF(0, 5), QSizeF(10, 10)), 2, 2);
            else
                drawTalker(painter, at + QPointF(5, 0));
            drawLabel(painter, at + QPointF(14, 0), text, theme::dimText, Qt::AlignLeft);
        }
    }

private:
    static bool showsPickUp(const PaintContext& context, const Source& source)
    {
        return source.spot() != nullptr && beamsOf(context.scene, source).size() > 1 &&
               (context.isSelected(source) || source.solo);
    }

    /// The legend stands under the grid's mark of the front.
    static QPointF legendAt(int row) { return {15, 42.0 + 20 * row}; }

    /// A row without a colour has the figure of a talker.
    static std::vector<std::pair<QColor, QString>> legend(const PaintContext& context)
    {
        const auto any = [&](const auto& holds) { return std::ranges::any_of(context.scene.sources, holds); };
        std::vector<std::pair<QColor, QString>> rows;
        if (context.floor != nullptr ||
            any([&](const Source& source) { return context.measurements.roseOf(source.id) != nullptr; }))
            rows.emplace_back(theme::heard, tr("Where sound comes from"));
        if (any([&](const Source& source) { return showsPickUp(context, source); }))
            rows.emplace_back(theme::spot, tr("What the spot picks up"));
        if (any([&](const Source& source) { return !context.momentOf(source).value_or(SpotMoment{}).talkers.empty(); }))
            rows.emplace_back(QColor(), tr("A talker who was found"));
        return rows;
    }

    static void paintMap(QPainter& painter, const PaintContext& context, const FloorMap& map)
    {
        constexpr int side = FloorMap::side;
        constexpr double fadingCells = 8; // A peak at the edge would otherwise be cut off by a straight line.
        QImage picture(side, side, QImage::Format_ARGB32);
        for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
            const QPoint at(side - 1 - cell % side, side - 1 - cell / side);
            const auto fade = [&](int index) { return std::min(1.0, std::min(index, side - 1 - index) / fadingCells); };
            picture.setPixelColor(
                at, theme::faded(theme::heard, 0.8 * std::sqrt(map.cells[cell]) * fade(at.x()) * fade(at.y())));
        }
        const Vector3 half = Vector3{0.5, 0.5, 0} * map.cellMetres;
        painter.drawImage(QRectF(context.view.toScreen(map.place(FloorMap::cellCount - 1) + half),
                                 context.view.toScreen(map.corner - half)),
                          picture);
    }

    using PickUp = std::function<double(const Vector3&)>;

    /// The Wiener spot keeps what reaches all beams equally loud and in phase. An octave around the drawn frequency
    /// is in phase only near the curve on which the paths differ as they do for the spot.
    static PickUp pickUpOfBeams(const PaintContext& context, const Source& spot)
    {
        // The pick-up falls to 1/e where the paths differ by 1/2.2 of a wavelength.
        constexpr double coherenceFall = 2.2;
        constexpr double invisible = 0.01;
        const std::vector<const Source*> beams = beamsOf(context.scene, spot);
        std::vector<PickUp> gains;
        gains.reserve(beams.size());
        for (const Source* beam : beams)
            gains.push_back(directivityOf(context.scene, *beam, aimOf(context.scene, *beam, &spot, context.seconds),
                                          context.beamHz));
        return [=, centre = spot.path.at(context.seconds), hz = context.beamHz](const Vector3& place) {
            const auto detour = [&](const Source* beam) {
                return (place - beam->path.front().value).length() - (centre - beam->path.front().value).length();
            };
            double kept = 1;
            for (const Source* beam : beams)
                kept *= std::exp(-square(coherenceFall * hz * (detour(beam) - detour(beams.front())) / speedOfSound));
            for (const PickUp& gainAt : gains)
                if (kept > invisible) // a beam's gain is slow to compute
                    kept *= square(std::min(1.0, gainAt(place)));
            return kept;
        };
    }

    /// The joint spot plays a talker who stands near enough, at all frequencies.
    static PickUp pickUpOfJoint(const JointSetup& setup, const Vector3& spot)
    {
        constexpr double shade = 0.4; // The area is wide and even, and must not hide the talker in it.
        return [&setup, spot, alone = JointFilters{.talkers = {FoundTalker{}}}](const Vector3& place) mutable {
            alone.talkers.front().place = place;
            return shade * alone.choose(setup, spot).gain;
        };
    }

    static void paintPickUp(QPainter& painter, const PaintContext& context, const Source& spot)
    {
        constexpr int side = 96;           // in pixels; the picture is smoothed as it is scaled up
        constexpr double leastReach = 0.3; // in metres
        constexpr double reachShare = 0.9; // the picture ends just short of the farthest microphone
        constexpr double edgeSlope = 3;    // the picture fades out over its outer third
        const Vector3 centre = spot.path.at(context.seconds);
        const JointSetup* joint = context.measurements.analyses().setupOf(spot.id);
        const PickUp keptAt = joint != nullptr ? pickUpOfJoint(*joint, centre) : pickUpOfBeams(context, spot);
        double reach = leastReach;
        for (const Source* beam : beamsOf(context.scene, spot))
            reach = std::max(reach, reachShare * (beam->path.front().value - centre).length());
        QImage picture(side, side, QImage::Format_ARGB32);
        for (int pixel = 0; pixel < side * side; ++pixel) {
            const QPoint at(pixel % side, pixel / side);
            const Vector3 offset =
                Vector3{side / 2.0 - at.y() - 0.5, side / 2.0 - at.x() - 0.5, 0} * (2 * reach / side);
            const double edge = std::clamp(edgeSlope * (1 - offset.length() / reach), 0.0, 1.0);
            picture.setPixelColor(at, theme::faded(theme::spot, edge > 0 ? 0.45 * edge * keptAt(centre + offset) : 0));
        }
        const Vector3 corner{reach, reach, 0};
        painter.drawImage(QRectF(context.view.toScreen(centre + corner), context.view.toScreen(centre - corner)),
                          picture);
    }
};

} // namespace

std::unique_ptr<Layer> floorLayer()
{
    return std::make_unique<FloorLayer>();
}

} // namespace periphon::ui
