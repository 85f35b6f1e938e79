#include "engine/buses/OutputStage.h"

#include "dsp/filter/Decorrelator.h"
#include "engine/buses/HeadphoneStage.h"
#include "engine/buses/SpeakerLines.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

std::vector<SpeakerLines::Trim> trimsFor(const Target& target, const OutputRecipe& recipe)
{
    const Layout& layout = target.speakers->layout();
    const double farthest = layout.farthest();
    const bool feedsSpeakers = target.options.output.kind == Format::Kind::Speakers;
    std::vector<SpeakerLines::Trim> trims(layout.size());
    for (int channel = 0; channel < layout.size(); ++channel) {
        const double distance = layout[channel].distance;
        if (feedsSpeakers && recipe.compensatesDistance)
            trims[channel] = {float(distance / farthest),
                              int(std::lround((farthest - distance) / speedOfSound * target.framing.rate))};
        if (feedsSpeakers)
            trims[channel].gain *= gainFromDb(layout[channel].gainDb);
        if (target.options.live && recipe.silencedSpeakers.contains(channel))
            trims[channel].gain = 0;
    }
    return trims;
}

std::vector<HeadphoneStage::VirtualSpeaker> virtualSpeakersOf(const Target& target, const Rotation& head)
{
    std::vector<HeadphoneStage::VirtualSpeaker> all;
    for (const Bus bus : {Bus::Speakers, Bus::Sphere}) {
        const Layout& layout = (bus == Bus::Speakers ? target.speakers : target.fields)->layout();
        for (int channel = 0; channel < target.channels(bus); ++channel)
            all.push_back({bus, channel,
                           layout[channel].lfe ? std::nullopt : std::optional(head.undo(layout[channel].direction()))});
    }
    return all;
}

/// The share of its power that each point of the sphere would give to each loudspeaker.
GainMatrix sphereOnSpeakers(const Target& target)
{
    GainMatrix shares(target.channels(Bus::Speakers), target.channels(Bus::Sphere));
    for (int point = 0; point < shares.inputs(); ++point) {
        target.speakers->panner.pan(target.fields->layout()[point].direction(), shares.column(point));
        multiply(shares.column(point), shares.column(point), shares.column(point));
    }
    return shares;
}

class OutputStage : public Part {
public:
    OutputStage(const CompileContext& context, const OutputRecipe& recipe)
        : m_target(context.target), m_equalizes(recipe.equalizesEars), m_gain(gainFromDb(recipe.gainDb)),
          m_trims(trimsFor(*m_target, recipe))
    {
        const Target& target = *m_target;
        const int speakers = target.channels(Bus::Speakers);
        m_state = context.states.keep<State>(
            State::Setup{target.framing.rate, target.blockFrames(), speakers, target.channels(Bus::Diffuse)});
        // Playback always has the lines, so that a trim can be ramped in.
        if (target.options.live || m_trims != std::vector<SpeakerLines::Trim>(speakers))
            m_lines = context.states.keep<SpeakerLines>(
                SpeakerLines::Setup{target.framing.rate, target.blockFrames(), speakers});
        if (target.isAmbisonic()) {
            m_fromSpeakers = encodeSpeakers(target.speakers->layout());
            m_convention = fromAmbix(target.options.output.convention().value_or(Convention::Ambix));
        }
        if (target.isBinaural()) {
            m_virtualSpeakers = virtualSpeakersOf(target, Rotation(recipe.head));
            m_headphones = context.states.keep<HeadphoneStage>(
                HeadphoneStage::Setup{target.head, target.sizes(), static_cast<int>(m_virtualSpeakers.size()),
                                      m_equalizes || !target.options.once});
        }
        if (target.options.live)
            m_sphereOnSpeakers = sphereOnSpeakers(target);
    }

    void process(Mix& mix) const override
    {
        addDiffuse(mix);
        if (m_lines)
            m_lines->process(m_trims, mix);
        if (m_target->isAmbisonic()) {
            encode(mix);
        } else if (m_headphones) {
            m_headphones->process(m_virtualSpeakers, m_equalizes, mix);
        } else {
            for (int channel = 0; channel < mix.output.channels(); ++channel)
                copy(mix[Bus::Speakers][channel], mix.output[channel]);
        }
        applyGain(mix);
        if (mix.metering)
            measure(mix, mix.activity);
    }

    const void* state() const override { return m_state.get(); }
    FrameCount tailFrames() const override { return m_headphones ? m_target->head->roomTailFrames() : 0; }

private:
    struct State {
        struct Setup {
            int rate = 0;
            int blockFrames = 0;
            int speakers = 0;
            int diffuseChannels = 0;

            bool operator==(const Setup&) const = default;
        };

        explicit State(const Setup& setup)
            : decorrelator(setup.rate, setup.diffuseChannels, 1), encoder(fieldChannels, setup.speakers),
              channel(setup.blockFrames)
        {
        }

        Decorrelator decorrelator;
        RampedMixer encoder;
        HopRamp<float> gain;
        Floats channel;
    };

    void addDiffuse(Mix& mix) const
    {
        if (!mix.uses(Bus::Diffuse) && !m_state->decorrelator.isRinging())
            return;
        AudioBuffer& diffuse = mix[Bus::Diffuse];
        m_state->decorrelator.process(diffuse);
        for (int channel = 0; channel < diffuse.channels(); ++channel)
            addScaled(diffuse[channel], 1, mix[m_target->fieldBus()][channel]);
    }

    void encode(Mix& mix) const
    {
        if (mix.block.isFirst())
            m_state->encoder.aim(m_fromSpeakers, 1, mix.isFirstHop);
        m_state->encoder.add(mix[Bus::Speakers], mix.block, mix[Bus::Ambix]);
        mix.output.clear();
        addMixed(mix[Bus::Ambix], m_convention, 1, mix.output);
    }

    void applyGain(Mix& mix) const
    {
        m_state->gain.aim(m_gain, mix);
        const auto [from, to] = m_state->gain;
        if (from == 1 && to == 1)
            return;
        for (int channel = 0; channel < mix.output.channels(); ++channel) {
            clear(m_state->channel);
            addRamped(mix.output[channel], from, to, RampShape::Eased, mix.block, m_state->channel);
            copy(m_state->channel, mix.output[channel]);
        }
    }

    void measure(const Mix& mix, Activity& activity) const
    {
        for (int channel = 0; channel < mix[Bus::Speakers].channels(); ++channel)
            activity.speakers[channel] += mix.meanSquareShare(mix[Bus::Speakers][channel]);
        for (int point = 0; point < m_sphereOnSpeakers.inputs(); ++point)
            addScaled(m_sphereOnSpeakers.column(point), mix.meanSquareShare(mix[Bus::Sphere][point]),
                      activity.speakers);
        if (mix.block.isLast())
            scale(activity.speakers, square(m_gain), activity.speakers);
        for (int channel = 0; channel < mix[Bus::Diffuse].channels(); ++channel)
            activity.diffuse += mix.meanSquareShare(mix[Bus::Diffuse][channel]);
        for (int channel = 0; channel < mix.output.channels(); ++channel) {
            activity.peak = std::max(activity.peak, peak(mix.output[channel]));
            if (m_headphones)
                activity.ears[channel] += mix.meanSquareShare(mix.output[channel]);
        }
    }

    std::shared_ptr<const Target> m_target;
    bool m_equalizes;
    float m_gain;
    std::vector<SpeakerLines::Trim> m_trims;
    std::vector<HeadphoneStage::VirtualSpeaker> m_virtualSpeakers;
    GainMatrix m_fromSpeakers;
    GainMatrix m_convention;
    GainMatrix m_sphereOnSpeakers;
    std::shared_ptr<State> m_state;
    std::shared_ptr<SpeakerLines> m_lines;
    std::shared_ptr<HeadphoneStage> m_headphones;
};

} // namespace

OutputRecipe::OutputRecipe(const Scene& scene) : head(scene.listener.orientation)
{
    const Settings settings = scene.resolved();
    gainDb = settings.outputDb;
    compensatesDistance = settings.compensateDistance;
    equalizesEars = settings.equalizeEars;
    for (int channel = 0; channel < scene.speakers.size(); ++channel)
        if (!scene.isSpeakerAudible(channel))
            silencedSpeakers.insert(channel);
}

SharedPart outputStage(const CompileContext& context, const OutputRecipe& recipe)
{
    return std::make_shared<OutputStage>(context, recipe);
}

} // namespace periphon::engine
