#include "engine/voices/Voices.h"

namespace periphon::engine {

using namespace base;
using namespace scene;

SharedPart headLockedVoice(const CompileContext& context, const VoiceRecipe& recipe)
{
    VoiceRecipe pair = recipe;
    Source& source = pair.own.source.edit();
    source.path = {};
    source.track()->changeRecordings(&Recording::headLockedPair);
    // The pair is not in the scene's space, so the room does not answer it. It counts as direct sound.
    pair.own.settings.room.enabled = false;
    if (const float direct = recipe.own.settings.balance.directGain(); !context.target->options.original)
        source.gainDb = direct > 0 ? source.gainDb + dbFromPower(square(direct)) : silenceDb;
    return plainVoice(context, pair);
}

} // namespace periphon::engine
