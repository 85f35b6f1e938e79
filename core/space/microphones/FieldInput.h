#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/spectral/Framing.h"
#include "space/ambisonics/Ambisonics.h"

namespace periphon::space {

/// A microphone of four capsules: front-left-up, front-right-down, back-left-down and back-right-up.
struct Tetrahedron {
    static constexpr int capsuleCount = 4;

    double radiusCm = 1.47;
    double capsuleOmni = 0.5; ///< The capsules are cardioids at 0.5.

    static std::array<Vector3, capsuleCount> capsules();
    bool operator==(const Tetrahedron&) const = default;
};

/// Makes AmbiX from a recording's channels. B-format needs only a matrix. A-format and arrays need a filter from each
/// channel to each component.
class FieldInput {
public:
    FieldInput(Convention convention, int channels);

    /// The equaliser undoes the capsules' spacing, as on an open sphere, up to where the sphere starts to alias.
    FieldInput(const Tetrahedron& microphone, const dsp::Framing& framing);

    /// Designs filters for omnidirectional capsules, by least squares in a diffuse field. The dipoles fade where the
    /// array is too small or too sparse for the wavelength, and along an axis on which it has no extent.
    FieldInput(const std::vector<Vector3>& capsules, const dsp::Framing& framing);

    const dsp::GainMatrix& matrix() const { return m_matrix; }
    bool isPlainMatrix() const { return m_filters.channels() == 0; }

    /// `in` holds at least the channels that the first order is made of, which are the first four.
    void process(const dsp::Spectra& in, dsp::Spectra& field) const;

private:
    dsp::GainMatrix m_matrix;
    dsp::Spectra m_filters; // The filters of W come first, one for each channel, and then the other components'.
};

} // namespace periphon::space
