#include "engine/voices/VoiceRecipe.h"

#include "scene/model/Beams.h"

namespace periphon::engine {

using namespace base;
using namespace methods;
using namespace scene;

namespace {

bool isSimulated(const Source& source)
{
    return source.microphone() != nullptr && microphoneOf(source) == MicrophoneKind::Simulated;
}

Settings settingsFor(const Source& source, const Settings& all)
{
    Settings used;
    used.send = all.send;
    used.room.enabled = all.room.enabled;
    used.tetrahedron = all.tetrahedron;
    used.parametric = all.parametric;
    if (!source.path.empty()) {
        used.diffuseness = all.diffuseness;
        used.dirac.betaRule = all.dirac.betaRule;
        used.room.size = all.room.size;
        used.room.structure = all.room.structure;
    }
    switch (source.kind()) {
    case Source::Kind::Bed:
        used.balance = all.balance;
        used.dialogue = all.dialogue;
        used.split = all.split;
        used.upmix = all.upmix;
        used.speech = all.speech;
        break;
    case Source::Kind::Field:
        used.balance = all.balance;
        used.field = all.field;
        used.dirac = all.dirac;
        break;
    case Source::Kind::Beam:
        used.beam = all.beam;
        used.beamResponse = all.beamResponse;
        used.field = all.field;
        used.room = isSimulated(source) ? all.room : used.room;
        break;
    case Source::Kind::Spot:
        used.spot = all.spot;
        break;
    case Source::Kind::Point:
        break;
    }
    return used;
}

} // namespace

VoiceRecipe::Member::Member(const Scene& scene, const Source& original)
    : source(scene.handleOf(original.id)), settings(settingsFor(original, scene.resolved(original)))
{
}

Feed::Stream VoiceRecipe::Member::decodedStream() const
{
    const bool leavesLoss = source->recording().format.kind == Format::Kind::Parametric &&
                            settings.parametric.lossFactor == ParametricParameters::LossFactor::Never;
    return leavesLoss ? Feed::Stream::DecodedWithLoss : Feed::Stream::Decoded;
}

VoiceRecipe::VoiceRecipe(const Scene& scene, const Source& source) : own(scene, source)
{
    if (!source.path.empty() || source.recording().format.kind == Format::Kind::Parametric)
        listener = scene.listener;
    if (source.spot() != nullptr) {
        focus = source.path;
        for (const Source* microphone : beamsOf(scene, source))
            microphones.emplace_back(scene, *microphone);
    } else if (source.microphone() != nullptr) {
        const std::vector<const Source*> spots = spotsOf(scene, source);
        focus = spots.empty() ? Trajectory{{0, aimOf(scene, source, nullptr, 0)}} : spots.front()->path;
        microphones.push_back(own);
    }
    if (std::ranges::none_of(microphones, [](const Member& member) { return isSimulated(*member.source); }))
        return;
    for (const Source& talker : scene.sources)
        if (talker.kind() == Source::Kind::Point && !talker.muted && talker.takesPart())
            talkers.emplace_back(scene, talker);
}

} // namespace periphon::engine
