#include "engine/render/Target.h"

#include "io/setup/Sofa.h"
#include "methods/room/RoomInput.h"

#include <bit>

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

/// The sphere is symmetric, and densest at the height of the ears, where directions are told apart best.
Layout virtualSphere()
{
    Layout sphere;
    const auto addRing = [&](int count, double firstAzimuth, double elevation) {
        for (int i = 0; i < count; ++i)
            sphere.speakers.push_back({"", wrapDegrees(firstAzimuth + 360.0 * i / count), elevation});
    };
    addRing(12, 0, 0);
    addRing(6, 30, 40);
    addRing(6, 30, -40);
    addRing(1, 0, 90);
    return sphere;
}

/// The directions from which the head hears sound, to the bit as the parts work them out. There are none to give if
/// they change with time.
std::optional<HrtfSet::Directions> heardDirections(const Scene& scene)
{
    const Rotation head(scene.listener.orientation);
    HrtfSet::Directions directions;
    const auto addAll = [&](const Layout& layout) {
        for (const Speaker& speaker : layout.speakers)
            directions.push_back(head.undo(speaker.direction()));
    };
    addAll(scene.speakers);
    addAll(virtualSphere());
    for (const Source& source : scene.sources) {
        if (source.sound() == nullptr || source.path.size() > 1)
            return std::nullopt;
        if (!source.path.empty())
            directions.push_back(head.undo((source.path.front().value - scene.listener.position).unit()));
        else if (source.recording().format.kind == Format::Kind::Parametric)
            addAll(source.recording().format.layout);
    }
    return directions;
}

} // namespace

Target::Target(const Scene& scene, RenderOptions renderOptions, StateCache& cache)
    : options(std::move(renderOptions)), framing(Framing::forRate(scene.rate()))
{
    if (const int frames = blockFrames();
        frames < RenderOptions::shortestBlockFrames || !std::has_single_bit(unsigned(frames)))
        throw std::invalid_argument("A block must be a power of two, from 64 frames on");
    const auto setupOf = [&](Bus bus, const Layout& layout) {
        return cache.keep<SpeakerSetup>(layout, static_cast<int>(bus));
    };
    if (options.output.kind == Format::Kind::Parametric) // three fronts are not to be upmixed on the way
        options.output = *Format::named(scene.speakers.name() == "3.0" ? "3.0" : "5.1");
    const Format& output = options.output;
    speakers = fields = setupOf(Bus::Speakers, output.kind == Format::Kind::Speakers ? output.layout : scene.speakers);
    if (output.kind != Format::Kind::Binaural)
        return;

    const std::string sofa = scene.resolved().sofa;
    head = cache.keep<HrtfSet>(0, std::pair(sofa, framing), [&] {
        return std::make_shared<HrtfSet>(readSofa(sofa), framing, options.once ? heardDirections(scene) : std::nullopt);
    });
    // Muting a loudspeaker can only be heard on headphones if all sound passes the scene's own.
    if (!options.live || (scene.mutedSpeakers.empty() && scene.soloSpeakers.empty()))
        fields = setupOf(Bus::Sphere, virtualSphere());
}

int Target::channels(Bus bus) const
{
    switch (bus) {
    case Bus::Speakers:
        return speakers->layout().size();
    case Bus::Sphere:
        return hasSphere() ? fields->layout().size() : 0;
    case Bus::Diffuse:
        return isAmbisonic() ? 0 : fields->layout().size();
    case Bus::Ambix:
        return isAmbisonic() ? fieldChannels : 0;
    case Bus::Send:
        return roomInputChannels;
    case Bus::Head:
    case Bus::Ears:
        break;
    }
    return isBinaural() ? earCount : 0;
}

int Target::outputChannels() const
{
    return isAmbisonic() ? fieldChannels : options.output.channels();
}

bool Target::sameShape(const Target& other) const
{
    return sizes() == other.sizes() && framing == other.framing && head == other.head &&
           options.output.kind == other.options.output.kind && hasSphere() == other.hasSphere() &&
           channels(Bus::Speakers) == other.channels(Bus::Speakers);
}

} // namespace periphon::engine
