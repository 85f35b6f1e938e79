#include "engine/voices/Voices.h"

#include "space/speakers/ChannelRouting.h"

namespace periphon::engine {

using namespace space;
using namespace scene;

SharedPart voiceFor(const CompileContext& context, const VoiceRecipe& recipe)
{
    const Target& target = *context.target;
    const Source& source = *recipe.own.source;
    if (source.sound() == nullptr)
        return spotVoice(context, recipe);
    if (target.options.original)
        return plainVoice(context, recipe);
    if (source.kind() == Source::Kind::Point)
        return pointVoice(context, recipe);
    if (source.kind() == Source::Kind::Field)
        return fieldVoice(context, recipe);

    const Format& format = source.recording().format;
    const Layout& speakers = target.speakers->layout();
    const Settings& settings = recipe.own.settings;
    const bool rebalanced = settings.balance.directGain() != 1 || settings.ambientGain() != 1 ||
                            !settings.dialogue.isNeutral() ||
                            (settings.split.dereverb && settings.split.dereverbDb > 0);
    const bool forTheseEars = format.kind == Format::Kind::Binaural && target.isBinaural();
    if (needsUpmix(format.layout, speakers) && (rebalanced || !forTheseEars))
        return upmixVoice(context, recipe);
    if (rebalanced)
        return splitVoice(context, recipe);
    const auto hasSpeaker = [&](const Speaker& channel) { return channel.lfe || speakers.find(channel.label); };
    if (format.kind == Format::Kind::Parametric && target.hasSphere() &&
        std::ranges::all_of(format.layout.speakers, hasSpeaker))
        return parametricVoice(context, recipe);
    return plainVoice(context, recipe);
}

} // namespace periphon::engine
