#include "engine/render/CompileContext.h"

#include "dsp/filter/Decorrelator.h"
#include "dsp/filter/DelayLine.h"
#include "dsp/simd/Kernels.h"
#include "methods/binaural/EarRenderer.h"
#include "scene/model/Limits.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Its state lasts as long as the renderer, so it never fades in or out.
class OutputStage : public Part {
public:
    OutputStage(const CompileContext& context, const Settings& settings)
        : m_target(context.plan.target), m_equalize(settings.equalizeEars), m_outputGain(gainFromDb(settings.outputDb)),
          m_gains(m_target.channels(Bus::Speakers), 1.0F), m_delays(m_gains.size()),
          m_state(context.state<State>(0, 0, m_target))
    {
        const Layout& layout = m_target.speakers->layout();
        const double farthest = layout.farthest();
        for (int channel = 0; channel < layout.size(); ++channel) {
            if (settings.compensateDistance && m_target.options.output.kind == Format::Kind::Speakers) {
                m_gains[channel] = float(layout[channel].distance / farthest);
                m_delays[channel] =
                    int(std::lround((farthest - layout[channel].distance) / speedOfSound * m_target.framing.rate));
            }
            if (m_target.options.output.kind == Format::Kind::Speakers)
                m_gains[channel] *= gainFromDb(layout[channel].gainDb);
            if (m_target.options.live && !context.scene.isSpeakerAudible(channel))
                m_gains[channel] = 0;
        }
        if (m_target.isAmbisonic()) {
            m_fromSpeakers = encodeSpeakers(layout);
            m_convention = fromAmbix(m_target.options.output.convention().value_or(Convention::Ambix));
        }
        if (m_target.isBinaural()) {
            const Rotation head(context.scene.listener.orientation);
            for (const SpeakerSetup* decoding : {m_target.speakers.get(), m_target.fields.get()})
                for (const Speaker& speaker : decoding->layout().speakers)
                    m_heardFrom.push_back(head.undo(speaker.direction()));
        }
        if (m_target.hasSphere() && m_target.options.live) {
            m_sphereOnSpeakers = GainMatrix(layout.size(), m_target.channels(Bus::Sphere));
            for (int i = 0; i < m_sphereOnSpeakers.inputs(); ++i) {
                const Samples shares = m_sphereOnSpeakers.column(i);
                m_target.speakers->panner.pan(m_target.fields->layout()[i].direction(), shares);
                multiply(shares, shares, shares);
            }
        }
        if (m_target.options.live || settings.compensateDistance ||
            std::ranges::any_of(m_gains, [](float gain) { return gain != 1; }))
            m_lines = context.state<Lines>(0, 0, m_target);
    }

    void process(Mix& mix) const override
    {
        State& s = *m_state;
        if (mix.uses(Bus::Diffuse) || s.decorrelator.isRinging()) {
            AudioBuffer& diffuse = mix[Bus::Diffuse];
            s.decorrelator.process(diffuse);
            for (int channel = 0; channel < diffuse.channels(); ++channel)
                addScaled(diffuse[channel], 1, mix[m_target.fieldBus()][channel]);
        }
        if (m_lines)
            trimSpeakers(mix);

        if (m_target.isAmbisonic()) {
            s.encoder.add(mix[Bus::Speakers], m_fromSpeakers, 1, mix.first, mix[Bus::Ambix]);
            mix.output.clear();
            addMixed(mix[Bus::Ambix], m_convention, 1, mix.output);
        } else if (m_target.isBinaural()) {
            renderEars(mix);
        } else {
            for (int channel = 0; channel < mix.output.channels(); ++channel)
                copy(mix[Bus::Speakers][channel], mix.output[channel]);
        }
        applyOutputGain(mix);
        if (mix.metering)
            measure(mix, mix.activity);
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        explicit State(const Target& target)
            : decorrelator(target.framing.rate, target.channels(Bus::Diffuse), 1),
              encoder(fieldChannels, target.channels(Bus::Speakers)), equalized(target.framing.hop, earCount),
              work(target.framing.hop)
        {
            if (!target.isBinaural())
                return;
            speakers.resize(target.channels(Bus::Speakers) + target.channels(Bus::Sphere),
                            EarRenderer(target.framing, target.head->partitions()));
            equalizer.resize(earCount,
                             ConvolverInput(target.framing.hop, target.head->diffuseFieldEqualizer().channels()));
        }

        Decorrelator decorrelator;
        RampedMixer encoder;
        std::vector<EarRenderer> speakers;
        std::vector<ConvolverInput> equalizer;
        ConvolverOutput equalized;
        float equalizedShare = 0;
        float outputGain = 1;
        Floats work;
    };

    /// Each loudspeaker's delay and gain.
    struct Lines {
        explicit Lines(const Target& target)
            : memories(
                  target.channels(Bus::Speakers),
                  DelayLine(int(limits::farthestSpeaker / speedOfSound * target.framing.rate) + 1, target.framing.hop)),
              gains(memories.size()), delays(memories.size()), work(target.framing.hop)
        {
        }

        std::vector<DelayLine> memories;
        std::vector<float> gains;
        std::vector<int> delays;
        Floats work;
    };

    void applyOutputGain(Mix& mix) const
    {
        State& s = *m_state;
        const float before = mix.first ? m_outputGain : s.outputGain;
        s.outputGain = m_outputGain;
        for (int channel = 0; channel < mix.output.channels() && (before != 1 || m_outputGain != 1); ++channel) {
            clear(s.work);
            addRamped(mix.output[channel], before, m_outputGain, RampShape::Eased, s.work);
            copy(s.work, mix.output[channel]);
        }
    }

    void trimSpeakers(Mix& mix) const
    {
        Lines& lines = *m_lines;
        for (int channel = 0; channel < std::ssize(m_gains); ++channel) {
            const Samples signal = mix[Bus::Speakers][channel];
            lines.memories[channel].write(signal);
            clear(lines.work);
            lines.memories[channel].addDelayed(mix.first ? m_delays[channel] : lines.delays[channel], m_delays[channel],
                                               lines.work);
            clear(signal);
            addRamped(lines.work, mix.first ? m_gains[channel] : lines.gains[channel], m_gains[channel],
                      RampShape::Eased, signal);
            lines.gains[channel] = m_gains[channel];
            lines.delays[channel] = m_delays[channel];
        }
    }

    void renderEars(Mix& mix) const
    {
        State& s = *m_state;
        std::size_t next = 0;
        for (const auto& [bus, decoding] :
             {std::pair{Bus::Speakers, m_target.speakers.get()}, {Bus::Sphere, m_target.fields.get()}}) {
            const AudioBuffer& signals = std::as_const(mix)[bus];
            for (int channel = 0; channel < signals.channels(); ++channel, ++next) {
                if (!mix.uses(bus) && !s.speakers[next].isRinging())
                    continue;
                if (decoding->layout()[channel].lfe)
                    for (int ear = 0; ear < earCount; ++ear)
                        addScaled(signals[channel], halfPower, mix[Bus::Ears][ear]);
                else
                    s.speakers[next].process(signals[channel], m_heardFrom[next], *m_target.head, mix.fft, mix.ears);
            }
        }
        AudioBuffer& filtered = mix[Bus::Head];
        mix.ears.finish(mix.fft, filtered);

        const float share = m_equalize ? 1 : 0;
        const float before = mix.first ? share : s.equalizedShare;
        for (int ear = 0; ear < earCount; ++ear) {
            if (m_equalize || !m_target.options.once) // it may be switched on, and must have heard what came before
                s.equalizer[ear].push(filtered[ear], mix.fft);
            if (share > 0 || before > 0)
                s.equalizer[ear].addFiltered(m_target.head->diffuseFieldEqualizer(),
                                             share == before ? s.equalized.steady(ear)
                                             : share > 0     ? s.equalized.entering(ear)
                                                             : s.equalized.leaving(ear));
            copy(mix[Bus::Ears][ear], mix.output[ear]);
            addRamped(filtered[ear], 1 - before, 1 - share, RampShape::Eased, mix.output[ear]);
        }
        s.equalized.finish(mix.fft, mix.output);
        s.equalizedShare = share;
    }

    void measure(const Mix& mix, Activity& activity) const
    {
        for (int channel = 0; channel < std::ssize(m_gains); ++channel)
            activity.speakers[channel] += meanSquare(mix[Bus::Speakers][channel]);
        for (int channel = 0; channel < m_sphereOnSpeakers.inputs(); ++channel)
            addScaled(m_sphereOnSpeakers.column(channel), meanSquare(mix[Bus::Sphere][channel]), activity.speakers);
        scale(activity.speakers, square(m_outputGain), activity.speakers);
        for (int channel = 0; channel < mix[Bus::Diffuse].channels(); ++channel)
            activity.diffuse += meanSquare(mix[Bus::Diffuse][channel]);
        for (int channel = 0; channel < mix.output.channels(); ++channel) {
            activity.peak = std::max(activity.peak, peak(mix.output[channel]));
            if (m_target.isBinaural())
                activity.ears[channel] = meanSquare(mix.output[channel]);
        }
    }

    const Target& m_target;
    bool m_equalize;
    float m_outputGain;
    std::vector<float> m_gains;
    std::vector<int> m_delays;
    std::vector<Vector3> m_heardFrom; // the loudspeakers and then the sphere, relative to the head
    GainMatrix m_fromSpeakers;
    GainMatrix m_convention;
    GainMatrix m_sphereOnSpeakers; // shares of power
    std::shared_ptr<State> m_state;
    std::shared_ptr<Lines> m_lines;
};

} // namespace

NewPart outputStage(const CompileContext& context, const Settings& settings)
{
    return std::make_unique<OutputStage>(context, settings);
}

} // namespace periphon::engine
