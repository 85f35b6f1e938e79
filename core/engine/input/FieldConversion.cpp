#include "engine/input/FieldConversion.h"

#include "scene/model/Beams.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

FieldCapture captureOf(const Recording& recording, const Tetrahedron& microphone)
{
    const Format& format = recording.format;
    return {recording.channels, format.convention(), format.capsules,
            format.kind == Format::Kind::AFormat ? microphone : Tetrahedron{}};
}

SpotProcessor::Capsules capsulesOf(const Source& microphone, const Tetrahedron& tetrahedron)
{
    const MicrophoneKind kind = microphoneOf(microphone);
    if (kind == MicrophoneKind::Field)
        return captureOf(microphone.recording(), tetrahedron);
    if (kind == MicrophoneKind::Array)
        return microphone.recording().format.capsules;
    return SpotProcessor::SingleCapsule{};
}

FieldSource::Setup fieldSourceOf(const Recording& recording, const Tetrahedron& microphone, const Framing& framing)
{
    return {framing, captureOf(recording, microphone), recording.format.isDirac()};
}

GainMatrix plainField(const Recording& recording, const Tetrahedron& microphone, const Framing& framing)
{
    return recording.format.isBed() ? encodeSpeakers(recording.format.layout)
                                    : FieldSource(fieldSourceOf(recording, microphone, framing)).matrix();
}

GainMatrix monoDownmix(const Recording& recording, const Tetrahedron& microphone, const Framing& framing)
{
    static const Panner mono(*Layout::named("mono"));
    if (recording.format.isBed())
        return routeChannels(recording.format.layout, mono);
    GainMatrix pressure(1, fieldChannels);
    pressure(0, acn::W) = 1;
    return pressure * plainField(recording, microphone, framing);
}

} // namespace periphon::engine
