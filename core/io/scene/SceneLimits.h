#pragma once

#include "scene/model/Scene.h"

namespace periphon::io {

/// The limits that a scene passes although each of its values is within range. Such a scene still opens.
base::Warnings limitsPassedBy(const scene::Scene& scene);

} // namespace periphon::io
