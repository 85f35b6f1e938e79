#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/input/Feed.h"
#include "methods/dirac/DiracStream.h"

namespace periphon::engine {

/// For B-format, A-format or an array.
space::FieldInput fieldInput(const scene::Recording& recording, const space::Tetrahedron& microphone,
                             const dsp::Framing& framing);

/// Makes frames of AmbiX from the blocks of such a recording, or of a DirAC stream.
class FieldSource {
public:
    FieldSource(const scene::Recording& recording, const space::Tetrahedron& microphone, const dsp::Framing& framing);

    /// From a feed's channels. It is the whole conversion only if isPlainMatrix().
    const dsp::GainMatrix& matrix() const { return m_matrix; }
    bool isPlainMatrix() const { return m_input && m_input->isPlainMatrix(); }

    /// Gives the frame that ends with this block. Only a stream is edited here, as its edits are made to its tiles.
    const dsp::Spectra& process(const Feed::Block& block, const methods::FieldEdits& edits,
                                const methods::DiracParameters& dirac);

    /// Null unless it is a stream.
    const methods::StreamExpander* stream() const { return m_stream ? &*m_stream : nullptr; }

private:
    std::optional<space::FieldInput> m_input;
    std::optional<methods::StreamExpander> m_stream;
    dsp::GainMatrix m_matrix;
    dsp::StftAnalyzer m_analyzer;
    dsp::Spectra m_frame;
    dsp::Spectra m_field;
};

} // namespace periphon::engine
