#include "space/geometry/Geometry.h"

#include "base/Units.h"

namespace periphon::space {

using namespace base;

Vector3 Vector3::towards(double azimuth, double elevation)
{
    const double level = std::cos(radians(elevation));
    return {level * std::cos(radians(azimuth)), level * std::sin(radians(azimuth)), std::sin(radians(elevation))};
}

Vector3 Vector3::unit() const
{
    constexpr double shortest = 1e-30; // A shorter vector counts as having no length.
    const double size = length();
    return size > shortest ? *this * (1 / size) : Vector3{1, 0, 0};
}

double Vector3::azimuth() const
{
    return degrees(std::atan2(y, x));
}

double Vector3::elevation() const
{
    return degrees(std::atan2(z, std::hypot(x, y)));
}

double Vector3::degreesTo(const Vector3& other) const
{
    return degrees(std::atan2(cross(other).length(), dot(other)));
}

Orientation Orientation::facing(const Vector3& front, const Vector3& left)
{
    Orientation angles{front.azimuth(), front.elevation()};
    const Vector3 rolled = Rotation(angles).undo(left);
    angles.roll = degrees(std::atan2(rolled.z, rolled.y));
    return angles;
}

Rotation::Rotation(const Orientation& orientation)
{
    const Vector3 front = Vector3::towards(orientation.yaw, orientation.pitch);
    const Vector3 left = Vector3::towards(orientation.yaw + 90);
    const Vector3 up = front.cross(left);
    const double cosine = std::cos(radians(orientation.roll));
    const double sine = std::sin(radians(orientation.roll));
    if (orientation != Orientation{})
        m_axes = {front, left * cosine + up * sine, up * cosine - left * sine};
}

} // namespace periphon::space
