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

/// AmbiX or FuMa, for the channels W, X, Y and Z in this order, by how loud W is.
scene::Format conventionByLevels(const scene::Recording& recording);

/// The kind of B-format that four channels behave like, if they do so more than a mix for loudspeakers would.
std::optional<scene::Format> fieldBehindSpeakers(const scene::Recording& recording);

} // namespace periphon::io
