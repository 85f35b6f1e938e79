#pragma once

#include "io/file/Files.h"
#include "scene/model/Format.h"

#include <optional>
#include <vector>

namespace periphon::io {

/// Mono files that are the channels of one bed or field, such as mix.L.wav and mix.R.wav.
struct ChannelSet {
    /// By the tags that Periphon gives separate channels, or else by the files' names, or else by the names of their
    /// tracks. The files may come in any order, and all must be channels of the set.
    static std::optional<ChannelSet> of(const std::vector<Path>& files);

    /// Puts files that are named W, X, Y and Z into the order of that kind of B-format.
    void takeAs(const scene::Format& field);

    scene::Format format = {};
    std::vector<Path> files = {}; ///< in the format's order
    bool lacksConvention = false; ///< it is B-format that is said to be FuMa only because the files have no order
};

/// The files in the order of the format, or of the one that they say they are. If they do not say, they stay as given.
std::vector<Path> inChannelOrder(const std::vector<Path>& files, const std::optional<scene::Format>& format);

/// Finds the sets among files that are opened together. Each other file is a list by itself, and the lists are in the
/// order of their first files. It reads the files' headers.
std::vector<std::vector<Path>> groupChannelFiles(const std::vector<Path>& files);

/// What the files' names have in common, such as "mix".
std::string nameOfChannelFiles(const std::vector<Path>& files);

} // namespace periphon::io
