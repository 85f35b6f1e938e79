#pragma once

#include <span>

namespace periphon::methods {

/// Returns the bytes of resources/speech/model.bin, which the build compiles in.
std::span<const unsigned char> speechModelBytes();

} // namespace periphon::methods
