#pragma once

#include "io/audio/codecs/ChannelOrder.h"

#include <string_view>

namespace periphon::io {

/// Reads an AudioChannelLayout, which CAF, AIFF and MOV hold: a tag, a bitmap and a count of four bytes each, and then
/// a description of each channel.
ChannelOrder coreAudioOrder(std::string_view layout, int channels);

/// The same in a file whose header has the text `signature`. Before its version 7, FFmpeg named the right loudspeakers
/// in the layout, but left the channels in WAV order.
ChannelOrder coreAudioOrder(std::string_view layout, int channels, std::string_view signature);

} // namespace periphon::io
