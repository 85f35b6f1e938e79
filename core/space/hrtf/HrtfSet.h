#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"
#include "space/geometry/SphereMesh.h"

#include <optional>

namespace periphon::space {

inline constexpr int earCount = 2; ///< left, then right

/// Impulse responses as they were measured.
struct MeasuredHead {
    double rate = 0;
    std::vector<Vector3> directions;
    dsp::AudioBuffer responses; ///< channel 2·direction + ear
    std::vector<double> delays; ///< seconds to add to each response
};

/// The filters for one direction, in the convolver's partitions.
struct EarFilters {
    explicit EarFilters(const dsp::Framing& framing) : early(earCount, framing.bins()) {}

    dsp::Spectra early;                               ///< one partition for each ear, interpolated
    std::array<const dsp::Spectra*, earCount> late{}; ///< the rest of a long response, of the nearest measurement
    std::array<double, earCount> delaySamples{};      ///< when the sound reaches each ear
};

/// A head's responses at the project's rate, for any direction.
///
/// Neighbouring measurements are blended with their delays taken out, and the blended delay is put back, so nothing
/// comb-filters. Every set is scaled alike: averaged over directions, pink noise keeps its power in the two ears.
class HrtfSet {
public:
    using Directions = std::vector<Vector3>;

    /// With `only`, it prepares no more than those directions need. Their filters are the same to the bit.
    HrtfSet(const MeasuredHead& head, const dsp::Framing& framing,
            const std::optional<Directions>& only = std::nullopt);

    /// The most partitions that a filter has.
    int partitions() const { return m_late.empty() ? 1 : m_late.front().channels(); }

    /// How long a room in the responses sounds on after a click. It is zero for a set without a room.
    base::FrameCount roomTailFrames() const { return m_roomTailFrames; }

    /// Does not allocate. Directions outside a partial grid, or outside what was prepared, take the nearest edge.
    void interpolate(const Vector3& direction, EarFilters& filters) const;

    /// A minimum-phase filter that flattens the set's average response, and keeps its level.
    const dsp::Spectra& diffuseFieldEqualizer() const { return m_equalizer; }

private:
    void prepare(int response, dsp::ConstSamples samples, double shift, dsp::Fft& fft);
    void buildMesh();
    std::vector<int> keepOnly(const Directions& wanted);
    SphereMesh::Location blendFor(const Vector3& direction) const;
    dsp::Floats averagePower(const dsp::Framing& framing) const;
    int nearest(const Vector3& direction) const;

    Directions m_directions;     // of the prepared measurements
    SphereMesh m_mesh;           // of all measurements
    std::vector<int> m_prepared; // for each corner of the mesh, its place in m_directions, or −1
    dsp::Spectra m_aligned;
    std::vector<double> m_onsets;
    std::vector<dsp::Spectra> m_late;
    dsp::Spectra m_equalizer;
    base::FrameCount m_roomTailFrames = 0;
};

} // namespace periphon::space
