#pragma once

#include "engine/offline/OfflineRender.h"
#include "io/file/AtomicFile.h"

namespace periphon::engine {

/// Makes a stream's audio and parameters of a render.
class StreamEncoder {
public:
    virtual ~StreamEncoder() = default;

    /// Gives the next hop of the stream's audio.
    virtual const dsp::AudioBuffer& encode(OfflineRender& render) = 0;

    /// Writes the chunks of parameters, once the last hop has been encoded.
    virtual void appendParameters(OfflineRender& render, io::AtomicFile& file) = 0;
};

/// Returns null if the format is not a stream.
std::unique_ptr<StreamEncoder> streamEncoder(const scene::Format& format, const scene::Settings& settings,
                                             const dsp::Framing& framing, const io::Path& file);

} // namespace periphon::engine
