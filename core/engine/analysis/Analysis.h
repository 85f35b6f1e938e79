#pragma once

#include "engine/offline/Loudness.h"
#include "engine/offline/Progress.h"
#include "engine/render/TimeMap.h"
#include "scene/model/Scene.h"
#include "space/ambisonics/DiracAnalyzer.h"

namespace periphon {

/// What is wanted of an analysis. Frame n is centred n hops after the start, and frames come in order.
struct AnalysisSinks {
    /// The power in each bin, and a tile for each of diracBands(). A bed's diffuseness is the ambient share of its
    /// split, and its direction that of its channels played from their loudspeakers.
    std::function<void(BlockIndex frame, ConstSamples power, const std::vector<Tile>& tiles)> tiles;

    /// The detector's probability.
    std::function<void(BlockIndex frame, float probability)> speech;
};

/// A recording as it is in its file, at its own rate.
Warnings analyzeRecording(const Recording& recording, const Settings& settings, const AnalysisSinks& sinks,
                          const Progress& progress);

/// A scene's mix as B-format.
Warnings analyzeMix(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress);

/// The soloed spot's or beam's own signal. In a tile's diffuseness stands the spot's gain, and there is no speech.
Warnings analyzeSpot(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress);

/// Of the scene rendered to that format.
Loudness measureLoudness(const Scene& scene, const Format& format, Warnings& warnings, const Progress& progress);

/// How many frames the sinks get.
BlockIndex analysisFrames(FrameCount frames, const Framing& framing);

} // namespace periphon
