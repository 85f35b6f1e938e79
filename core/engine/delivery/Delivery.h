#pragma once

#include "io/audio/AudioWriter.h"
#include "scene/model/Clip.h"

#include <array>

namespace periphon::engine {

/// What has to be at the wanted loudness: the whole programme, or the parts of it that have dialogue.
enum class Anchor { Programme, Dialogue };

/// A broadcasters' rule for loudness and peaks.
struct LoudnessStandard {
    const char* name;
    const char* title;
    double lufs;
    Anchor anchor;
    double ceilingDb;
};

inline constexpr std::array loudnessStandards{
    LoudnessStandard{"ebu-r128", "EBU R 128", -23, Anchor::Programme, -1},
    LoudnessStandard{"atsc-a85", "ATSC A/85", -24, Anchor::Dialogue, -2},
};

/// How exports are written. The suffix of a file's name chooses WAV, FLAC, Opus or a film.
struct Delivery {
    static constexpr double lowestCeilingDb = -30;

    io::Encoding encoding = {};
    std::optional<int> rate = {}; ///< by default the scene's, and 48 kHz for Opus
    std::optional<scene::TimeRange> range = {};
    bool separateChannels = false;   ///< a mono file for each
    std::optional<double> lufs = {}; ///< the loudness to normalise to
    Anchor anchor = Anchor::Programme;
    bool limit = false;
    double ceilingDb = -1; ///< the true peak that the limiter holds
    bool measure = false;
    bool measureDialogue = false; ///< as well, which runs the speech detector
    bool measureOnly = false;     ///< no file is written
    bool keepsMetadata = true;    ///< the recordings' tags and markers
};

} // namespace periphon::engine
