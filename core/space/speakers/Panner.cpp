#include "space/speakers/Panner.h"

#include "base/Error.h"
#include "base/Units.h"
#include "dsp/simd/Kernels.h"

#include <map>
#include <set>

namespace periphon::space {

using namespace base;
using namespace dsp;

namespace {

/// A point beyond this elevation is at a pole, where its azimuth means nothing.
constexpr double poleElevation = 89;

void toUnitPower(Samples gains)
{
    const float power = dot(gains, gains);
    if (power > 0)
        scale(gains, 1 / std::sqrt(power), gains);
}

} // namespace

Panner::Panner(Layout layout) : m_layout(std::move(layout))
{
    addRealPoints();
    closeGaps();
    // The points that follow only close the hull, and take their gains from their neighbours on it.
    const int fed = static_cast<int>(m_points.size());
    if (std::ranges::all_of(m_points, [](const Vector3& p) { return std::abs(p.elevation()) > poleElevation; }))
        for (const double azimuth : {0.0, 90.0, 180.0, -90.0})
            addPoint(Vector3::towards(azimuth), {});
    for (const double up : {1.0, -1.0})
        if (std::ranges::none_of(m_points, [&](const Vector3& p) { return up * p.elevation() > poleElevation; }))
            addPoint({0, 0, up}, {});

    const std::vector<std::vector<int>> faces = convexHull(m_points);
    for (int point = fed; point < std::ssize(m_points); ++point)
        feedFromNeighbours(point, faces);
    for (const std::vector<int>& face : faces)
        addFace(face);
}

int Panner::addPoint(const Vector3& direction, std::vector<float> gains)
{
    gains.resize(m_layout.size());
    m_points.push_back(direction);
    m_gains.push_back(std::move(gains));
    return static_cast<int>(m_points.size()) - 1;
}

void Panner::addRealPoints()
{
    constexpr double samePlaceDegrees = 0.1; // Loudspeakers this near to each other share one point.
    for (const int channel : m_layout.mainChannels()) {
        const Vector3 direction = m_layout[channel].direction();
        const auto twin =
            std::ranges::find_if(m_points, [&](const Vector3& p) { return p.degreesTo(direction) < samePlaceDegrees; });
        const auto point = twin == m_points.end() ? addPoint(direction, {}) : twin - m_points.begin();
        m_gains[point][channel] = 1;
    }
    if (m_points.empty())
        throw Error(Text::tr("A layout needs at least one loudspeaker that is not LFE."));
    for (std::vector<float>& gains : m_gains)
        toUnitPower(gains);
}

/// Divides each wide gap in azimuth into three with two imaginary loudspeakers. Each plays on the real one beside it.
void Panner::closeGaps()
{
    constexpr double widestGap = 170; // A pair of loudspeakers cannot pan across 180°, and pans badly near that.
    constexpr long stepsPerDegree = 100;
    constexpr long fullTurn = 360 * stepsPerDegree;
    std::map<long, int> ring; // For each azimuth in steps, it holds the point nearest to ear level.
    for (int point = 0; point < std::ssize(m_points); ++point) {
        if (std::abs(m_points[point].elevation()) > poleElevation)
            continue;
        int& known =
            ring.try_emplace((std::lround(stepsPerDegree * m_points[point].azimuth()) + fullTurn) % fullTurn, point)
                .first->second;
        if (std::abs(m_points[point].z) < std::abs(m_points[known].z))
            known = point;
    }
    for (auto from = ring.begin(); from != ring.end(); ++from) {
        const auto to = std::next(from) == ring.end() ? ring.begin() : std::next(from);
        const double gap = double(to->first - from->first + (to == ring.begin() ? fullTurn : 0)) / stepsPerDegree;
        if (gap <= widestGap)
            continue;
        addPoint(Vector3::towards(m_points[from->second].azimuth() + gap / 3), m_gains[from->second]);
        addPoint(Vector3::towards(m_points[to->second].azimuth() - gap / 3), m_gains[to->second]);
    }
}

void Panner::feedFromNeighbours(int point, const std::vector<std::vector<int>>& faces)
{
    std::set<int> neighbours;
    for (const std::vector<int>& face : faces)
        if (std::ranges::count(face, point) > 0)
            neighbours.insert(face.begin(), face.end());
    neighbours.erase(point);
    std::vector<float> gains(m_layout.size());
    for (const int neighbour : neighbours) {
        const float weight = float(1 / square(m_points[point].degreesTo(m_points[neighbour])));
        for (int channel = 0; channel < m_layout.size(); ++channel)
            gains[channel] = std::max(gains[channel], weight * m_gains[neighbour][channel]);
    }
    toUnitPower(gains);
    m_gains[point] = gains;
}

void Panner::addFace(const std::vector<int>& face)
{
    if (face.size() == 3)
        return m_mesh.addTriangle(m_points, {face[0], face[1], face[2]});
    Vector3 middle;
    std::vector<float> gains(m_layout.size());
    const double share = 1.0 / double(face.size());
    for (const int corner : face) {
        middle = middle + m_points[corner] * share;
        addScaled(m_gains[corner], float(share), gains);
    }
    const int centre = addPoint(middle, gains);
    for (std::size_t i = 0; i < face.size(); ++i)
        m_mesh.addTriangle(m_points, {centre, face[i], face[(i + 1) % face.size()]});
}

void Panner::pan(const Vector3& direction, Samples gains) const
{
    const SphereMesh::Location location = m_mesh.locate(direction.unit());
    clear(gains);
    for (int i = 0; i < 3; ++i)
        addScaled(m_gains[location.corners[i]], float(location.weights[i]), gains);
    toUnitPower(gains);
}

} // namespace periphon::space
