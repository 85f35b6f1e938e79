#include "engine/offline/Bounce.h"

#include "dsp/buffer/BlockAdapter.h"
#include "dsp/gain/Limiter.h"
#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace io;

Bounce::Bounce(const ExportFile& job, const Delivery& delivery, int threads, Waiting waiting, bool clips)
    : m_channels(job.format.channels()), m_limit(delivery.limit), m_clips(clips),
      m_render(job.scene, job.format, {}, delivery.range, threads, std::move(waiting)),
      m_encoder(streamEncoder(job.format, job.scene.resolved(), m_render.framing(), job.file))
{
    if (delivery.measure)
        m_meter.emplace(job.format, m_render.framing().rate, LoudnessMeter::Use::File);
}

void Bounce::run(const Sink& sink, const Progress& progress)
{
    const FlushDenormals flush;
    Limiter limiter(m_render.framing().rate, m_channels, gainFromDb(-1));
    const FrameCount delay = m_limit ? limiter.delay() : 0; // it is always shorter than a piece
    constexpr int hopsOfAllChannels = 64; // 256 kB at 48 kHz, which makes writes few and stays in the cache
    const FrameCount pieceFrames = m_render.framing().hop * std::max(1, hopsOfAllChannels / m_channels);
    Floats samples(pieceFrames * m_channels);
    BlockAdapter blocks;
    for (FrameCount done = 0; done < frames() + delay; done += pieceFrames) {
        progress(double(done) / double(frames() + delay));
        const Samples piece = Samples(samples).first(std::min(pieceFrames, frames() + delay - done) * m_channels);
        const Samples rendered = piece.first(std::clamp<FrameCount>(frames() - done, 0, pieceFrames) * m_channels);
        blocks.read(rendered,
                    [&]() -> const AudioBuffer& { return m_encoder ? m_encoder->encode(m_render) : m_render.next(); });
        clear(piece.subspan(rendered.size()));
        if (m_limit)
            limiter.process(piece);
        const Samples out = piece.subspan(done == 0 ? delay * m_channels : 0);
        m_peak = std::max(m_peak, dsp::peak(out));
        if (m_clips && m_peak > 1)
            for (float& sample : out)
                sample = std::clamp(sample, -1.0F, 1.0F);
        if (m_meter)
            m_meter->add(out);
        sink(out);
    }
}

void Bounce::appendParameters(AtomicFile& file)
{
    if (m_encoder)
        m_encoder->appendParameters(m_render, file);
}

} // namespace periphon::engine
