#include "scene/model/Beams.h"

#include "methods/spot/joint/JointSetup.h"
#include "scene/model/Limits.h"
#include "space/microphones/Directivity.h"

namespace periphon::scene {

using namespace base;
using namespace space;

MicrophoneKind microphoneOf(const Source& beam)
{
    const Format& format = beam.recording().format;
    if (!beam.hasRecording())
        return MicrophoneKind::Simulated;
    return format.kind == Format::Kind::Array    ? MicrophoneKind::Array
           : format.isBed() || format.isStream() ? MicrophoneKind::Directional
                                                 : MicrophoneKind::Field;
}

bool isOfMicrophonesOnly(const Scene& scene)
{
    return scene.speakers.size() <= 2 && !scene.sources.empty() &&
           std::ranges::none_of(scene.sources, [](const Source& source) { return source.sound() != nullptr; });
}

std::vector<const Source*> beamsOf(const Scene& scene, const Source& spot)
{
    std::vector<const Source*> beams;
    if (spot.spot() == nullptr)
        return beams;
    for (const SourceId id : spot.spot()->microphones)
        if (const Source* beam = scene.find(id);
            beam != nullptr && beam->kind() == Source::Kind::Beam && beam->takesPart())
            beams.push_back(beam);
    return beams;
}

std::vector<const Source*> spotsOf(const Scene& scene, const Source& beam)
{
    std::vector<const Source*> spots;
    for (const Source& source : scene.sources)
        if (source.uses(beam.id))
            spots.push_back(&source);
    return spots;
}

Vector3 aimOf(const Scene& scene, const Source& beam, const Source* spot, double seconds)
{
    if (const std::vector<const Source*> spots = spotsOf(scene, beam); spot == nullptr && !spots.empty())
        spot = spots.front();
    if (spot != nullptr && !(beam.microphone()->aim && microphoneOf(beam) == MicrophoneKind::Directional))
        return spot->path.at(seconds);
    return beam.microphone()->aim.value_or(beam.path.front().value + Rotation(scene.resolved(beam).field)({2, 0, 0}));
}

std::optional<double> crossingAngle(const Scene& scene, const Source& spot, double seconds)
{
    const Vector3 place = spot.path.at(seconds);
    const std::vector<const Source*> beams = beamsOf(scene, spot);
    std::optional<double> best;
    for (std::size_t i = 0; i < beams.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const double angle =
                (beams[i]->path.front().value - place).unit().degreesTo((beams[j]->path.front().value - place).unit());
            if (!best || std::abs(angle - 90) < std::abs(*best - 90))
                best = angle;
        }
    }
    return best;
}

Text jointObstacle(const std::vector<const Source*>& microphones)
{
    int channels = 0;
    for (const Source* microphone : microphones) {
        const MicrophoneKind kind = microphoneOf(*microphone);
        if (kind == MicrophoneKind::Simulated)
            return Text::tr("\"%1\" is simulated").arg(microphone->name);
        channels += kind == MicrophoneKind::Directional ? 1 : microphone->recording().usedChannels();
    }
    if (channels < methods::JointSetup::fewestChannels)
        return Text::tr("it has too few channels, %1 of %2").arg(channels).arg(methods::JointSetup::fewestChannels);
    return channels > std::ssize(microphones) ? Text()
                                              : Text::tr("none of its microphones is B-format, A-format or an array");
}

Text jointFallback(const Scene& scene, const Source& spot)
{
    if (spot.spot() == nullptr || scene.resolved(spot).spot.method != methods::SpotParameters::Method::Joint)
        return {};
    const Text obstacle = jointObstacle(beamsOf(scene, spot));
    return obstacle.empty()
               ? obstacle
               : Text::tr("\"%1\" uses the Wiener method instead of the joint one: %2").arg(spot.name).arg(obstacle);
}

Text beamTooLong(const Source& beam, const Source& spot, const Vector3& place)
{
    const double metres = (beam.path.front().value - place).length();
    if (metres <= limits::beamMetres)
        return {};
    return Text::tr("the spot \"%1\" is %2 m from the microphone \"%3\", and beams are aligned only up to %4 m")
        .arg(spot.name)
        .arg(std::ceil(metres))
        .arg(beam.name)
        .arg(limits::beamMetres);
}

Text spotProblem(const Scene& scene, const Source& spot, double seconds)
{
    for (const Source& beam : scene.sources)
        if (spot.uses(beam.id) && beam.isUnfinished())
            return Text::tr("the spot \"%1\" cannot use the array \"%2\" until its capsules are given")
                .arg(spot.name)
                .arg(beam.name);
    for (const Source* beam : beamsOf(scene, spot))
        if (Text problem = beamTooLong(*beam, spot, spot.path.at(seconds)); !problem.empty())
            return problem;
    const std::optional<double> angle = crossingAngle(scene, spot, seconds);
    const bool isJoint = scene.resolved(spot).spot.method == methods::SpotParameters::Method::Joint;
    if (!angle && !(isJoint && jointObstacle(beamsOf(scene, spot)).empty()))
        return Text::tr("the spot \"%1\" needs two beams or more").arg(spot.name);
    constexpr double nearestMetres = 0.1; // any nearer, the direction to the spot means little
    for (const Source* beam : beamsOf(scene, spot))
        if ((beam->path.front().value - spot.path.at(seconds)).length() < nearestMetres)
            return Text::tr("the spot \"%1\" lies on the microphone \"%2\"").arg(spot.name).arg(beam->name);
    if (angle && (*angle < 30 || *angle > 150))
        return Text::tr("the beams of \"%1\" cross at %2°; they work best from 30° to 150°")
            .arg(spot.name)
            .arg(std::lround(*angle));
    return {};
}

std::function<double(const Vector3&)> directivityOf(const Scene& scene, const Source& beam, const Vector3& aim,
                                                    double hz)
{
    using enum BeamParameters::Pattern;
    if (beam.isUnfinished())
        return [](const Vector3& /*place*/) { return 0.0; };
    const Settings settings = scene.resolved(beam);
    const Vector3 origin = beam.path.front().value;
    const MicrophoneKind microphone = microphoneOf(beam);
    if (microphone == MicrophoneKind::Array) {
        const Rotation turn(settings.field);
        return
            [=, array = ArrayDirectivity(beam.recording().format.capsules, turn.undo(aim - origin), hz, settings.beam)](
                const Vector3& place) { return array.gainAt(turn.undo(place - origin)); };
    }
    BeamParameters::Pattern pattern = settings.beam.pattern;
    if (microphone == MicrophoneKind::Field &&
        (settings.beam.field != BeamParameters::FieldBeam::Fixed || pattern == Shotgun))
        pattern = Hypercardioid;
    const bool parametric =
        microphone == MicrophoneKind::Field && settings.beam.field == BeamParameters::FieldBeam::Parametric;
    return [=, axis = (aim - origin).unit()](const Vector3& place) {
        const double cosine = (place - origin).unit().dot(axis);
        return std::abs(patternGain(pattern, cosine)) * (parametric ? parametricWindow(cosine) : 1);
    };
}

} // namespace periphon::scene
