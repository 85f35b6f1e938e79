#include "engine/buses/SharedRoom.h"

#include "engine/input/FieldConversion.h"
#include "io/audio/AudioReader.h"
#include "io/scene/SceneMedia.h"
#include "methods/room/EchoProcessor.h"
#include "methods/room/Echoes.h"
#include "methods/room/ReverbProcessor.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

template <Processor P>
struct RoomState {
    using Recipe = std::pair<typename P::Setup, Route::Shape>;

    explicit RoomState(const Recipe& recipe) : processor(recipe.first), mixer(recipe.second.mixer()) {}

    P processor;
    RampedMixer mixer;
};

/// Runs one of the room's processors on the sends, and takes its field along a route.
template <Processor P>
class RoomPart : public Part {
public:
    /// `referents` is what the parameters point to.
    RoomPart(const CompileContext& context, const typename P::Setup& setup, const typename P::Parameters& parameters,
             std::shared_ptr<const void> referents, Route route, double levelDb)
        : m_parameters(parameters), m_referents(std::move(referents)), m_route(std::move(route)),
          m_level(faderGain(levelDb)), m_tailFrames(P::timing(setup, parameters).tailFrames),
          m_state(context.states.keep<RoomState<P>>(typename RoomState<P>::Recipe(setup, m_route.shape())))
    {
    }

    void process(Mix& mix) const override
    {
        typename P::Parameters parameters = m_parameters;
        parameters.block = mix.block;
        m_state->processor.process(mix[Bus::Send], parameters);
        const AudioBuffer& field = m_state->processor.output();
        m_route.play(field, m_state->mixer, mix, m_level);
        // Reverberation is measured on the diffuse bus, which echoes do not pass.
        if (mix.metering && std::is_same_v<P, EchoProcessor>)
            mix.activity.diffuse += square(mix.levelFor(m_level)) * mix.meanSquareShare(field[acn::W]);
    }

    const void* state() const override { return m_state.get(); }
    FrameCount tailFrames() const override { return m_tailFrames; }

private:
    typename P::Parameters m_parameters;
    std::shared_ptr<const void> m_referents;
    Route m_route;
    float m_level;
    FrameCount m_tailFrames;
    std::shared_ptr<RoomState<P>> m_state;
};

AudioBuffer readEchoes(const RoomParameters& room, int rate)
{
    constexpr Seconds longestLeadSeconds = 2; // of silence before the direct sound, which is cut off
    const Recording recording = openRoomResponse(room.response, room);
    const int frames = static_cast<int>(
        std::min<FrameCount>(recording.framesAt(rate), std::llround((longestEchoSeconds + longestLeadSeconds) * rate)));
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

AudioBuffer echoesOf(const RoomRecipe& recipe, int rate)
{
    const RoomParameters& room = recipe.room;
    if (room.echoes == RoomParameters::EchoSource::Walls)
        return echoResponse(wallEchoes(room, recipe.source, recipe.listener), room, rate);
    if (room.echoes == RoomParameters::EchoSource::Random)
        return echoResponse(randomEchoes(room), room, rate);
    if (room.response.empty())
        throw Error(Text::tr("measured echoes need a B-format response: choose one for the room (room.response)"));
    try {
        return readEchoes(room, rate);
    } catch (const Error& error) {
        throw Error(Text::tr("the room's response cannot be used: %1").arg(error.text()));
    }
}

struct KeptEchoes {
    using Recipe = std::pair<RoomRecipe, EchoProcessor::Setup>;

    explicit KeptEchoes(const Recipe& recipe)
        : response(recipe.second, echoesOf(recipe.first, recipe.second.framing.rate))
    {
    }

    EchoProcessor::Response response;
};

/// One line of echoes serves all sources, so the walls mirror the middle of where the point sources start. With none,
/// they mirror a place as far in front as the loudspeakers usually stand.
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
    return count > 0 ? total * (1.0 / count) : scene.listener.position + Vector3{Speaker{}.distance, 0, 0};
}

SharedPart echoRoom(const CompileContext& context, RoomRecipe recipe)
{
    const Target& target = *context.target;
    const EchoProcessor::Setup setup{target.framing, target.blockFrames()};
    const double levelDb = std::exchange(recipe.room.levelDb, 0); // so that its fader does not make the echoes anew
    const auto echoes = context.cache.keep<KeptEchoes>(KeptEchoes::Recipe(recipe, setup));
    return std::make_shared<RoomPart<EchoProcessor>>(context, setup, EchoProcessor::Parameters{&echoes->response},
                                                     echoes, linearRoute(target, GainMatrix::identity(fieldChannels)),
                                                     levelDb);
}

SharedPart reverberantRoom(const CompileContext& context, const RoomParameters& parameters)
{
    const Target& target = *context.target;
    const auto room = std::make_shared<const RoomParameters>(parameters);
    Route route{Bus::Ambix, GainMatrix::identity(fieldChannels)};
    if (!target.isAmbisonic())
        route = {Bus::Diffuse, diffuseMicrophones(target.fields->layout(), DiracParameters{}.microphoneOmni,
                                                  ReverbProcessor::components(room->structure))};
    return std::make_shared<RoomPart<ReverbProcessor>>(
        context, ReverbProcessor::Setup{target.framing, target.blockFrames(), room->structure},
        ReverbProcessor::Parameters{room.get()}, room, route, room->levelDb);
}

} // namespace

RoomRecipe::RoomRecipe(const Scene& scene) : room(scene.resolved().room)
{
    if (room.hasEchoes(RoomParameters::EchoSource::Walls)) {
        source = middleOfSources(scene);
        listener = scene.listener.position;
    }
}

SharedPart sharedRoom(const CompileContext& context, const RoomRecipe& recipe)
{
    return recipe.room.structure == RoomParameters::Structure::Echoes ? echoRoom(context, recipe)
                                                                      : reverberantRoom(context, recipe.room);
}

} // namespace periphon::engine
