#include "engine/input/FieldConversion.h"
#include "engine/voices/RoomSend.h"
#include "engine/voices/Voice.h"
#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace dsp;
using namespace space;
using namespace scene;

namespace {

class PlainVoice : public Voice {
public:
    PlainVoice(const CompileContext& context, const VoiceRecipe& recipe) : Voice(context, recipe)
    {
        const Settings& settings = recipe.own.settings;
        const GainMatrix toField = plainField(source().recording(), settings.tetrahedron, target().framing);
        openFeed(context, {}, 0, recipe.own.decodedStream());
        addRoute(0, mainRoute(toField));
        addRoute(0, roomSend(target(), settings, toField));
        keepState(context);
    }

private:
    Route mainRoute(const GainMatrix& toField) const
    {
        const Format& format = source().recording().format;
        if (format.kind == Format::Kind::Binaural && target().isBinaural())
            return {Bus::Ears, GainMatrix::identity(earCount)};
        if (format.isBed())
            return {Bus::Speakers, routeChannels(format.layout, target().speakers->panner)};
        return linearRoute(target(), toField);
    }

    void feed(HopIndex hop) const override { readInput(hop); }
    const AudioBuffer& signal(int /*index*/) const override { return *latestInput().audio; }

    void meter(float level, Mix& mix) const override
    {
        mix.activity.addChannels(signal(0), source().recording().format.layout, level);
    }
};

} // namespace

SharedPart plainVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    return std::make_shared<PlainVoice>(context, recipe);
}

} // namespace periphon::engine
