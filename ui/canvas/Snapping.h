#pragma once

#include "base/Units.h"
#include "ui/canvas/View.h"

namespace periphon::ui {

struct Snapping {
    bool toGrid = false;
    bool toAngles = false; ///< every 15° as the listener sees it; the grid then sets the distance

    /// The nearest place on the grid or the angles. It moves only in the plane of the view.
    space::Vector3 snapped(const space::Vector3& place, const space::Vector3& listener, const View& view) const
    {
        const auto nearest = [](double value, double step) { return std::round(value / step) * step; };
        double space::Vector3::*const across = view.isTop() ? &space::Vector3::y : &space::Vector3::z;
        space::Vector3 result = place;
        if (toAngles) {
            const space::Vector3 offset = place - listener;
            const double angle = nearest(std::atan2(offset.*across, offset.x), base::radians(15));
            const double distance = std::hypot(offset.*across, offset.x);
            const double radius = toGrid ? nearest(distance, view.gridMetres()) : distance;
            result.x = listener.x + radius * std::cos(angle);
            result.*across = listener.*across + radius * std::sin(angle);
        } else if (toGrid) {
            result.x = nearest(place.x, view.gridMetres());
            result.*across = nearest(place.*across, view.gridMetres());
        }
        return result;
    }
};

} // namespace periphon::ui
