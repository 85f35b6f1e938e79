#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "space/geometry/SphereMesh.h"
#include "space/speakers/Layout.h"

namespace periphon::space {

/// Vector-base amplitude panning on any loudspeakers, at full power in every direction.
///
/// Imaginary loudspeakers close the hull at the poles and across wide gaps, and stand in the middle of each face with
/// more than three corners. What they would play goes to the real ones around them.
class Panner {
public:
    /// The layout needs one loudspeaker that is not LFE.
    explicit Panner(Layout layout);

    const Layout& layout() const { return m_layout; }

    /// Writes one gain for each channel. Their squares sum to 1.
    void pan(const Vector3& direction, dsp::Samples gains) const;

private:
    int addPoint(const Vector3& direction, std::vector<float> gains);
    void addRealPoints();
    void closeGaps();
    void feedFromNeighbours(int point, const std::vector<std::vector<int>>& faces);
    void addFace(const std::vector<int>& face);

    Layout m_layout;
    std::vector<Vector3> m_points;
    std::vector<std::vector<float>> m_gains; // Each point plays on the real loudspeakers with these gains.
    SphereMesh m_mesh;
};

} // namespace periphon::space
