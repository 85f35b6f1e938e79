#pragma once

#include <array>
#include <cmath>

namespace periphon::space {

/// A place in metres, or a direction. x points to the front, y to the left and z up.
struct Vector3 {
    double x = 0;
    double y = 0;
    double z = 0;

    /// The unit vector at an azimuth (positive to the left) and elevation (positive upward), in degrees.
    static Vector3 towards(double azimuth, double elevation = 0);

    Vector3 operator+(const Vector3& other) const { return {x + other.x, y + other.y, z + other.z}; }
    Vector3 operator-(const Vector3& other) const { return {x - other.x, y - other.y, z - other.z}; }
    Vector3 operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
    bool operator==(const Vector3&) const = default;

    double dot(const Vector3& other) const { return x * other.x + y * other.y + z * other.z; }
    Vector3 cross(const Vector3& other) const
    {
        return {y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x};
    }
    double length() const { return std::sqrt(dot(*this)); }

    /// A vector of no length points to the front.
    Vector3 unit() const;
    double azimuth() const;
    double elevation() const;
    double degreesTo(const Vector3& other) const;
};

/// Returns the same angle within the range from −180° to 180°.
inline double wrapDegrees(double angle)
{
    return std::remainder(angle, 360.0);
}

/// Three angles in degrees. Yaw turns the front to the left, pitch lifts the front, and roll lifts the left side.
struct Orientation {
    double yaw = 0;
    double pitch = 0;
    double roll = 0;

    /// Finds the angles from the unit vectors that the front and the left are turned to.
    static Orientation facing(const Vector3& front, const Vector3& left);

    bool operator==(const Orientation&) const = default;
};

class Rotation {
public:
    Rotation() = default;

    /// Rolls, then pitches, then yaws.
    explicit Rotation(const Orientation& orientation);

    Vector3 operator()(const Vector3& v) const { return m_axes[0] * v.x + m_axes[1] * v.y + m_axes[2] * v.z; }

    /// Returns where a direction lies for someone who is turned by this rotation.
    Vector3 undo(const Vector3& v) const { return {m_axes[0].dot(v), m_axes[1].dot(v), m_axes[2].dot(v)}; }

private:
    std::array<Vector3, 3> m_axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

/// Visits directions that are spread evenly over the sphere. The set is symmetric about all three coordinate planes.
template <typename Visit>
void forEvenDirections(int perOctant, Visit&& visit)
{
    constexpr double goldenStep = 0.6180339887498949;
    constexpr double quarterTurn = 1.5707963267948966;
    for (int i = 0; i < perOctant; ++i) {
        const double z = (i + 0.5) / perOctant;
        const double angle = quarterTurn * std::fmod((i + 0.5) * goldenStep, 1.0);
        const double x = std::sqrt(1 - z * z) * std::cos(angle);
        const double y = std::sqrt(1 - z * z) * std::sin(angle);
        for (int octant = 0; octant < 8; ++octant)
            visit(Vector3{(octant & 1) != 0 ? -x : x, (octant & 2) != 0 ? -y : y, (octant & 4) != 0 ? -z : z});
    }
}

} // namespace periphon::space
