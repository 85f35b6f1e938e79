#pragma once

#include "dsp/spectral/Resynthesis.h"
#include "methods/Processor.h"
#include "methods/spot/Alignment.h"
#include "methods/spot/BeamCombiner.h"
#include "methods/spot/Beamformers.h"
#include "methods/spot/ResponseMatcher.h"
#include "space/microphones/FieldCapture.h"

#include <variant>

namespace periphon::methods {

/// Steers a beam of each microphone at one place, and keeps what the beams have in common.
///
/// Its input has the channels of all microphones, one microphone after the other. It is a whole window of two hops, the
/// one before and this one, because a microphone's delay may differ from one window to the next.
class SpotProcessor {
public:
    /// A microphone whose one channel is its beam already.
    using SingleCapsule = std::monostate;
    /// The places of an array's omnidirectional capsules.
    using ArrayCapsules = std::vector<space::Vector3>;
    using Capsules = std::variant<SingleCapsule, space::FieldCapture, ArrayCapsules>;

    struct Setup {
        dsp::Framing framing;
        std::vector<Capsules> microphones;

        bool operator==(const Setup&) const = default;
    };

    struct Beam {
        space::BeamParameters parameters = {};
        space::Vector3 focus = {}; ///< the offset from the microphone, in its own axes
        double delayFrames = 0;    ///< the fraction of a frame by which its window must still be delayed
        float gain = 1;
        dsp::ConstSpectrum equalizer = {}; ///< undoes the microphone's own response; it has no bins if that is flat
    };

    struct Parameters {
        SpotParameters spot = {};
        std::span<const Beam> beams = {}; ///< one for each microphone
    };

    static constexpr int outputCount = 1;

    explicit SpotProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);
    static int channelsOf(const Capsules& capsules);

    void process(const dsp::AudioBuffer& windows, const Parameters& parameters);
    const dsp::AudioBuffer& output(int /*index*/ = 0) const { return m_output.block(); }
    void reset();

private:
    struct Microphone {
        Microphone(const dsp::Framing& framing, const Capsules& capsules);

        dsp::Spectra channels;
        std::optional<space::FieldInput> input;
        std::optional<FieldBeamformer> field;
        std::optional<ArrayBeamformer> array;
    };

    void steer(Microphone& microphone, const Beam& beam, dsp::Spectrum out);

    dsp::StftAnalyzer m_analyzer;
    std::vector<Microphone> m_microphones;
    std::vector<BeamAligner> m_aligners; // one for each microphone after the first, as are the next two
    std::vector<ResponseMatcher> m_matchers;
    std::vector<BeamCombiner> m_combiners;
    dsp::Spectra m_ambix;
    dsp::Spectra m_reference;
    dsp::Spectra m_beam;
    dsp::Spectra m_common;
    dsp::Resynthesis m_output;
};

static_assert(Processor<SpotProcessor>);

} // namespace periphon::methods
