#include "engine/voices/Voice.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace methods;

VoiceState::VoiceState(const Shape& shape) : input(shape.feedChannels, shape.hopFrames), automation(shape.hopFrames)
{
    const auto holdSignal = [&](int index, int channels) {
        signals.resize(std::max<std::size_t>(signals.size(), index + 1));
        signals[index].copy = AudioBuffer(channels, shape.hopFrames);
    };
    for (const auto& [signal, route] : shape.routes) {
        holdSignal(signal, route.inputs);
        mixers.push_back(route.mixer());
    }
    if (shape.placement) {
        holdSignal(0, 1);
        placement.emplace(*shape.placement);
    }
}

Voice::Voice(const CompileContext& context, const VoiceRecipe& recipe)
    : gain(faderGain(recipe.own.source->gainDb)), m_target(context.target), m_time(context.time),
      m_source(recipe.own.source)
{
}

void Voice::openFeed(const CompileContext& context, const Timing& timing, Seconds settlingSeconds, Feed::Stream stream)
{
    setTiming(timing);
    const Framing& framing = m_target->framing;
    m_gate.emplace(m_lookAheadHops + m_latencyHops,
                   static_cast<int>(framing.hopsFor(timing.tailFrames)) + framing.hopsIn(settlingSeconds));
    m_feed = context.feed(*m_source, {.aheadHops = m_gate->aheadHops()}, stream);
}

void Voice::setTiming(const Timing& timing)
{
    m_lookAheadHops = static_cast<int>(m_target->framing.hopsFor(timing.lookAheadFrames));
    m_latencyHops = static_cast<int>(m_target->framing.hopsFor(timing.latencyFrames));
}

void Voice::addRoute(int signal, Route route)
{
    if (route.exists())
        m_routes.emplace_back(signal, std::move(route));
}

VoiceState::Shape Voice::shape() const
{
    VoiceState::Shape shape{m_target->framing.hop, m_feed ? m_feed->channels() : 0};
    for (const auto& [signal, route] : m_routes)
        shape.routes.emplace_back(signal, route.shape());
    if (m_placement)
        shape.placement = m_placement->shape();
    return shape;
}

void Voice::process(Mix& mix) const
{
    VoiceState& state = *m_state;
    if (mix.block.isFirst())
        startHop(mix);
    if (state.isResting)
        return;
    const auto blockOf = [&](int signal) {
        return state.signals[signal].hop.frameRange(mix.block.offset, mix.block.frames);
    };
    for (std::size_t index = 0; index < m_routes.size(); ++index)
        m_routes[index].second.play(blockOf(m_routes[index].first), state.mixers[index], mix, gain);
    if (m_placement)
        m_placement->play(blockOf(0), gain, *state.placement, mix);
}

/// A voice without latency has no spectral work, and would only hear edits later if it read its input early.
void Voice::prepareNextHop(Mix& mix) const
{
    if (m_latencyHops > 0 && !rests(mix.hop + 1))
        advanceTo(mix.hop + 1);
    if (m_placement)
        m_placement->prepareNextHop(*m_state->placement, mix);
}

bool Voice::rests(HopIndex hop) const
{
    if (!m_gate)
        return false;
    if (m_state->input.isNew(*m_feed))
        m_state->awakeUntil = hop + m_gate->holdHops();
    return hop > m_state->awakeUntil && m_gate->isClosed(*m_feed, hop);
}

void Voice::advanceTo(HopIndex hop) const
{
    const std::optional<HopIndex> ready = std::exchange(m_state->readyHop, hop);
    if (ready == hop)
        return;
    if (!ready) {
        for (int ahead = 0; ahead < m_lookAheadHops; ++ahead)
            hearAhead(hop + ahead);
        for (int early = 0; early < m_latencyHops; ++early)
            feed(hop + early);
    }
    feed(hop + m_latencyHops);
}

void Voice::startHop(Mix& mix) const
{
    VoiceState& state = *m_state;
    const bool edited = std::exchange(state.playedBy, this) != this;
    state.isResting = state.readyHop != mix.hop && rests(mix.hop);
    if (state.isResting)
        return;
    advanceTo(mix.hop);

    // With short blocks the processor goes on to the next hop while this one plays, so its outputs are copied.
    const bool runsAhead = m_latencyHops > 0 && m_target->hasShortBlocks();
    const Framing& framing = m_target->framing;
    const ConstSamples gains = state.automation.gainsOfHop(m_source->gainKeyframes, edited, m_time,
                                                           framing.firstFrameOf(mix.hop), framing.rate);
    for (int index = 0; index < std::ssize(state.signals); ++index) {
        VoiceState::Signal& held = state.signals[index];
        const AudioBuffer& output = signal(index);
        if (gains.empty() && !runsAhead) {
            held.hop = output;
            continue;
        }
        for (int channel = 0; channel < held.copy.channels(); ++channel) {
            if (gains.empty())
                copy(output[channel], held.copy[channel]);
            else
                multiply(output[channel], gains, held.copy[channel]);
        }
        held.hop = held.copy;
    }

    if (m_placement)
        m_placement->startHop(gain, edited, *state.placement, mix);
    if (!mix.metering)
        return;
    meter(mix.levelFor(gain) * state.automation.latestGain(), mix);
    if (m_placement)
        m_placement->meter(square(mix.levelFor(gain)) * meanSquare(state.signals[0].hop[0]), *state.placement, mix);
}

} // namespace periphon::engine
