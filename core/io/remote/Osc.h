#pragma once

#include <span>
#include <string>
#include <vector>

namespace periphon::io {

struct OscMessage {
    std::string address;
    std::vector<double> numbers;
};

/// The messages of a packet, bundles included. Whatever is malformed, or holds anything but finite numbers, is left
/// out.
std::vector<OscMessage> parseOsc(std::span<const char> packet);

} // namespace periphon::io
