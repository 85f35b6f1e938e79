#pragma once

#include "space/geometry/Geometry.h"

#include <vector>

namespace periphon::space {

/// Returns the faces of the convex hull of unit vectors, each as indices in order around it.
/// Points that lie in one plane stay one face, so a symmetric set gives a symmetric hull.
std::vector<std::vector<int>> convexHull(const std::vector<Vector3>& points);

/// Triangles that cover the sphere.
class SphereMesh {
public:
    /// The direction equals Σ weights[i]·points[corners[i]], and no weight is below zero.
    struct Location {
        std::array<int, 3> corners{};
        std::array<double, 3> weights{};
    };

    void addTriangle(const std::vector<Vector3>& points, const std::array<int, 3>& corners);
    Location locate(const Vector3& direction) const;

private:
    struct Triangle {
        std::array<int, 3> corners;
        std::array<Vector3, 3> inverse;
    };

    /// Space is cut into cubes, so that only the triangles near a direction need be tried.
    static constexpr int cellsAcross = 6;

    static int cellOf(double coordinate);
    static int cellAt(int x, int y, int z) { return (x * cellsAcross + y) * cellsAcross + z; }

    std::vector<Triangle> m_triangles;
    std::array<std::vector<int>, cellsAcross * cellsAcross * cellsAcross> m_nearCell;
};

} // namespace periphon::space
