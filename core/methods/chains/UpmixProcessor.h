#pragma once

#include "dsp/filter/Decorrelator.h"
#include "dsp/filter/Lowpass.h"
#include "dsp/gain/Ramp.h"
#include "methods/chains/SpeechLookAhead.h"
#include "methods/dialogue/ResidueGuard.h"
#include "methods/speech/SpeechGuard.h"
#include "methods/split/SplitProcessor.h"
#include "methods/upmix/Upmixer.h"

namespace periphon::methods {

/// The whole upmix: it splits a bed, places the direct sound, guards the ambience against speech, and spreads that over
/// the other loudspeakers through decorrelators.
class UpmixProcessor {
public:
    struct Setup {
        SplitProcessor::Setup bed;
        int speakers = 0;
        /// With no signal to listen to, it does not look ahead and finds no speech.
        std::optional<SpeechParameters::Signal> listensTo = {};
        SpeechParameters::Stage suppressIn = SpeechParameters::Stage::Ambience;
        unsigned seed = 0; ///< Upmixes with different seeds have unrelated surrounds.

        bool operator==(const Setup&) const = default;
    };

    /// It is given if the input is a background whose dialogue has been taken out.
    struct Separation {
        dsp::ConstSamples dialoguePower = {}; ///< in each bin of the frame
        float readiness = 0;                  ///< From 0 to 1, the guard goes over from the detector to this.
    };

    struct Parameters {
        SplitProcessor::Parameters balance = {};
        UpmixParameters upmix = {};
        SpeechParameters speech = {};
        const UpmixRouting* routing = nullptr;
        bool measures = false; ///< whether directPowers() and ambientPower() are wanted
        Separation separation = {};
    };

    /// The loudspeakers' signals, and the bed in its own channels after the faders.
    enum Output { Speakers, Balanced };
    static constexpr int outputCount = 2;

    explicit UpmixProcessor(const Setup& setup);
    static Timing timing(const Setup& setup, const Parameters& parameters);

    /// `mark` is the user's word on speech at the start of the hop that lies SpeechDetector::lookAhead() before this.
    void hearAhead(const dsp::AudioBuffer& ahead, const Parameters& parameters, std::optional<bool> mark = {});
    /// Says that the input has been replaced, so that what was heard ahead is not what process() will be given.
    void forgetAhead();
    void process(const dsp::AudioBuffer& in, const Parameters& parameters) { process(in, analyze(in), parameters); }
    const dsp::AudioBuffer& output(int index) const { return index == Speakers ? m_placed.block() : m_split.output(); }
    void reset();

    /// The two steps of process(), for a caller that needs the frame too.
    const dsp::Spectra& analyze(const dsp::AudioBuffer& in);
    void process(const dsp::AudioBuffer& in, const dsp::Spectra& frame, const Parameters& parameters);

    /// The mean squares of the latest output: each loudspeaker's direct sound, and all of the spread ambience.
    dsp::ConstSamples directPowers() const { return m_directPowers; }
    float ambientPower() const { return m_ambientPower; }

private:
    void upmixFrame(const dsp::Spectra& frame, const Parameters& parameters);
    void guardAmbience(const dsp::Spectra& frame, const Upmixer::Controls& controls, const Parameters& parameters);
    void turnAroundDown(dsp::ConstSamples gains);
    void addSurround(const Parameters& parameters);
    void addLfe(const Parameters& parameters);
    void correctFoldDown(const UpmixRouting& routing);

    dsp::Framing m_framing;
    SplitProcessor m_split;
    std::optional<SpeechLookAhead> m_lookAhead;
    Upmixer m_upmixer;
    SpeechGuard m_guard;
    ResidueGuard m_residueGuard;
    std::optional<Splitter> m_guardedSplitter; // splits the input again after the guard has acted on it
    dsp::Spectra m_guardedInput;
    dsp::Spectra m_guardedReverberation;
    dsp::Resynthesis m_placed;
    dsp::Resynthesis m_around;
    dsp::RampedMixer m_spread;
    dsp::AudioBuffer m_surround;
    dsp::Decorrelator m_decorrelator;
    dsp::AudioBuffer m_bass;
    dsp::Lowpass m_lowpass;
    dsp::AudioBuffer m_foldDownError;
    dsp::HopCount m_hopsTaken = 0;
    dsp::Floats m_directPowers;
    float m_ambientPower = 0;
};

static_assert(Processor<UpmixProcessor>);

} // namespace periphon::methods
