#include "scene/settings/Presets.h"

#include "base/Error.h"
#include "base/Words.h"

namespace periphon::scene {

using namespace base;

namespace {

SettingValues presetValues(const char* guard, double stageWidth, double centreWidth, double surroundDb,
                           double ambienceDb, bool exact)
{
    return {{"speech.guard", guard},           {"upmix.style", "direct-ambient"},
            {"upmix.stage_width", stageWidth}, {"upmix.centre_width", centreWidth},
            {"upmix.surround_db", surroundDb}, {"balance.ambience_db", ambienceDb},
            {"upmix.exact_downmix", exact}};
}

} // namespace

const std::vector<Preset>& presets()
{
    static const std::vector<Preset> all{
        {"film", Text::tr("Film"),
         Text::tr("Dialogue in the centre and out of the surrounds. It folds back to the original exactly."),
         presetValues("separate", 60, 0, 0, 0, true)},
        {"music", Text::tr("Music"), Text::tr("A wider stage and a softer centre. Singing is not taken for dialogue."),
         presetValues("off", 80, 0.5, 0, 0, false)},
        {"dialogue", Text::tr("Dialogue"), Text::tr("A drier voice in the centre, with quiet surrounds."),
         presetValues("auto", 60, 0, -6, -6, false)}};
    return all;
}

const Preset& presetNamed(const std::string& name)
{
    std::vector<std::string> names;
    for (const Preset& preset : presets()) {
        if (preset.name == lowerCase(name))
            return preset;
        names.push_back(preset.name);
    }
    throw UsageError(Text::tr("\"%1\" is no preset; there are: %2").arg(name).arg(joined(names)));
}

} // namespace periphon::scene
