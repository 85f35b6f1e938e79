#pragma once

#include "engine/offline/Progress.h"
#include "methods/spot/AgreementMeter.h"
#include "scene/model/Scene.h"

#include <optional>

namespace periphon::engine {

/// How well the beams of a spot agree, which is how well the worst of them agrees with its best partner.
struct SpotAgreement {
    methods::Agreement agreement = {};
    scene::SourceId worstMicrophone = 0;
    bool overlaps = true; ///< whether there is a time at which all of its recordings play
};

/// Whether the spot has two recorded microphones or more. Simulated ones always agree.
bool hasAgreement(const scene::Scene& scene, const scene::Source& spot);

/// Measures it on up to a minute of excerpts. The spot must be one that hasAgreement().
SpotAgreement measureAgreement(const scene::Scene& scene, const scene::Source& spot, const Progress& progress);

/// Says that the beams do not agree, and what may be the cause. It is empty if they agree.
base::Text disagreement(const scene::Scene& scene, const scene::Source& spot, const SpotAgreement& measured);

} // namespace periphon::engine
