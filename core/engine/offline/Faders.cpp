#include "engine/offline/Faders.h"

namespace periphon::engine {

using namespace scene;

Scene beforeFaders(Scene scene)
{
    scene.impose({{"dialogue.gain_db", 0.0},
                  {"balance.direct_db", 0.0},
                  {"balance.ambience_db", 0.0},
                  {"split.dereverb_db", 0.0},
                  {"output.gain_db", 0.0}});
    for (Source& source : scene.sources.editAll()) {
        if (source.kind() != Source::Kind::Beam) {
            source.gainDb = 0;
            source.gainKeyframes = {};
        }
    }
    return scene;
}

} // namespace periphon::engine
