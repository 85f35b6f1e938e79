#pragma once

#include "scene/settings/Setting.h"

namespace periphon::scene {

/// The setting that a word stands for, or null. The word is its key in any letter case, the part after the dot if no
/// other key has that, or what other programs call it, such as "rt60".
const Setting* settingMeantBy(const std::string& word);

} // namespace periphon::scene
