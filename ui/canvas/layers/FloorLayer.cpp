#include "ui/canvas/layers/Layer.h"

#include "methods/spot/Localizer.h"
#include "scene/model/Beams.h"
#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Shades the floor: where sound has come from, and what the spots pick up.
class FloorLayer : public Layer {
public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop())
            return;
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        if (const FloorMap* map = context.floor) {
            constexpr int side = FloorMap::side;
            QImage picture(side, side, QImage::Format_ARGB32);
            for (int cell = 0; cell < FloorMap::cellCount; ++cell)
                picture.setPixelColor(side - 1 - cell % side, side - 1 - cell / side,
                                      theme::faded(theme::point, 0.85 * std::sqrt(map->cells[cell])));
            const Vector3 half = Vector3{0.5, 0.5, 0} * map->cellMetres;
            painter.drawImage(QRectF(context.view.toScreen(map->place(FloorMap::cellCount - 1) + half),
                                     context.view.toScreen(map->corner - half)),
                              picture);
        }
        for (const Source& spot : context.scene.sources)
            if (spot.kind() == Source::Kind::Spot && spot.spot()->microphones.size() > 1 &&
                (context.isSelected(spot) || spot.solo))
                paintPickUp(painter, context, spot);
    }

private:
    /// The Wiener spot keeps what reaches all beams equally loud and in phase. An octave around the drawn frequency
    /// is in phase only near the curve on which the paths differ as they do for the spot.
    static void paintPickUp(QPainter& painter, const PaintContext& context, const Source& spot)
    {
        constexpr int side = 96;           // in pixels; the picture is smoothed as it is scaled up
        constexpr double leastReach = 0.3; // in metres
        constexpr double reachShare = 0.9; // the picture ends just short of the farthest microphone
        constexpr double edgeSlope = 3;    // the picture fades out over its outer third
        constexpr double coherenceFall =
            2.2; // the pick-up falls to 1/e where the paths differ by 1/2.2 of a wavelength
        constexpr double invisible = 0.01;
        const Vector3 centre = spot.path.at(context.seconds);
        const std::vector<const Source*> beams = beamsOf(context.scene, spot);
        std::vector<std::function<double(const Vector3&)>> gains;
        double reach = leastReach;
        for (const Source* beam : beams) {
            gains.push_back(directivityOf(context.scene, *beam, aimOf(context.scene, *beam, &spot, context.seconds),
                                          context.beamHz));
            reach = std::max(reach, reachShare * (beam->path.front().value - centre).length());
        }
        QImage picture(side, side, QImage::Format_ARGB32);
        for (int pixel = 0; pixel < side * side; ++pixel) {
            const QPoint at(pixel % side, pixel / side);
            const Vector3 offset =
                Vector3{side / 2.0 - at.y() - 0.5, side / 2.0 - at.x() - 0.5, 0} * (2 * reach / side);
            const auto detour = [&](const Source* beam) {
                return (centre + offset - beam->path.front().value).length() -
                       (centre - beam->path.front().value).length();
            };
            double kept = std::clamp(edgeSlope * (1 - offset.length() / reach), 0.0, 1.0);
            for (const Source* beam : beams)
                kept *= std::exp(
                    -square(coherenceFall * context.beamHz * (detour(beam) - detour(beams.front())) / speedOfSound));
            for (const auto& gainAt : gains)
                if (kept > invisible) // a beam's gain is slow to compute
                    kept *= square(std::min(1.0, gainAt(centre + offset)));
            picture.setPixelColor(at, theme::faded(theme::spot, 0.45 * kept));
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
