#pragma once

#include "engine/offline/OfflineRender.h"

namespace periphon::engine {

/// Makes a stream's audio and parameters of a render.
class StreamEncoder {
public:
    virtual ~StreamEncoder() = default;

    /// The next block of the stream's audio.
    virtual const dsp::AudioBuffer& encode(OfflineRender& render) = 0;

    /// After the last block.
    virtual void appendParameters(OfflineRender& render, io::AtomicFile& file) = 0;
};

/// Null if the format is no stream.
std::unique_ptr<StreamEncoder> streamEncoder(const scene::Format& format, const scene::Settings& settings,
                                             const dsp::Framing& framing, const io::Path& file);

} // namespace periphon::engine
