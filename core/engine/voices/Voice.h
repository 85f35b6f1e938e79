#pragma once

#include "engine/voices/FeedInput.h"
#include "engine/voices/GainAutomation.h"
#include "engine/voices/Placement.h"
#include "engine/voices/SilenceGate.h"
#include "engine/voices/Voices.h"
#include "methods/Processor.h"

namespace periphon::engine {

/// What every voice keeps from one plan to the next.
struct VoiceState {
    struct Shape {
        int hopFrames = 0;
        int feedChannels = 0;
        std::vector<std::pair<int, Route::Shape>> routes = {}; ///< each with the signal that it takes
        std::optional<Placement::Shape> placement = {};

        bool operator==(const Shape&) const = default;
    };

    /// One of the voice's signals, for the hop that is being played.
    struct Signal {
        dsp::AudioBuffer copy; ///< It has no channels if nothing takes the signal.
        dsp::ConstAudioView hop;
    };

    explicit VoiceState(const Shape& shape);

    FeedInput input;
    GainAutomation automation;
    std::vector<Signal> signals;
    std::vector<dsp::RampedMixer> mixers; ///< one for each route
    std::optional<Placement::State> placement;
    std::optional<dsp::HopIndex> readyHop; ///< the hop that the processor's outputs hold
    std::optional<dsp::HopIndex>
        awakeUntil; ///< An old feed's sound may ring on until then, however silent the new one is.
    const Part* playedBy = nullptr;
    bool isResting = false;
};

/// A voice's state together with the processor that it feeds.
template <typename P>
struct ProcessorState : VoiceState {
    using Recipe = std::pair<Shape, typename P::Setup>;

    explicit ProcessorState(const Recipe& recipe) : VoiceState(recipe.first), processor(recipe.second) {}

    P processor;
};

/// Plays one source. It feeds a processor early enough to undo its latency and look-ahead, skips long silences, applies
/// the gain keyframes, and takes the processor's signals along routes or to a place.
///
/// A subclass's constructor states the timing, adds the routes or the place, and then keeps its state.
class Voice : public Part {
public:
    void process(Mix& mix) const final;
    void prepareNextHop(Mix& mix) const final;
    const void* state() const final { return m_state.get(); }

protected:
    /// Running averages take this long to fade to nothing, so a voice that has any skips only longer silences.
    static constexpr base::Seconds averagesFadeSeconds = 20;

    Voice(const CompileContext& context, const VoiceRecipe& recipe);

    /// For a voice that reads its own track. It rests once the processor's tail and `settlingSeconds` have passed.
    void openFeed(const CompileContext& context, const methods::Timing& timing, base::Seconds settlingSeconds,
                  Feed::Stream stream);
    /// For a voice that reads other feeds.
    void setTiming(const methods::Timing& timing);
    /// A route that leads nowhere is left out.
    void addRoute(int signal, Route route);
    /// Signal 0 is placed.
    const Placement& place(Placement placement) { return m_placement.emplace(std::move(placement)); }

    void keepState(const CompileContext& context) { m_state = context.states.keep<VoiceState>(shape()); }

    /// The processor of the plan before, if its setup and the voice's routes have the same shape, and else a new one.
    template <typename P>
    P& keepState(const CompileContext& context, const typename P::Setup& setup)
    {
        const auto state = context.states.keep<ProcessorState<P>>(typename ProcessorState<P>::Recipe(shape(), setup));
        m_state = state;
        return state->processor;
    }

    /// Gives the processor the input of that hop. Hops come in order.
    virtual void feed(dsp::HopIndex hop) const = 0;
    /// Lets a processor that looks ahead hear the hops before the one that feed() will first show it.
    virtual void hearAhead(dsp::HopIndex /*hop*/) const {}
    /// The processor's latest output.
    virtual const dsp::AudioBuffer& signal(int index) const = 0;
    /// Adds that output to what the meters and the canvas show, at that gain.
    virtual void meter(float /*gain*/, Mix& /*mix*/) const {}

    const FeedInput::Hop& readInput(dsp::HopIndex hop) const { return m_state->input.read(*m_feed, hop); }
    const FeedInput::Hop& latestInput() const { return m_state->input.latest(); }

    const Target& target() const { return *m_target; }
    const scene::Source& source() const { return *m_source; }
    const Feed& ownFeed() const { return *m_feed; }
    int lookAheadHops() const { return m_lookAheadHops; }

    /// The fader's gain.
    float gain;

private:
    VoiceState::Shape shape() const;
    bool rests(dsp::HopIndex hop) const;
    void advanceTo(dsp::HopIndex hop) const;
    void startHop(Mix& mix) const;

    std::shared_ptr<const Target> m_target;
    TimeMap m_time;
    base::Shared<scene::Source> m_source;
    int m_lookAheadHops = 0;
    int m_latencyHops = 0;
    std::shared_ptr<Feed> m_feed;
    std::optional<SilenceGate> m_gate;
    std::vector<std::pair<int, Route>> m_routes;
    std::optional<Placement> m_placement;
    std::shared_ptr<VoiceState> m_state;
};

} // namespace periphon::engine
