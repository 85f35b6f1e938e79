#pragma once

#include "scene/model/Recording.h"

#include <optional>

/// What the sound of a recording says about its channels. These functions read three seconds of excerpts.
namespace periphon::io {

struct FormatGuess {
    scene::Format format = {}; ///< an array is unfinished
    base::Text reason = {};
    bool sure = false;
};

/// One of formatsFor(), judged by the channels' levels, by which of them is silent, and by the delays between them.
FormatGuess guessFormat(const scene::Recording& recording);

/// Another kind of B-format, if the levels of a B-format recording of four channels or more speak against its own.
std::optional<scene::Format> likelierConvention(const scene::Recording& recording);

} // namespace periphon::io
