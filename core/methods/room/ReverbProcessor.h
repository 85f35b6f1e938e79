#pragma once

#include "methods/Processor.h"
#include "methods/room/Reverberator.h"
#include "methods/room/RoomInput.h"

namespace periphon::methods {

/// The room as one reverberator for each component of AmbiX that its structure has (EP 2 311 026, figures 4a to 4c).
/// It takes the room's input in blocks, and gives AmbiX.
class ReverbProcessor {
public:
    struct Setup {
        dsp::Framing framing;
        int blockFrames = 0;
        RoomParameters::Structure structure = RoomParameters::Structure::Full;

        bool operator==(const Setup&) const = default;
    };

    struct Parameters {
        const RoomParameters* room = nullptr; ///< It may change from one hop to the next.
        dsp::Slice block = {};
    };

    static constexpr int outputCount = 1;

    explicit ReverbProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);
    /// The components of AmbiX that are reverberated. The others stay silent.
    static std::vector<int> components(RoomParameters::Structure structure);

    void process(const dsp::AudioBuffer& in, const Parameters& parameters);
    const dsp::AudioBuffer& output(int /*index*/ = 0) const { return m_field; }
    void reset();

private:
    std::vector<int> m_components;
    std::vector<Reverberator> m_reverberators;
    dsp::AudioBuffer m_field;
};

static_assert(Processor<ReverbProcessor>);

} // namespace periphon::methods
