#include "space/geometry/SphereMesh.h"

#include "base/Error.h"
#include "base/Units.h"

#include <libqhull_r/qhull_ra.h>

#include <algorithm>
#include <memory>

namespace periphon::space {

using namespace base;

namespace {

void orderAround(std::vector<int>& face, const std::vector<Vector3>& points)
{
    Vector3 centre;
    for (const int corner : face)
        centre = centre + points[corner] * (1.0 / double(face.size()));
    const Vector3 across = (points[face[0]] - centre).unit();
    const Vector3 along = centre.cross(across).unit();
    std::ranges::sort(face, {}, [&](int corner) {
        const Vector3 offset = points[corner] - centre;
        return std::atan2(offset.dot(along), offset.dot(across));
    });
}

} // namespace

std::vector<std::vector<int>> convexHull(const std::vector<Vector3>& points)
{
    std::vector<coordT> coordinates;
    for (const Vector3& point : points)
        coordinates.insert(coordinates.end(), {point.x, point.y, point.z});

    const auto state = std::make_unique<qhT>();
    qhT* qh = state.get();
    qh_zero(qh, stderr);
    // "C-1e-9" merges faces that lie in one plane to within rounding, and "Pp" silences warnings about precision.
    std::string options = "qhull C-1e-9 Pp";
    const int status = qh_new_qhull(qh, 3, static_cast<int>(points.size()), coordinates.data(), False, options.data(),
                                    nullptr, stderr);
    std::vector<std::vector<int>> faces;
    if (status == 0) {
        // The list of facets ends with a sentinel, which has no successor.
        for (facetT* facet = qh->facet_list; facet->next != nullptr; facet = facet->next) {
            std::vector<int>& face = faces.emplace_back();
            for (int i = 0; i < qh_setsize(qh, facet->vertices); ++i)
                face.push_back(qh_pointid(qh, static_cast<vertexT*>(SETelem_(facet->vertices, i))->point));
            orderAround(face, points);
        }
    }
    int pieces = 0;
    int bytes = 0;
    qh_freeqhull(qh, False);
    qh_memfreeshort(qh, &pieces, &bytes);
    if (status != 0)
        throw Error(Text::tr("The directions cannot be joined into triangles."));
    return faces;
}

void SphereMesh::addTriangle(const std::vector<Vector3>& points, const std::array<int, 3>& corners)
{
    const Vector3& a = points[corners[0]];
    const Vector3& b = points[corners[1]];
    const Vector3& c = points[corners[2]];
    const double volume = a.dot(b.cross(c));
    constexpr double flatVolume = 1e-12; // A triangle in a plane through the origin covers no directions.
    if (std::abs(volume) <= flatVolume)
        return;
    // A ball through the farthest corner holds the whole triangle, unless that corner is about 90° from the middle or
    // more. Such a triangle is listed in every cell.
    constexpr double nearlyRightAngleChord = 1.4;
    constexpr double roundingMargin = 1e-6;
    constexpr double sphereDiameter = 2;
    const Vector3 middle = (a + b + c).unit();
    const double farthest = std::max({(a - middle).length(), (b - middle).length(), (c - middle).length()});
    const double radius = farthest < nearlyRightAngleChord ? farthest + roundingMargin : sphereDiameter;
    for (int x = cellOf(middle.x - radius); x <= cellOf(middle.x + radius); ++x)
        for (int y = cellOf(middle.y - radius); y <= cellOf(middle.y + radius); ++y)
            for (int z = cellOf(middle.z - radius); z <= cellOf(middle.z + radius); ++z)
                m_nearCell[cellAt(x, y, z)].push_back(static_cast<int>(m_triangles.size()));
    m_triangles.push_back({corners, {b.cross(c) * (1 / volume), c.cross(a) * (1 / volume), a.cross(b) * (1 / volume)}});
}

int SphereMesh::cellOf(double coordinate)
{
    return static_cast<int>(clampTo(float(coordinate + 1) * cellsAcross / 2, 0, cellsAcross - 1));
}

SphereMesh::Location SphereMesh::locate(const Vector3& direction) const
{
    Location best;
    double bestLeast = -HUGE_VAL;
    const auto holds = [&](const Triangle& triangle) {
        const std::array weights{triangle.inverse[0].dot(direction), triangle.inverse[1].dot(direction),
                                 triangle.inverse[2].dot(direction)};
        const double least = std::min({weights[0], weights[1], weights[2]});
        if (least > bestLeast) {
            best = {triangle.corners, weights};
            bestLeast = least;
        }
        return least >= 0;
    };
    // Rounding can leave a direction on an edge outside all triangles, and it then takes the one that it misses least.
    const std::vector<int>& near = m_nearCell[cellAt(cellOf(direction.x), cellOf(direction.y), cellOf(direction.z))];
    if (std::ranges::none_of(near, [&](int triangle) { return holds(m_triangles[triangle]); }))
        for (const Triangle& triangle : m_triangles)
            if (holds(triangle))
                break;
    constexpr double roundingWeight = 1e-7; // A direction on an edge must give the opposite corner exactly nothing.
    for (double& weight : best.weights)
        weight = weight < roundingWeight ? 0 : weight;
    return best;
}

} // namespace periphon::space
