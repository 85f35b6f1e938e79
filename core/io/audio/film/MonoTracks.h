#pragma once

#include "io/audio/codecs/CodecReader.h"

/// Masters in MXF and MOV often hold each channel as a track of its own.
namespace periphon::io {

/// What decides whether a track is a channel of a bed.
struct MonoTrack {
    int track = 0; ///< among the tracks of sound, from 0
    int rate = 0;
    bool isLossless = false;
    std::string language = {};
    std::string label = {}; ///< as its header gives it
    std::string title = {};
};

struct MonoBed {
    std::vector<int> tracks = {};
    ChannelLabels labels = {}; ///< empty if the tracks have none
};

/// Neighbours with one rate and one language belong together, until a label comes again. Titles stand in for labels.
/// Without labels they must be lossless, and outside the containers of masters at least six: two such tracks may well
/// be a film and its commentary.
std::vector<MonoBed> monoBeds(const std::vector<MonoTrack>& tracks, bool isMasterContainer);

/// Joins mono readers into one, which is as long as the longest. Throws unless they are mono and have one rate.
std::unique_ptr<CodecReader> monoBedReader(std::vector<std::unique_ptr<CodecReader>> channels, const Path& file);

} // namespace periphon::io
