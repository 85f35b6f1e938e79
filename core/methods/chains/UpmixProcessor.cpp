#include "methods/chains/UpmixProcessor.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;

UpmixProcessor::UpmixProcessor(const Setup& setup)
    : m_framing(setup.bed.framing), m_split(setup.bed), m_upmixer(m_framing, setup.bed.layout.size(), setup.speakers),
      m_guard(m_framing, setup.bed.layout), m_residueGuard(m_framing), m_placed(m_framing, setup.speakers),
      m_around(m_framing, setup.bed.layout.size()), m_spread(setup.speakers, setup.bed.layout.size()),
      m_surround(setup.speakers, m_framing.hop), m_decorrelator(m_framing.rate, setup.speakers, setup.seed),
      m_bass(1, m_framing.hop), m_foldDownError(setup.bed.layout.size(), m_framing.hop), m_directPowers(setup.speakers)
{
    if (setup.listensTo)
        m_lookAhead.emplace(m_framing, setup.bed.layout, *setup.listensTo, setup.bed.fixedParameters());
    if (setup.suppressIn == SpeechParameters::Stage::Input) {
        m_guardedSplitter.emplace(m_framing, setup.bed.layout, setup.bed.fixedParameters());
        m_guardedInput = Spectra(setup.bed.layout.size(), m_framing.bins());
        m_guardedReverberation = m_guardedInput;
    }
}

Timing UpmixProcessor::timing(const Setup& setup, const Parameters& parameters)
{
    const Framing& framing = setup.bed.framing;
    Timing timing = SplitProcessor::timing(setup.bed, parameters.balance);
    timing.lookAheadFrames = setup.listensTo ? SpeechLookAhead::hops(framing) * framing.hop : 0;
    timing.tailFrames += Decorrelator::tailFrames(framing.rate);
    return timing;
}

void UpmixProcessor::hearAhead(const AudioBuffer& ahead, const Parameters& parameters, std::optional<bool> mark)
{
    if (m_lookAhead)
        m_lookAhead->hear(ahead, parameters.balance.split, mark);
}

void UpmixProcessor::forgetAhead()
{
    if (m_lookAhead)
        m_lookAhead->forgetFrames();
}

const Spectra& UpmixProcessor::analyze(const AudioBuffer& in)
{
    const Spectra* heard = m_lookAhead ? m_lookAhead->dueFrame() : nullptr;
    return heard != nullptr ? *heard : m_split.analyze(in);
}

void UpmixProcessor::process(const AudioBuffer& in, const Spectra& frame, const Parameters& parameters)
{
    m_split.process(in, frame, parameters.balance);
    upmixFrame(frame, parameters);
    // The first frame completes the hop before the sound began, which must not ring on in the filters.
    if (++m_hopsTaken == 1)
        return;
    addSurround(parameters);
    addLfe(parameters);
    correctFoldDown(*parameters.routing);
}

void UpmixProcessor::upmixFrame(const Spectra& frame, const Parameters& parameters)
{
    const bool decodes = parameters.routing->decodesMatrix();
    const bool guarded = parameters.speech.guard != SpeechParameters::Guard::Off && !decodes;
    const Upmixer::Controls controls{
        parameters.balance.directGain, parameters.balance.ambientGain, float(parameters.upmix.centreWidth),
        guarded && m_lookAhead ? m_lookAhead->presence() * (1 - parameters.separation.readiness) : 0};
    const Splitter& splitter = m_split.splitter();
    if (decodes)
        m_upmixer.processMatrix(splitter.direct(), splitter.ambient(), *parameters.routing, controls);
    else if (parameters.upmix.method == UpmixParameters::Method::Passive)
        m_upmixer.processPassive(frame, *parameters.routing, controls);
    else
        m_upmixer.processAdaptive(splitter.direct(), splitter.ambient(), *parameters.routing, controls);
    if (guarded)
        guardAmbience(frame, controls, parameters);
    if (!parameters.separation.dialoguePower.empty())
        turnAroundDown(m_residueGuard.process(frame, parameters.separation.dialoguePower));
    m_placed.take(m_upmixer.placed());
    m_around.take(m_upmixer.around());
}

void UpmixProcessor::guardAmbience(const Spectra& frame, const Upmixer::Controls& controls,
                                   const Parameters& parameters)
{
    const ConstSamples gains = m_guard.process(frame, m_split.splitter().ambient(), controls.speech, parameters.speech);
    if (m_guardedSplitter && parameters.upmix.method != UpmixParameters::Method::Passive) {
        for (int channel = 0; channel < frame.channels(); ++channel)
            multiply(frame[channel], gains, m_guardedInput[channel]);
        const Spectra* reverberation = parameters.balance.reverberation;
        for (int channel = 0; reverberation != nullptr && channel < frame.channels(); ++channel)
            multiply((*reverberation)[channel], gains, m_guardedReverberation[channel]);
        m_guardedSplitter->process(m_guardedInput, parameters.balance.split,
                                   reverberation != nullptr ? &m_guardedReverberation : nullptr);
        m_upmixer.replaceAround(m_guardedSplitter->ambient(), controls);
        return;
    }
    turnAroundDown(gains);
}

void UpmixProcessor::turnAroundDown(ConstSamples gains)
{
    Spectra& around = m_upmixer.around();
    for (int channel = 0; channel < around.channels(); ++channel)
        multiply(around[channel], gains, around[channel]);
}

void UpmixProcessor::addSurround(const Parameters& parameters)
{
    AudioBuffer& out = m_placed.block();
    for (int speaker = 0; speaker < out.channels(); ++speaker)
        if (m_decorrelator.isRinging(speaker))
            clear(m_surround[speaker]);
    const bool isFirstOutput = m_hopsTaken == 2;
    m_spread.aim(parameters.routing->spread, 1, isFirstOutput);
    m_spread.add(m_around.block(), Slice::whole(m_framing.hop), m_surround);
    m_decorrelator.process(m_surround);

    m_ambientPower = 0;
    for (int speaker = 0; speaker < out.channels(); ++speaker) {
        if (parameters.measures) {
            m_directPowers[speaker] = meanSquare(out[speaker]);
            m_ambientPower += meanSquare(m_surround[speaker]);
        }
        if (m_decorrelator.isRinging(speaker))
            addScaled(m_surround[speaker], 1, out[speaker]);
    }
}

void UpmixProcessor::addLfe(const Parameters& parameters)
{
    const UpmixRouting& routing = *parameters.routing;
    if (!routing.lfeSpeaker)
        return m_lowpass.reset();
    m_bass.clear();
    addMixed(m_split.output(), routing.toLfe, 1, m_bass);
    m_lowpass.process(m_bass[0], parameters.upmix.lfeCrossoverHz, m_framing.rate);
    addScaled(m_bass[0], 1, m_placed.block()[*routing.lfeSpeaker]);
}

/// Adds what the fold-down of the loudspeakers lacks of the bed, if the fold-down is to be exact.
void UpmixProcessor::correctFoldDown(const UpmixRouting& routing)
{
    if (routing.fold.outputs() == 0)
        return;
    for (int channel = 0; channel < m_foldDownError.channels(); ++channel)
        copy(m_split.output()[channel], m_foldDownError[channel]);
    addMixed(m_placed.block(), routing.fold, -1, m_foldDownError);
    addMixed(m_foldDownError, routing.correction, 1, m_placed.block());
}

void UpmixProcessor::reset()
{
    m_split.reset();
    if (m_lookAhead)
        m_lookAhead->reset();
    m_upmixer.reset();
    m_guard.reset();
    m_residueGuard.reset();
    if (m_guardedSplitter)
        m_guardedSplitter->reset();
    m_placed.reset();
    m_around.reset();
    m_surround.clear();
    m_decorrelator.reset();
    m_lowpass.reset();
    m_hopsTaken = 0;
}

} // namespace periphon::methods
