#include "engine/render/CompileContext.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/Probe.h"
#include "methods/room/Echoes.h"
#include "methods/room/Reverberator.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

std::vector<int> reverberatedComponents(RoomParameters::Structure structure)
{
    switch (structure) {
    case RoomParameters::Structure::Pressure:
        return {acn::W};
    case RoomParameters::Structure::FlatDipoles:
        return {acn::Y, acn::X};
    case RoomParameters::Structure::Dipoles:
        return {acn::Y, acn::Z, acn::X};
    default:
        return {acn::W, acn::Y, acn::Z, acn::X};
    }
}

class ReverberantRoom : public Part {
public:
    ReverberantRoom(const CompileContext& context, const RoomParameters& room)
        : m_room(room), m_components(reverberatedComponents(room.structure))
    {
        const Target& target = context.target;
        m_out = target.isAmbisonic()
                    ? Route{Bus::Ambix, GainMatrix::identity(fieldChannels)}
                    : Route{Bus::Diffuse, diffuseMicrophones(target.fields->layout(), DiracParameters{}.microphoneOmni,
                                                             m_components)};
        m_state = context.state<State>(0, room.structure, target.framing, m_components, m_out);
        context.plan.frames += std::llround((room.reverbSeconds + 2 * room.size / speedOfSound) * target.framing.rate);
    }

    void process(Mix& mix) const override
    {
        const AudioBuffer& sends = mix[Bus::Send];
        for (std::size_t i = 0; i < m_components.size(); ++i) {
            const int component = m_components[i];
            const Samples block = m_state->field[component];
            scale(sends[sendPressure], component == acn::W ? 1 : diffuseDipole, block);
            addScaled(sends[component], 1, block);
            m_state->reverberators[i].process(block, m_room);
        }
        m_out.play(m_state->field, m_state->out, mix, faderGain(m_room.levelDb));
    }

    const void* state() const override { return m_state.get(); }

private:
    struct State {
        State(const Framing& framing, const std::vector<int>& components, const Route& route)
            : field(fieldChannels, framing.hop), out(route.mixer())
        {
            for (const int component : components)
                reverberators.emplace_back(framing, 1 + component);
        }

        std::vector<Reverberator> reverberators;
        AudioBuffer field;
        RampedMixer out;
    };

    RoomParameters m_room;
    std::vector<int> m_components;
    Route m_out;
    std::shared_ptr<State> m_state;
};

AudioBuffer readEchoes(const RoomParameters& room, int rate)
{
    constexpr std::array kinds{Format::Kind::Ambix, Format::Kind::N3d, Format::Kind::Fuma};
    Warnings ignored;
    Recording recording;
    try {
        recording = openRecording(room.response, std::nullopt, ignored);
    } catch (const FormatNeeded&) {
        recording = {};
    }
    if (!recording.format.convention())
        recording = openRecording(room.response, Format::of(kinds[static_cast<int>(room.responseFormat)]), ignored);

    const int frames =
        static_cast<int>(std::min<FrameCount>(recording.framesAt(rate), std::llround((longestEchoSeconds + 2) * rate)));
    const GainMatrix toField = plainField(recording, {}, Framing::forRate(rate));
    AudioBuffer channels(toField.inputs(), frames);
    AudioReader(recording, rate).read(0, frames, channels);
    AudioBuffer field(fieldChannels, frames);
    addMixed(channels, toField, 1, field);
    AudioBuffer echoes = measuredEchoes(field, rate);
    if (isSilent(echoes[acn::W]))
        throw cannotRead(room.response, Text::tr("it holds no echoes"));
    return echoes;
}

AudioBuffer readResponse(const RoomParameters& room, int rate)
{
    if (room.response.empty())
        throw Error(Text::tr("measured echoes need a B-format response: choose one for the room (room.response)"));
    try {
        return readEchoes(room, rate);
    } catch (const Error& error) {
        throw Error(Text::tr("the room's response cannot be used: %1").arg(error.text()));
    }
}

/// One line of echoes serves all sources, so the walls mirror the middle of where the point sources start.
Vector3 middleOfSources(const Scene& scene)
{
    Vector3 total;
    int count = 0;
    for (const Source& source : scene.sources) {
        if (source.kind() == Source::Kind::Point) {
            total = total + source.path.front().value;
            ++count;
        }
    }
    return count > 0 ? total * (1.0 / count) : scene.listener.position + Vector3{2, 0, 0};
}

class EchoRoom : public Part {
public:
    EchoRoom(const CompileContext& context, RoomParameters room) : m_level(faderGain(room.levelDb))
    {
        const Target& target = context.target;
        const bool walls = room.echoes == RoomParameters::EchoSource::Walls;
        const Vector3 source = walls ? middleOfSources(context.scene) : Vector3{};
        const Vector3 listener = walls ? context.scene.listener.position : Vector3{};
        room.levelDb = 0;
        m_filters = context.cache.keep<Filters>(0, std::tuple(room, source, listener, target.framing), [&] {
            const int rate = target.framing.rate;
            return std::make_shared<Filters>(
                room.echoes == RoomParameters::EchoSource::Measured
                    ? readResponse(room, rate)
                    : echoResponse(walls ? wallEchoes(room, source, listener) : randomEchoes(room), room, rate),
                target.framing);
        });
        m_out = target.isAmbisonic() ? Route{Bus::Ambix, GainMatrix::identity(fieldChannels)}
                                     : Route{target.fieldBus(), target.fields->linear};
        m_state = context.state<State>(0, 0, target.framing, m_out);
        context.plan.frames += m_filters->frames;
    }

    void process(Mix& mix) const override
    {
        State& s = *m_state;
        copy(mix[Bus::Send][sendPressure], s.field[acn::W]);
        addScaled(mix[Bus::Send][acn::W], 1, s.field[acn::W]);
        s.input.push(s.field[acn::W], mix.fft);
        // The filters of the block before belong to the plan before, which lives until this block is done.
        const bool changed = s.filters != nullptr && s.filters != m_filters.get();
        for (int component = 0; component < fieldChannels && !s.input.silent(); ++component) {
            s.input.addFiltered(m_filters->components[component],
                                changed ? s.output.entering(component) : s.output.steady(component));
            if (changed)
                s.input.addFiltered(s.filters->components[component], s.output.leaving(component));
        }
        s.filters = m_filters.get();
        s.field.clear();
        s.output.finish(mix.fft, s.field);
        m_out.play(s.field, s.out, mix, m_level);
        if (mix.metering)
            mix.activity.diffuse += square(m_level * mix.fade) * meanSquare(s.field[acn::W]);
    }

    const void* state() const override { return m_state.get(); }

private:
    struct Filters {
        Filters(const AudioBuffer& response, const Framing& framing) : frames(response.frames())
        {
            Fft fft(framing.size());
            for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                components[component] = partitionFilter(response[component], fft);
        }

        int frames;
        std::array<Spectra, fieldChannels> components;
    };

    struct State {
        State(const Framing& framing, const Route& route)
            : input(framing.hop, framing.hopsIn(longestEchoSeconds) + 2), output(framing.hop, fieldChannels),
              field(fieldChannels, framing.hop), out(route.mixer())
        {
        }

        ConvolverInput input;
        ConvolverOutput output;
        const Filters* filters = nullptr;
        AudioBuffer field;
        RampedMixer out;
    };

    float m_level;
    std::shared_ptr<const Filters> m_filters;
    Route m_out;
    std::shared_ptr<State> m_state;
};

} // namespace

NewPart sharedRoom(const CompileContext& context, const RoomParameters& room)
{
    if (room.structure == RoomParameters::Structure::Echoes)
        return std::make_unique<EchoRoom>(context, room);
    return std::make_unique<ReverberantRoom>(context, room);
}

} // namespace periphon::engine
