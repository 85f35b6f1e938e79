#pragma once

#include "engine/render/Renderer.h"

namespace periphon {

/// Makes a stream's audio and parameters of a render.
class StreamEncoder {
public:
    virtual ~StreamEncoder() = default;

    /// The next block of the stream's audio.
    virtual const AudioBuffer& encode(OfflineRender& render) = 0;

    /// After the last block.
    virtual void appendParameters(OfflineRender& render, AtomicFile& file) = 0;
};

/// Null if the format is no stream.
std::unique_ptr<StreamEncoder> streamEncoder(const Format& format, const Settings& settings, const Framing& framing,
                                             const Path& file);

} // namespace periphon
