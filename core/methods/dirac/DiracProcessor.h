#pragma once

#include "dsp/spectral/Resynthesis.h"
#include "methods/Processor.h"
#include "methods/dirac/DiracDecoder.h"
#include "methods/dirac/FieldSource.h"

namespace periphon::methods {

/// Edits a field or a stream, and decodes it for loudspeakers by DirAC.
class DiracProcessor {
public:
    struct Setup {
        FieldSource::Setup source;
        int speakers = 0;       ///< With none, it does not decode.
        bool givesField = true; ///< whether the Field output is wanted

        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        DiracParameters dirac = {};
        const FieldEdits* edits = nullptr;
        space::Rotation rotation = {};
        const space::Panner* panner = nullptr;
        bool measures = false; ///< whether tiles() is wanted even when it does not decode
        std::span<const std::uint8_t> streamRecord = {};
    };

    /// The edited field as AmbiX, and the three parts that DiracDecoder makes of it. Only the direct part is rotated.
    enum Output { Field, Direct, Diffuse, Linear };
    static constexpr int outputCount = 4;

    explicit DiracProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int index) const { return m_outputs[index].block(); }
    void reset();

    /// Those of the latest frame.
    std::span<const space::Tile> tiles() const { return m_tiles; }

private:
    void processFrame(const dsp::AudioBuffer& in, const Parameters& parameters);
    void decode(const std::vector<space::Tile>& tiles, const Parameters& parameters);

    bool m_decodes;
    bool m_givesField;
    FieldSource m_source;
    FieldEditor m_editor;
    space::DiracAnalyzer m_analyzer;
    DiracDecoder m_decoder;
    dsp::Spectra m_edited;
    std::span<const space::Tile> m_tiles;
    dsp::AudioBuffer m_previous;
    std::array<dsp::Resynthesis, outputCount> m_outputs;
};

static_assert(Processor<DiracProcessor>);

} // namespace periphon::methods
