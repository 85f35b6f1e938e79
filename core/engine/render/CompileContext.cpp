#include "engine/render/CompileContext.h"

#include "dsp/simd/Kernels.h"
#include "engine/input/FieldSource.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

std::shared_ptr<Feed> CompileContext::feed(const Source& source, Feed::Window reach, std::optional<int> id) const
{
    const Recording& recording = source.recording();
    reach.clip = source.clips().empty() ? Clip{} : source.clips().front();
    reach.spare = target.options.spareBlocks;
    constexpr double reserveSeconds = 0.7;
    reach.ahead += target.options.live ? target.framing.hopsIn(reserveSeconds) : 0;
    if (recording.format.kind == Format::Kind::Parametric && reach.stream == Feed::Stream::Decoded &&
        scene.resolved(source).parametric.lossFactor == ParametricParameters::LossFactor::Never)
        reach.stream = Feed::Stream::DecodedWithLoss;
    const std::shared_ptr<Feed> kept =
        state<Feed>(id.value_or(source.id), std::pair(recording, reach), recording, target.framing, time, reach);
    return std::ranges::count(plan.feeds, kept) > 0 ? kept : plan.feeds.emplace_back(kept);
}

Route CompileContext::send(const Settings& settings, const GainMatrix& toField) const
{
    if (!settings.room.enabled || target.options.original)
        return {};
    GainMatrix gains(target.channels(Bus::Send), fieldChannels);
    if (settings.send.signal == Send::Signal::Pressure)
        gains(sendPressure, acn::W) = 1;
    else
        for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
            gains(component, component) = 1;
    return {Bus::Send, gains * toField * faderGain(settings.send.levelDb)};
}

GainMatrix diffuseMicrophones(const Layout& layout, double omni, const std::vector<int>& components)
{
    // A pattern that takes nothing from the components that are there would be silent.
    const bool hasPressure = std::ranges::count(components, acn::W) > 0;
    const GainMatrix all = virtualMicrophones(layout, hasPressure ? std::max(omni, 0.01) : 0);
    GainMatrix microphones(layout.size(), fieldChannels);
    float power = tinyPower;
    for (const int component : components) {
        copy(all.column(component), microphones.column(component));
        power += dot(all.column(component), all.column(component)) * (component == acn::W ? 1 : square(diffuseDipole));
    }
    return microphones * (1 / std::sqrt(power));
}

GainMatrix monoDownmix(const Recording& recording, const Settings& settings, const Framing& framing)
{
    static const Panner mono(*Layout::named("mono"));
    GainMatrix pressure(1, fieldChannels);
    pressure(0, acn::W) = 1;
    return recording.format.isBed() ? routeChannels(recording.format.layout, mono)
                                    : pressure * plainField(recording, settings, framing);
}

GainMatrix plainField(const Recording& recording, const Settings& settings, const Framing& framing)
{
    return recording.format.isBed() ? encodeSpeakers(recording.format.layout)
                                    : FieldSource(recording, settings.tetrahedron, framing).matrix();
}

} // namespace periphon::engine
