#include "engine/voices/Placement.h"

#include "engine/voices/RoomSend.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Nearer than a metre, a source grows no louder.
double heardDistance(const Vector3& offset)
{
    return std::max(1.0, offset.length());
}

int longestSendDelayFrames(int rate)
{
    return static_cast<int>(RoomParameters::largestSize / speedOfSound * rate) + 1;
}

} // namespace

Placement::State::State(const Shape& shape)
    : pannedGains(shape.pannedChannels, 1), direct(shape.head ? 1 : shape.pannedChannels, 1),
      diffuse(shape.diffuse.mixer()), block(1, shape.blockFrames), sendGains(roomInputChannels, 1),
      send(roomInputChannels, 1)
{
    if (shape.head)
        ears.emplace(*shape.head, BlockSizes{shape.blockFrames, shape.framing.hop});
    if (shape.hasRoom)
        sendDelay.emplace(longestSendDelayFrames(shape.framing.rate), shape.blockFrames);
}

Placement::Placement(const CompileContext& context, Trajectory path, const Listener& listener, const Settings& settings)
    : m_target(context.target), m_time(context.time), m_path(std::move(path)), m_listener(listener.position),
      m_head(listener.orientation), m_diffuseness(float(settings.diffuseness)),
      m_betaRule(m_target->options.output.isDirac() ? DiracParameters::BetaRule::KeepDiffuseness
                                                    : settings.dirac.betaRule),
      // Echoes are timed from the direct sound, so they need no delay.
      m_roomMetres(settings.room.structure == RoomParameters::Structure::Echoes ? 0 : settings.room.size),
      m_send(roomSend(*m_target, settings, GainMatrix::identity(fieldChannels)))
{
    if (m_target->isAmbisonic())
        return;
    m_diffuse = {Bus::Diffuse, GainMatrix(m_target->channels(Bus::Diffuse), 1)};
    const std::vector<int> speakers = m_target->fields->layout().mainChannels();
    for (const int speaker : speakers)
        m_diffuse.gains(speaker, 0) = std::sqrt(m_diffuseness / float(speakers.size()));
}

Placement::Shape Placement::shape() const
{
    return {m_target->framing,
            m_target->blockFrames(),
            m_target->isAmbisonic() ? fieldChannels : m_target->channels(Bus::Speakers),
            m_diffuse.shape(),
            m_target->hasSphere() ? m_target->head : nullptr,
            m_send.exists()};
}

FrameCount Placement::tailFrames() const
{
    const Framing& framing = m_target->framing;
    const int partitions = m_target->isBinaural() ? m_target->head->partitions() : 0;
    return std::max(longestSendDelayFrames(framing.rate), partitions * framing.hop) + framing.size();
}

Vector3 Placement::offsetAtEndOf(HopIndex hop) const
{
    const Framing& framing = m_target->framing;
    return m_path.atFrame(m_time.sceneFrame(framing.firstFrameOf(hop + 1) - 1), framing.rate) - m_listener;
}

void Placement::startHop(float gain, bool edited, State& state, const Mix& mix) const
{
    const Framing& framing = m_target->framing;
    const FrameCount first = framing.firstFrameOf(mix.hop);
    const bool loopJumps = m_time.sceneFrame(first + framing.hop - 1) != m_time.sceneFrame(first - 1) + framing.hop;
    if (m_path.size() == 1 || loopJumps || mix.isLeaving || (edited && !mix.isFirstHop)) {
        state.steps.glideTo(offsetAtEndOf(mix.hop), framing.hop);
    } else {
        state.steps.follow(m_path, m_listener, m_time.sceneFrame(first), framing.hop, framing.rate, mix.isFirstHop);
    }
    if (state.sendDelay)
        aimSend(mix.levelFor(gain), state, mix);
}

void Placement::play(ConstAudioView block, float gain, State& state, Mix& mix) const
{
    if (state.ears)
        state.block.clear();
    const AudioView direct = state.ears ? state.block : mix[m_target->isAmbisonic() ? Bus::Ambix : Bus::Speakers];
    state.steps.forEachPiece(mix.block, [&](const PathSteps::Step& step, const Slice& ramp, int at) {
        if (ramp.isFirst())
            aimAt(step, mix.levelFor(gain), mix.isFirstHop && mix.block.isFirst() && at == 0, state);
        const ConstAudioView piece = block.frameRange(at, ramp.frames);
        state.direct.add(piece, ramp, direct.frameRange(at, ramp.frames));
        if (!state.diffuse.isSilent())
            state.diffuse.add(piece, ramp, AudioView(mix[Bus::Diffuse]).frameRange(at, ramp.frames));
    });
    if (state.ears)
        filterForEars(state, mix);
    if (!state.sendDelay)
        return;
    state.sendDelay->write(block[0]);
    state.block.clear();
    state.sendDelay->addDelayed(state.sendDelayFrames->from, state.sendDelayFrames->to, mix.block, state.block[0]);
    state.send.add(state.block, mix.block, mix[Bus::Send]);
}

void Placement::aimAt(const PathSteps::Step& step, float level, bool jump, State& state) const
{
    const Vector3& offset = step.offset;
    level /= float(heardDistance(offset));
    const Samples gains = state.pannedGains.column(0);
    if (m_target->isAmbisonic()) {
        scale(encodeDirection(offset.unit()), dipoleFactor(m_diffuseness, m_betaRule), gains);
        gains[acn::W] = 1;
        return state.direct.aim(state.pannedGains, level, jump, step.shape);
    }
    if (!state.ears)
        m_target->speakers->panner.pan(offset.unit(), gains);
    state.direct.aim(state.ears ? state.unity : state.pannedGains, level * std::sqrt(1 - m_diffuseness), jump,
                     step.shape);
    state.diffuse.aim(m_diffuse.gains, level, jump, step.shape);
}

/// The room answers as a wall half its size to one side would: later and weaker against a near source than a far one.
void Placement::aimSend(float level, State& state, const Mix& mix) const
{
    const Vector3& offset = state.steps.lastOffset();
    const double distance = heardDistance(offset);
    const double detour = std::hypot(distance, m_roomMetres) - distance;
    const int delayFrames = static_cast<int>(detour / speedOfSound * m_target->framing.rate);
    state.sendDelayFrames = {state.sendDelayFrames ? state.sendDelayFrames->to : delayFrames, delayFrames};

    clear(state.sendGains.column(0));
    const std::array wave = encodeDirection(offset.unit());
    for (int component = 0; component < fieldChannels; ++component)
        addScaled(m_send.gains.column(component), wave[component], state.sendGains.column(0));
    state.send.aim(state.sendGains, level / float(std::sqrt(distance)), mix.isFirstHop);
}

void Placement::filterForEars(State& state, Mix& mix) const
{
    if (!state.steps.turnsSharply())
        return state.ears->process(state.block[0], mix.block, heardFrom(state.steps.lastOffset()), *mix.ears);
    state.ears->push(state.block[0], mix.block, *mix.ears);
    state.steps.forEachPiece(mix.block, [&](const PathSteps::Step& step, const Slice& crossFade, int at) {
        state.ears->addPiece(at, crossFade, step.shape.value_or(RampShape::Eased), heardFrom(step.offset), *mix.ears,
                             mix[Bus::Head]);
    });
    state.ears->addTail(*mix.ears);
}

void Placement::prepareNextHop(State& state, Mix& mix) const
{
    if (state.ears && m_path.size() > 1)
        state.ears->anticipate(heardFrom(offsetAtEndOf(mix.hop + 1)), *mix.ears);
}

void Placement::meter(float power, State& state, Mix& mix) const
{
    const Vector3& offset = state.steps.lastOffset();
    const float directPower = power * (1 - m_diffuseness) / square(float(heardDistance(offset)));
    mix.activity.addDirect(offset.unit().azimuth(), directPower);
    if (!state.ears)
        return;
    // On headphones this signal passes no loudspeaker, so the meters are told what those would play.
    const Samples gains = state.pannedGains.column(0);
    m_target->speakers->panner.pan(offset.unit(), gains);
    for (std::size_t speaker = 0; speaker < gains.size(); ++speaker)
        mix.activity.speakers[speaker] += directPower * square(gains[speaker]);
}

} // namespace periphon::engine
