#pragma once

#include "engine/delivery/Delivery.h"
#include "engine/delivery/Loudness.h"
#include "engine/offline/Progress.h"
#include "scene/model/Scene.h"

namespace periphon::engine {

struct ExportFile {
    scene::Scene scene;
    scene::Format format;
    io::Path file;
    /// A stem points to the mix that it is part of. Normalising gives it the gain that the mix needs, so that stems
    /// still add up.
    std::shared_ptr<const scene::Scene> mix = {};
};

struct ExportReport {
    struct Levels {
        io::Path file;
        Loudness loudness;
    };

    base::Warnings warnings;
    std::vector<Levels> levels; ///< if they were to be measured
    double overloadDb = 0;      ///< how far the highest sample is above full scale, if it is
};

/// Writes all of the files or none. The samples are the same with any number of threads.
ExportReport exportFiles(const std::vector<ExportFile>& files, int threads, const Progress& progress,
                         const Delivery& delivery = {});

} // namespace periphon::engine
