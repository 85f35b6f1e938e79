#pragma once

#include "engine/offline/Export.h"

#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

/// The flags that say how audio is written, and what is printed about it.
namespace periphon::cli {

struct DeliveryOptions {
    std::optional<int> rate;
    int bits = 32;
    bool plainRounding = false;
    std::string range;
    bool separateChannels = false;
    std::string order;
    std::string surrounds;
    bool withoutMetadata = false;
    std::string picture;
    std::string codec;
    bool keepsSound = false;
    std::string standard;
    std::optional<double> lufs;
    std::string anchor;
    bool limit = false;
    std::optional<double> ceilingDb;
    bool loudness = false;
    bool loudnessDetails = false;
    bool measureOnly = false;
};

/// Gives the group that the flags are listed in.
CLI::App& addDeliveryOptions(CLI::App& verb, DeliveryOptions& options);
engine::Delivery deliveryOf(const DeliveryOptions& options, const scene::Scene& scene);

/// Prints an export's warnings, and its loudness if that was asked for.
void printReport(const engine::ExportReport& report, const engine::Delivery& delivery, const scene::Scene& scene);
void printLoudness(const std::vector<engine::ExportReport::Levels>& files, bool details);

} // namespace periphon::cli
