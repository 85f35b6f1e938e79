#pragma once

#include "base/Text.h"
#include "scene/settings/Settings.h"

namespace periphon::scene {

/// A starting point for upmixing one kind of programme. All presets set the same keys.
struct Preset {
    std::string name;
    base::Text label;
    base::Text help;
    SettingValues values;
};

const std::vector<Preset>& presets();
/// Throws a UsageError that names the presets.
const Preset& presetNamed(const std::string& name);

} // namespace periphon::scene
