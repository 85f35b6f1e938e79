#pragma once

#include "engine/offline/Bounce.h"

namespace periphon::engine {

/// The loudness that the delivery's `lufs` is about. A programme with too little dialogue is taken as a whole.
double anchorLoudness(const Loudness& loudness, const Delivery& delivery);

/// The gain in dB that brings the job's scene to the delivery's loudness. It renders the scene once, and a few times
/// more if the limiter takes loudness away, to make up for that. A stem's mix is not limited, so it needs one render.
double normalizingGain(const ExportFile& job, const Delivery& delivery, int threads, const Waiting& waiting,
                       const Progress& progress, base::Warnings& warnings);

} // namespace periphon::engine
