#include "engine/spots/MicrophoneTap.h"

#include "dsp/simd/Kernels.h"
#include "engine/input/FieldConversion.h"
#include "engine/voices/GainAutomation.h"
#include "io/audio/AudioReader.h"
#include "io/audio/Probe.h"
#include "methods/spot/BeamEqualizer.h"
#include "scene/model/Beams.h"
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

struct KeptEqualizer {
    using Recipe = std::pair<std::string, Framing>;

    explicit KeptEqualizer(const Recipe& recipe)
    {
        constexpr Seconds longestLeadSeconds = 2; // A measured response may begin with this much silence.
        const auto& [file, framing] = recipe;
        try {
            Warnings ignored;
            const Recording recording = io::openRecording(file, Format::named("mono"), ignored);
            AudioBuffer response(1, static_cast<int>(longestLeadSeconds * framing.rate));
            io::AudioReader(recording, framing.rate).read(0, response.frames(), response);
            if (isSilent(response[0]))
                throw io::cannotRead(file, Text::tr("it is silent"));
            equalizer = beamEqualizer(response[0], framing);
        } catch (const Error& error) {
            throw Error(Text::tr("the microphone's response cannot be used: %1").arg(error.text()));
        }
    }

    Spectra equalizer;
};

} // namespace

MicrophoneTap::Simulation::Simulation(const Framing& framing, std::optional<unsigned> roomSeed)
    : reverberation(framing.size()), talker(framing.size()), gains(framing.size())
{
    if (roomSeed)
        room.emplace(framing, *roomSeed);
}

MicrophoneTap::MicrophoneTap(const CompileContext& context, const VoiceRecipe::Member& microphone,
                             const std::vector<VoiceRecipe::Member>& talkers)
    : m_framing(context.target->framing), m_time(context.time), m_microphone(microphone),
      m_position(microphone.source->path.front().value), m_rotation(microphone.settings.field)
{
    const Source& source = *microphone.source;
    const MicrophoneKind kind = microphoneOf(source);
    const bool plain = context.target->options.original;
    if (plain)
        m_microphone.settings.beam = {BeamParameters::Pattern::Omni, BeamParameters::FieldBeam::Fixed,
                                      BeamParameters::ArrayBeam::DelayAndSum};
    if (kind != MicrophoneKind::Array || !plain)
        m_capsules = capsulesOf(source, microphone.settings.tetrahedron);

    if (const std::string& file = microphone.settings.beamResponse; !file.empty() && !plain && source.hasRecording())
        m_equalizer = context.states.keep<KeptEqualizer>(KeptEqualizer::Recipe{file, m_framing}, source.id)->equalizer;

    // Beyond the longest way of a sound, one hop is for the spot's latency and two are for the window.
    const int reachHops = m_framing.hopsIn(limits::beamMetres / speedOfSound) + 3;
    if (kind != MicrophoneKind::Simulated) {
        m_feed = context.feed(source, {.aheadHops = reachHops}, microphone.decodedStream());
        return;
    }
    for (const auto& talker : talkers) {
        const Source& point = *talker.source;
        m_talkers.push_back(
            {talker.source, context.feed(point, {reachHops, reachHops}, talker.decodedStream()),
             monoDownmix(point.recording(), talker.settings.tetrahedron, m_framing) * faderGain(point.gainDb),
             faderGain(talker.settings.send.levelDb)});
    }
}

std::optional<unsigned> MicrophoneTap::roomSeed() const
{
    constexpr unsigned firstSeed = 50; // the shared room uses the seeds below
    if (m_feed || !m_microphone.settings.room.enabled)
        return std::nullopt;
    return firstSeed + m_microphone.source->id;
}

SpotProcessor::Beam MicrophoneTap::read(HopIndex hop, const Vector3& focus, bool aligned, Simulation& simulation,
                                        AudioView window) const
{
    const Vector3 offset = focus - m_position;
    const double advanceFrames = aligned ? travelFrames(offset, m_framing.rate) : 0;
    readRecorded(m_framing.firstFrameOf(hop - 1) + std::llround(advanceFrames), window);
    if (!m_feed)
        simulate(hop, focus, advanceFrames, simulation, window[0]);
    return {m_microphone.settings.beam, m_rotation.undo(offset), m_feed ? std::round(advanceFrames) - advanceFrames : 0,
            gainAt(aligned ? offset.length() : 1), equalizer()};
}

void MicrophoneTap::readRecorded(FrameCount from, AudioView out) const
{
    for (int channel = 0; channel < out.channels(); ++channel) {
        clear(out[channel]);
        if (m_feed)
            m_feed->addSamples(from, channel, 1, out[channel]);
    }
}

float MicrophoneTap::gainAt(double metres) const
{
    return faderGain(m_microphone.source->gainDb) * float(std::max(1.0, metres));
}

/// Adds a talker's sound from one of the renderer's frames on.
void MicrophoneTap::addTalker(const Talker& talker, FrameCount from, float gain, Simulation& simulation,
                              Samples out) const
{
    const GainEnvelope& keyframes = talker.source->gainKeyframes;
    const Samples sum = keyframes.empty() ? out : Samples(simulation.talker).first(out.size());
    if (!keyframes.empty())
        clear(sum);
    for (int channel = 0; channel < talker.downmix.inputs(); ++channel)
        talker.feed->addSamples(from, channel, gain * talker.downmix(0, channel), sum);
    if (keyframes.empty())
        return;
    const Samples gains = Samples(simulation.gains).first(out.size());
    sampleGains(keyframes, m_time, from, m_framing.rate, gains);
    multiplyAdd(sum, gains, out, out);
}

void MicrophoneTap::simulate(HopIndex hop, const Vector3& focus, double advanceFrames, Simulation& simulation,
                             Samples window) const
{
    const Settings& settings = m_microphone.settings;
    const FrameCount centre = m_framing.firstFrameOf(hop);
    const Samples reverberation = simulation.reverberation;
    const Samples newest = reverberation.last(m_framing.hop);
    copy(newest, reverberation.first(m_framing.hop));
    clear(newest);
    for (const Talker& talker : m_talkers) {
        const Vector3 offset = talker.source->path.atFrame(m_time.sceneFrame(centre), m_framing.rate) - m_position;
        const double distance = std::max(1.0, offset.length());
        const double gain =
            patternGain(settings.beam.pattern, offset.unit().dot((focus - m_position).unit())) / distance;
        addTalker(talker, centre - m_framing.hop + std::llround(advanceFrames - travelFrames(offset, m_framing.rate)),
                  float(gain), simulation, window);
        if (simulation.room)
            addTalker(talker, centre, talker.send / float(std::sqrt(distance)), simulation, newest);
    }
    if (!simulation.room)
        return;
    simulation.room->process(newest, settings.room);
    addScaled(reverberation, faderGain(settings.room.levelDb) * float(std::sqrt(diffusePower(settings.beam.pattern))),
              window);
}

} // namespace periphon::engine
