#include "engine/voices/Placement.h"

#include "dsp/filter/DelayLine.h"
#include "dsp/simd/Kernels.h"
#include "methods/binaural/EarRenderer.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

struct Placement::State {
    State(const Target& target, const Route& diffuseRoute, bool hasRoom)
        : gains(target.isAmbisonic() ? fieldChannels : target.channels(Bus::Speakers), 1),
          direct(target.hasSphere() ? 1 : gains.outputs(), 1), diffuse(diffuseRoute.mixer()),
          work(1, target.framing.hop), sendGains(target.channels(Bus::Send), 1), send(sendGains.outputs(), 1)
    {
        const Framing& framing = target.framing;
        if (target.hasSphere())
            ears.emplace(framing, target.head->partitions());
        if (hasRoom)
            delay.emplace(static_cast<int>(RoomParameters::largestSize / speedOfSound * framing.rate) + 1, framing.hop);
    }

    GainMatrix gains;
    GainMatrix unity = GainMatrix::identity(1);
    RampedMixer direct;
    RampedMixer diffuse;
    std::optional<EarRenderer> ears;
    AudioBuffer work;
    std::optional<DelayLine> delay;
    int delayFrames = -1;
    GainMatrix sendGains;
    RampedMixer send;
};

Placement::Placement(const CompileContext& context, int id, Trajectory path, const Settings& settings,
                     const std::shared_ptr<const void>& signal)
    : m_target(context.plan.target), m_path(std::move(path)), m_listener(context.scene.listener.position),
      m_head(context.scene.listener.orientation), m_diffuseness(float(settings.diffuseness)),
      m_betaRule(m_target.options.output.isDirac() ? DiracParameters::BetaRule::KeepDiffuseness
                                                   : settings.dirac.betaRule),
      m_roomSize(settings.room.size), m_send(context.send(settings, GainMatrix::identity(fieldChannels)))
{
    if (settings.room.structure == RoomParameters::Structure::Echoes) // they are timed from the direct sound
        m_roomSize = 0;
    if (!m_target.isAmbisonic()) {
        m_diffuse = {Bus::Diffuse, GainMatrix(m_target.channels(Bus::Diffuse), 1)};
        const std::vector<int> speakers = m_target.fields->layout().mainChannels();
        for (const int speaker : speakers)
            m_diffuse.gains(speaker, 0) = std::sqrt(m_diffuseness / float(speakers.size()));
    }
    m_state = context.state<State>(id, std::pair(signal, m_send.exists()), m_target, m_diffuse, m_send.exists());
}

int Placement::tailBlocks(const Target& target)
{
    const int delay = target.framing.hopsIn(RoomParameters::largestSize / speedOfSound);
    return std::max(delay, target.isBinaural() ? target.head->partitions() : 0) + 3;
}

void Placement::play(const AudioBuffer& signal, float gain, Mix& mix) const
{
    State& s = *m_state;
    // Ramps reach their gains as the block ends.
    const Vector3 offset = m_path.at(mix.secondsAt(mix.block + 1)) - m_listener;
    const Vector3 direction = offset.unit();
    const double distance = std::max(1.0, offset.length());
    const float level = gain / float(distance);
    const float directLevel = level * std::sqrt(1 - m_diffuseness) * mix.fade;
    const float power = mix.metering ? meanSquare(signal[0]) : 0;
    const Samples gains = s.gains.column(0);

    if (m_target.isAmbisonic()) {
        scale(encodeDirection(direction), dipoleFactor(m_diffuseness, m_betaRule), gains);
        gains[acn::W] = 1;
        s.direct.add(signal, s.gains, level * mix.fade, mix.first, mix[Bus::Ambix]);
    } else if (s.ears) {
        s.work.clear();
        s.direct.add(signal, s.unity, directLevel, mix.first, s.work);
        s.ears->process(s.work[0], m_head.undo(direction), *m_target.head, mix.fft, mix.ears);
        if (mix.metering) {
            m_target.speakers->panner.pan(direction, gains);
            for (std::size_t speaker = 0; speaker < gains.size(); ++speaker)
                mix.activity.speakers[speaker] += power * square(directLevel * gains[speaker]);
        }
    } else {
        m_target.speakers->panner.pan(direction, gains);
        s.direct.add(signal, s.gains, directLevel, mix.first, mix[Bus::Speakers]);
    }
    m_diffuse.play(signal, s.diffuse, mix, level);
    if (mix.metering)
        mix.activity.addDirect(direction.azimuth(), power * square(directLevel));
    if (s.delay)
        send(signal, direction, distance, gain, mix);
}

/// The room answers as a wall half its size to one side would: later and weaker against a near source than a far one.
void Placement::send(const AudioBuffer& signal, const Vector3& direction, double distance, float gain, Mix& mix) const
{
    State& s = *m_state;
    const int delay =
        static_cast<int>((std::hypot(distance, m_roomSize) - distance) / speedOfSound * m_target.framing.rate);
    s.delay->write(signal[0]);
    s.work.clear();
    s.delay->addDelayed(s.delayFrames < 0 ? delay : s.delayFrames, delay, s.work[0]);
    s.delayFrames = delay;

    clear(s.sendGains.column(0));
    const std::array wave = encodeDirection(direction);
    for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
        addScaled(m_send.gains.column(component), wave[component], s.sendGains.column(0));
    s.send.add(s.work, s.sendGains, gain * mix.fade / float(std::sqrt(distance)), mix.first, mix[Bus::Send]);
}

} // namespace periphon::engine
