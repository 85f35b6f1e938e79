#pragma once

#include "engine/delivery/Loudness.h"
#include "engine/offline/Progress.h"
#include "scene/model/Scene.h"
#include "space/ambisonics/DiracAnalyzer.h"

namespace periphon::engine {

/// What is wanted of an analysis. Frame n is centred n hops after the start, and frames come in order.
struct AnalysisSinks {
    /// The power in each bin, and a tile for each of diracBands(). A bed's diffuseness is the ambient share of its
    /// split, and its direction that of its channels played from their loudspeakers.
    std::function<void(dsp::HopIndex frame, dsp::ConstSamples power, const std::vector<space::Tile>& tiles)> tiles;

    /// A spot's gain in each band, which comes before the frame's tiles.
    std::function<void(dsp::ConstSamples gains)> spotGains;
    /// The detector's probability that the frame holds speech.
    std::function<void(dsp::HopIndex frame, float probability)> speech;
};

/// Analyses a recording as it is in its file, at its own rate.
base::Warnings analyzeRecording(const scene::Recording& recording, const scene::Settings& settings,
                                const AnalysisSinks& sinks, const Progress& progress);

/// Analyses a scene's mix as B-format.
base::Warnings analyzeMix(const scene::Scene& scene, const AnalysisSinks& sinks, const Progress& progress);

/// Analyses the soloed spot's or beam's own signal. Its tiles have only an energy, and there is no speech.
base::Warnings analyzeSpot(const scene::Scene& scene, const AnalysisSinks& sinks, const Progress& progress);

/// Renders the scene to that format, and measures the result.
Loudness measureLoudness(const scene::Scene& scene, const scene::Format& format, bool withDialogue,
                         base::Warnings& warnings, const Progress& progress);

/// How many frames the sinks get.
dsp::HopCount analysisFrames(base::FrameCount frames, const dsp::Framing& framing);

} // namespace periphon::engine
