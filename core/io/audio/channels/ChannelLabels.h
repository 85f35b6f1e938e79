#pragma once

#include "scene/model/Format.h"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// A label says what one channel is. It is a loudspeaker's, or one of Lt Rt (matrix stereo), Lbin Rbin (for the ears),
/// M S, W X Y Z, ACN0 and so on, or FLU FRD BLD BRU (A-format). A channel that is none of these has an empty label.
namespace periphon::io {

using ChannelLabels = std::vector<std::string>;

/// From labels with spaces between them, where "-" is an empty one.
ChannelLabels splitLabels(std::string_view labels);

/// The label that a word stands for, in any letter case: "Lb" for "Lsr", "BL" or "Left Rear".
std::string labelOfWord(std::string_view word);

/// A track's or a file's name, such as "MixL", "reel 2.Ls" or "Left mic", as its label and the rest.
struct LabelledName {
    std::string label = {};
    std::string stem = {};

    static LabelledName of(std::string_view name);
};

/// Only names that have the most common stem get their label, so "Mix L" and "Lav R" are no pair.
ChannelLabels labelsOfNames(const std::vector<std::string>& names);

/// The format that some channels make up.
struct Arrangement {
    scene::Format format = {};
    std::vector<int> channels = {}; ///< the given channel for each of the format's
    bool isMatrixed = false;        ///< stereo that is labelled Lt and Rt
};

/// A field, or a bed of five or more, is also found among other channels, which are then left out. Of two channels with
/// one label the first counts. W Y Z X in this order are AmbiX, and in any other they are FuMa.
///
/// `places` has the loudspeakers of channels that are given by their direction.
std::optional<Arrangement> arrange(const ChannelLabels& labels, const std::map<int, space::Speaker>& places = {});

/// The label of the loudspeaker that a bit of a WAV mask stands for.
std::string labelOfMaskBit(int bit);

/// The bit of a WAV mask for each label, if all have one and no two have the same.
std::optional<std::vector<int>> maskBitsOf(const ChannelLabels& labels);

} // namespace periphon::io
