#pragma once

#include "methods/sync/Take.h"
#include "space/microphones/FieldCapture.h"

#include <optional>

namespace periphon::methods {

/// Makes a take of one channel that holds the phases of one talker's direct sound, and little else.
///
/// A first-order beam is too wide for that: the correlation of two often peaks for another talker. So the channels are
/// whitened, which moves the talkers' directions apart, and only those bins are kept that point at the talker. The
/// capture's `arrayCapsules` are used as they are, and `talker` is in the microphone's own axes. Without a capture, the
/// take has one channel, all of whose bins are kept.
Take talkerOf(const Take& take, const std::optional<space::FieldCapture>& capture, const space::Vector3& talker);

} // namespace periphon::methods
