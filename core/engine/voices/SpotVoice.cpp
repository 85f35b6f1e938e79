#include "dsp/spectral/Resynthesis.h"
#include "engine/voices/BeamTap.h"
#include "engine/voices/Placement.h"

#include "dsp/simd/Kernels.h"
#include "methods/spot/Alignment.h"
#include "methods/spot/BeamCombiner.h"

#include <utility>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class SpotVoice : public Part {
public:
    SpotVoice(const CompileContext& context, const Source& source, Settings settings)
        : m_isSpot(source.kind() == Source::Kind::Spot), m_focus(source.path), m_parameters(settings.spot),
          m_gain(m_isSpot ? faderGain(source.gainDb) : 1)
    {
        const Scene& scene = context.scene;
        const Target& target = context.target;
        std::vector<const Source*> beams = m_isSpot ? beamsOf(scene, source) : std::vector{&source};
        beams.resize(std::min<std::size_t>(beams.size(), target.options.original ? 1 : beams.size()));
        std::vector<std::shared_ptr<const void>> states;
        states.reserve(beams.size());
        for (const Source* beam : beams)
            states.push_back(m_taps.emplace_back(context, source.id, *beam, target.options.original).state());
        m_state = context.state<State>(source.id, states, target.framing, beams.size());
        if (!m_isSpot) {
            const std::vector<const Source*> spots = spotsOf(scene, source);
            m_focus = spots.empty() ? Trajectory{{0, aimOf(scene, source, nullptr, 0)}} : spots.front()->path;
        }

        // A soloed beam, and a soloed spot in mono, are wanted as they are: with no loss by distance, and no room.
        Trajectory path = source.path;
        if (!m_isSpot || (source.solo && target.outputChannels() == 1)) {
            path = {{0, scene.listener.position + (path.front().value - scene.listener.position).unit()}};
            settings.room.enabled = false;
            settings.diffuseness = 0;
        }
        m_placement.emplace(context, source.id, path, settings, m_state);
    }

    void process(Mix& mix) const override
    {
        if (!std::exchange(m_state->started, true))
            processFrame(mix.block, mix);
        processFrame(mix.block + 1, mix);
        m_placement->play(m_state->signal.block(), m_gain, mix);
    }

    const void* state() const override { return m_placement->state(); }

private:
    struct State {
        State(const Framing& framing, std::size_t beams)
            : reference(1, framing.bins()), common(1, framing.bins()), signal(framing, 1)
        {
            for (std::size_t beam = 1; beam < beams; ++beam) {
                aligners.emplace_back(framing);
                combiners.emplace_back(framing);
            }
        }

        bool started = false;
        std::vector<BeamAligner> aligners;
        std::vector<BeamCombiner> combiners;
        Spectra reference;
        Spectra common;
        Resynthesis signal;
    };

    /// Each further beam is combined with what the beams before it have in common.
    void processFrame(BlockIndex index, const Mix& mix) const
    {
        State& s = *m_state;
        const Vector3 focus = m_focus.at(mix.secondsAt(index));
        for (std::size_t beam = 0; beam < m_taps.size(); ++beam) {
            const Spectrum frame = m_taps[beam].frame(index, focus, m_isSpot, mix);
            if (beam == 0) {
                copy(frame, s.reference[0]);
                copy(frame, s.common[0]);
                continue;
            }
            if (m_parameters.refine)
                s.aligners[beam - 1].process(s.reference[0], frame);
            s.combiners[beam - 1].process(s.common[0], frame, m_parameters, s.common[0]);
        }
        s.signal.take(s.common);
    }

    bool m_isSpot;
    Trajectory m_focus;
    SpotParameters m_parameters;
    float m_gain;
    std::vector<BeamTap> m_taps;
    std::shared_ptr<State> m_state;
    std::optional<Placement> m_placement;
};

} // namespace

NewPart spotVoice(const CompileContext& context, const Source& source, const Settings& settings)
{
    return std::make_unique<SpotVoice>(context, source, settings);
}

} // namespace periphon::engine
