#pragma once

#include "engine/offline/Export.h"
#include "engine/offline/OfflineRender.h"
#include "engine/offline/StreamEncoder.h"

namespace periphon::engine {

/// One pass over an export's audio: rendered, encoded if it is a stream, limited and measured.
class Bounce {
public:
    /// It gets interleaved samples in order, on the caller's thread, while any other threads render the next.
    using Sink = std::function<void(dsp::ConstSamples)>;

    /// If it `clips`, the sound is cut off at full scale, as a file of integers would hold it.
    Bounce(const ExportFile& job, const Delivery& delivery, int threads, Waiting waiting, bool clips = false);

    base::FrameCount frames() const { return m_render.frames(); }
    void run(const Sink& sink, const Progress& progress);

    /// The rest may be called once run() has returned.
    void appendParameters(io::AtomicFile& file);
    float peak() const { return m_peak; }
    const Loudness& loudness() const { return m_loudness; } ///< The delivery must have asked to measure.
    base::Warnings warnings() const { return m_render.warnings(); }

private:
    scene::Format m_format;
    int m_channels;
    std::optional<double> m_ceilingDb;
    bool m_gatesDialogue;
    bool m_clips;
    OfflineRender m_render;
    std::unique_ptr<StreamEncoder> m_encoder;
    std::optional<LoudnessMeter> m_meter;
    Loudness m_loudness;
    float m_peak = 0;
};

} // namespace periphon::engine
