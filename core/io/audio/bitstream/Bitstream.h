#pragma once

#include "io/audio/codecs/CodecReader.h"

#include <functional>

namespace periphon::io {

/// Gives a new reader of the same sound each time, or null if the file has become unreadable.
using OpenReader = std::function<std::unique_ptr<CodecReader>()>;

/// Keeps coded sound that poses as PCM from being played as noise. In a file of two channels it is decoded, and among
/// more channels its pair is silenced, with a notice. Throws, naming the coding, if nothing would be left to play.
/// Plain sound comes back as it is. `key` tells this sound from any other, and changes when the file does.
std::unique_ptr<CodecReader> withoutBitstreams(std::unique_ptr<CodecReader> reader, const OpenReader& open,
                                               const Path& file, const std::string& key);

} // namespace periphon::io
