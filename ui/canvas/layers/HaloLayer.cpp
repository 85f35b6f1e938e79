#include "ui/canvas/layers/Layer.h"

#include "ui/widgets/Theme.h"

namespace periphon::ui {

using namespace base;
using namespace engine;

namespace {

/// Draws lobes from the listener toward the direct sound, and a ring whose radius shows the diffuse sound's level.
class HaloLayer : public Layer {
public:
    void paint(QPainter& painter, const PaintContext& context) const override
    {
        if (!context.view.isTop() || !context.showsListener())
            return;
        constexpr int sectors = Activity::haloSectors;
        const Activity& activity = context.activity;
        // A narrow Gaussian spreads each sector over three neighbours on each side, which rounds the lobes.
        std::array<float, sectors> lobes{};
        for (int sector = 0; sector < sectors; ++sector)
            for (int away = -3; away <= 3; ++away)
                lobes[sector] +=
                    activity.halo[(sector + away + sectors) % sectors] * std::exp(-0.6F * float(away * away));
        const float strongest = std::max(std::ranges::max(lobes), activity.diffuse);
        const double loudness = std::min(1.0, 2 * brightness(strongest));
        if (loudness == 0)
            return;

        // The strongest lobe sets the size. One that is weaker by the whole range shrinks to the listener's head.
        constexpr double rangeDb = 24;
        constexpr double headShare = 0.1;
        constexpr double longestLobeShare = 0.3;
        const auto share = [&](float power) {
            return headShare +
                   longestLobeShare * loudness * std::max(0.0, 1 + dbFromPower(power / strongest) / rangeDb);
        };
        QPolygonF outline;
        for (int sector = 0; sector < sectors; ++sector)
            outline << context.view.toScreen(context.onRing(share(lobes[sector]), 360.0 * sector / sectors));
        const double ring = context.ringPixels(share(activity.diffuse));
        painter.setPen(QPen(theme::faded(theme::text, 0.13), 6));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(context.listener(), ring, ring);
        painter.setPen(QPen(theme::faded(theme::text, 0.55), 1, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(theme::faded(theme::text, 0.16));
        painter.drawPolygon(outline);
    }
};

} // namespace

std::unique_ptr<Layer> haloLayer()
{
    return std::make_unique<HaloLayer>();
}

} // namespace periphon::ui
