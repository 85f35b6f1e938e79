#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/input/Feed.h"
#include "methods/dirac/DiracStream.h"

namespace periphon {

/// For B-format, A-format or an array.
FieldInput fieldInput(const Recording& recording, const Tetrahedron& microphone, const Framing& framing);

/// Makes frames of AmbiX from the blocks of such a recording, or of a DirAC stream.
class FieldSource {
public:
    FieldSource(const Recording& recording, const Tetrahedron& microphone, const Framing& framing);

    /// From a feed's channels. It is the whole conversion only if isPlainMatrix().
    const GainMatrix& matrix() const { return m_matrix; }
    bool isPlainMatrix() const { return m_input && m_input->isPlainMatrix(); }

    /// Gives the frame that ends with this block. Only a stream is edited here, as its edits are made to its tiles.
    const Spectra& process(const Feed::Block& block, const FieldEdits& edits, const DiracParameters& dirac);

    /// Null unless it is a stream.
    const StreamExpander* stream() const { return m_stream ? &*m_stream : nullptr; }

private:
    std::optional<FieldInput> m_input;
    std::optional<StreamExpander> m_stream;
    GainMatrix m_matrix;
    StftAnalyzer m_analyzer;
    Spectra m_frame;
    Spectra m_field;
};

} // namespace periphon
