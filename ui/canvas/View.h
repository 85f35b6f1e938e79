#pragma once

#include "space/geometry/Geometry.h"

#include <QPointF>

namespace periphon::ui {

/// Converts between the scene's metres and the canvas's pixels. Seen from the top, the front is up. Seen from the side,
/// it is to the right.
struct View {
    enum class Plane { Top, Side };

    Plane plane = Plane::Top;
    space::Vector3 centre;
    QPointF middle; ///< the pixel that shows the centre
    double pixelsPerMetre = 100;

    bool isTop() const { return plane == Plane::Top; }

    QPointF toScreen(const space::Vector3& place) const
    {
        const space::Vector3 v = (place - centre) * pixelsPerMetre;
        return middle + (isTop() ? QPointF(-v.y, -v.x) : QPointF(v.x, -v.z));
    }

    /// The movement in the scene that shows as this movement on the screen.
    space::Vector3 shift(const QPointF& pixels) const
    {
        const QPointF p = pixels / pixelsPerMetre;
        return isTop() ? space::Vector3{-p.y(), -p.x(), 0} : space::Vector3{p.x(), 0, -p.y()};
    }

    space::Vector3 toScene(const QPointF& pixel) const { return centre + shift(pixel - middle); }

    /// The distance between the lines of the grid: 1, 2 or 5 times a power of ten.
    double gridMetres() const
    {
        constexpr double finestMetres = 0.1;
        constexpr double closestPixels = 45; // closer lines would clutter the picture
        const double least = std::max(finestMetres, closestPixels / pixelsPerMetre);
        const double decade = std::pow(10.0, std::floor(std::log10(least)));
        return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }
};

} // namespace periphon::ui
