#pragma once

#include "dsp/spectral/Stft.h"
#include "methods/dirac/DiracStream.h"
#include "space/microphones/FieldCapture.h"

namespace periphon::methods {

/// Makes frames of AmbiX from the hops of a recorded field, or of a DirAC stream.
class FieldSource {
public:
    struct Setup {
        dsp::Framing framing;
        space::FieldCapture capture = {}; ///< Of a stream, only its number of channels counts.
        bool isStream = false;

        bool operator==(const Setup&) const = default;
    };

    explicit FieldSource(const Setup& setup);

    /// From the recording's channels to AmbiX. It is the whole conversion only if isPlainMatrix().
    const dsp::GainMatrix& matrix() const { return m_matrix; }
    bool isPlainMatrix() const { return m_input && m_input->isPlainMatrix(); }

    /// Gives the frame that ends with this hop. Only a stream is edited here, as its edits are made to its tiles.
    const dsp::Spectra& process(const dsp::AudioBuffer& in, std::span<const std::uint8_t> streamRecord,
                                const FieldEdits& edits, const DiracParameters& dirac);
    /// It is null unless the source is a stream.
    const StreamExpander* stream() const { return m_stream ? &*m_stream : nullptr; }
    void reset();

private:
    std::optional<space::FieldInput> m_input;
    std::optional<StreamExpander> m_stream;
    dsp::GainMatrix m_matrix;
    dsp::StftAnalyzer m_analyzer;
    dsp::Spectra m_frame;
    dsp::Spectra m_field;
};

} // namespace periphon::methods
