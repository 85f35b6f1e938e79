#pragma once

#include "DeliveryOptions.h"

#include <algorithm>
#include <optional>
#include <string>
#include <thread>
#include <vector>

/// The verbs of periphon-cli, which run after its arguments have been parsed. Each verb throws an Error when it fails.
namespace periphon::cli {

struct Arguments {
    std::string input;
    std::vector<std::string> moreInputs; ///< with `input`, a mono file for each channel
    std::string from;
    std::optional<int> track; ///< counted from 1
    std::optional<std::string> channels;
    std::vector<std::string> settings;

    std::string output;
    std::string to = "speakers";
    std::string solo;
    int threads = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
    std::string preset;
    std::string stems;
    bool beforeFaders = false;
    DeliveryOptions delivery;

    std::string direct;
    std::string ambient;
    std::string dialogue;
    std::string background;

    std::vector<std::string> beams;
    bool synchronize = false;

    bool speech = false;
    bool sources = false;
    bool turns = false;
    std::optional<std::string> knownSpot;
    bool agreement = false;
    bool markdown = false;
    bool listTracks = false;
};

void render(const Arguments& arguments);
void split(const Arguments& arguments);
void spot(const Arguments& arguments);
void analyze(const Arguments& arguments);
void info(const Arguments& arguments);
void collectFiles(const Arguments& arguments);
void convertLayout(const Arguments& arguments);
void listSettings(const Arguments& arguments);

} // namespace periphon::cli
