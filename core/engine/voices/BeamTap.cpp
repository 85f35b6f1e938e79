#include "engine/voices/BeamTap.h"

#include "dsp/filter/FilterDesign.h"
#include "dsp/simd/Kernels.h"
#include "engine/input/FieldSource.h"
#include "methods/room/Reverberator.h"
#include "methods/spot/Beamformers.h"
#include "scene/model/Limits.h"
#include "space/microphones/Directivity.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

double travelFrames(const Vector3& offset, int rate)
{
    return std::min(offset.length(), limits::beamMetres) / speedOfSound * rate;
}

} // namespace

struct BeamTap::State {
    State(const BeamTap& tap, const Source& beam)
        : window(tap.m_feed ? tap.m_feed->channels() : 1, tap.m_framing.size()),
          transform(tap.m_framing, window.channels()), channels(window.channels(), tap.m_framing.bins()),
          ambix(fieldChannels, tap.m_framing.bins()), out(1, tap.m_framing.bins()), reverberation(tap.m_framing.size())
    {
        if (tap.m_microphone == MicrophoneKind::Field) {
            input = fieldInput(beam.recording(), tap.m_settings.tetrahedron, tap.m_framing);
            field.emplace(tap.m_framing);
        } else if (tap.m_microphone == MicrophoneKind::Array) {
            array.emplace(tap.m_framing, beam.recording().format.capsules);
        } else if (tap.m_microphone == MicrophoneKind::Simulated && tap.m_settings.room.enabled) {
            room.emplace(tap.m_framing, 50 + beam.id);
        }
    }

    AudioBuffer window;
    StftAnalyzer transform;
    Spectra channels;
    Spectra ambix;
    Spectra out;
    std::optional<FieldInput> input;
    std::optional<FieldBeamformer> field;
    std::optional<ArrayBeamformer> array;
    std::optional<Reverberator> room;
    Floats reverberation;
};

BeamTap::BeamTap(const CompileContext& context, SourceId owner, const Source& beam, bool plain)
    : m_framing(context.target.framing), m_microphone(microphoneOf(beam)), m_position(beam.path.front().value),
      m_settings(context.scene.resolved(beam)), m_rotation(m_settings.field), m_gain(faderGain(beam.gainDb))
{
    if (plain) {
        m_settings.beam = {BeamParameters::Pattern::Omni, BeamParameters::FieldBeam::Fixed,
                           BeamParameters::ArrayBeam::DelayAndSum};
        m_microphone = m_microphone == MicrophoneKind::Array ? MicrophoneKind::Directional : m_microphone;
    }
    const int reach = m_framing.hopsIn(limits::beamMetres / speedOfSound) + 3;

    if (m_microphone != MicrophoneKind::Simulated)
        m_feed = context.feed(beam, {.ahead = reach});
    for (const Source& source : context.scene.sources) {
        if (m_feed || source.kind() != Source::Kind::Point || source.muted || source.isMissing())
            continue;
        const Settings settings = context.scene.resolved(source);
        const GainMatrix downmix = monoDownmix(source.recording(), settings, m_framing) * faderGain(source.gainDb);
        // The negative id keeps this feed apart from the one that the source itself plays.
        Talker& talker =
            m_talkers.emplace_back(Talker{context.feed(source, {.ahead = reach, .behind = reach}, -source.id),
                                          source.path,
                                          source.gainKeyframes,
                                          {},
                                          faderGain(settings.send.levelDb)});
        for (int channel = 0; channel < downmix.inputs(); ++channel)
            talker.downmix.push_back(downmix(0, channel));
    }
    constexpr int idsPerOwner = 1 << 15;
    m_state = context.state<State>(
        owner * idsPerOwner + beam.id,
        std::tuple(m_feed, m_microphone, m_settings.tetrahedron, m_settings.room.enabled && !m_feed), *this, beam);
}

std::shared_ptr<const void> BeamTap::state() const
{
    return m_state;
}

Spectrum BeamTap::frame(BlockIndex index, const Vector3& focus, bool aligned, const Mix& mix) const
{
    State& s = *m_state;
    const Vector3 offset = focus - m_position;
    const double advance = aligned ? travelFrames(offset, m_framing.rate) : 0;
    const FrameCount start = (index - 1) * m_framing.hop;
    s.window.clear();
    if (!m_feed)
        simulate(start, focus, advance, mix.secondsAt(index));
    for (int channel = 0; m_feed && channel < s.window.channels(); ++channel)
        m_feed->addSamples(start + std::llround(advance), channel, 1, s.window[channel]);
    s.transform.processWindow(s.window, s.channels);

    const Spectrum out = s.out[0];
    if (s.field) {
        s.input->process(s.channels, s.ambix);
        s.field->process(s.ambix, m_rotation.undo(offset), m_settings.beam, out);
    } else if (s.array) {
        s.array->process(s.channels, m_rotation.undo(offset), m_settings.beam, out);
    } else {
        copy(s.channels[0], out);
    }
    if (m_feed)
        delaySpectrum(out, std::round(advance) - advance);
    scale(out, m_gain * float(aligned ? std::max(1.0, offset.length()) : 1), out);
    return out;
}

void BeamTap::simulate(FrameCount start, const Vector3& focus, double advance, double seconds) const
{
    for (const Talker& talker : m_talkers) {
        const Vector3 offset = talker.path.at(seconds) - m_position;
        const double gain = talker.gainAt(seconds) *
                            patternGain(m_settings.beam.pattern, offset.unit().dot((focus - m_position).unit())) /
                            std::max(1.0, offset.length());
        for (int channel = 0; channel < std::ssize(talker.downmix); ++channel)
            talker.feed->addSamples(start + std::llround(advance - travelFrames(offset, m_framing.rate)), channel,
                                    float(gain) * talker.downmix[channel], m_state->window[0]);
    }
    if (m_state->room)
        addRoom(start, seconds);
}

/// Microphones that stand apart hear unrelated reverberation, so each has a reverberator of its own.
void BeamTap::addRoom(FrameCount start, double seconds) const
{
    const Samples both = m_state->reverberation;
    const Samples newest = both.last(m_framing.hop);
    copy(newest, both.first(m_framing.hop));
    clear(newest);
    for (const Talker& talker : m_talkers) {
        const double distance = std::max(1.0, (talker.path.at(seconds) - m_position).length());
        for (int channel = 0; channel < std::ssize(talker.downmix); ++channel)
            talker.feed->addSamples(
                start + m_framing.hop, channel,
                talker.gainAt(seconds) * talker.send * talker.downmix[channel] / float(std::sqrt(distance)), newest);
    }
    m_state->room->process(newest, m_settings.room);
    addScaled(both, faderGain(m_settings.room.levelDb) * float(std::sqrt(diffusePower(m_settings.beam.pattern))),
              m_state->window[0]);
}

} // namespace periphon::engine
