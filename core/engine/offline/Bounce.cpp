#include "engine/offline/Bounce.h"

#include "dsp/buffer/BlockAdapter.h"
#include "dsp/gain/TruePeakLimiter.h"
#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/delivery/DialogueGate.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace io;

Bounce::Bounce(const ExportFile& job, const Delivery& delivery, int threads, Waiting waiting, bool clips)
    : m_format(job.format), m_channels(job.format.channels()),
      m_ceilingDb(delivery.limit ? std::optional(delivery.ceilingDb) : std::nullopt),
      m_gatesDialogue(delivery.measure && (delivery.measureDialogue || delivery.anchor == Anchor::Dialogue)),
      m_clips(clips), m_render(job.scene, job.format, {}, delivery.range, threads, std::move(waiting)),
      m_encoder(streamEncoder(job.format, job.scene.resolved(), m_render.framing(), job.file))
{
    if (delivery.measure)
        m_meter.emplace(job.format, m_render.framing().rate, LoudnessMeter::Use::File);
}

void Bounce::run(const Sink& sink, const Progress& progress)
{
    const FlushDenormals flush;
    std::optional<TruePeakLimiter> limiter;
    if (m_ceilingDb)
        limiter.emplace(m_render.framing().rate, m_channels, gainFromDb(*m_ceilingDb));
    std::optional<DialogueGate> dialogue;
    if (m_gatesDialogue)
        dialogue.emplace(m_format, m_render.framing());
    const FrameCount delay = limiter ? limiter->delay() : 0;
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
        if (limiter)
            limiter->process(piece);
        const Samples out = piece.subspan(std::clamp<FrameCount>(delay - done, 0, pieceFrames) * m_channels);
        m_peak = std::max(m_peak, dsp::peak(out));
        if (m_clips && m_peak > 1)
            for (float& sample : out)
                sample = std::clamp(sample, -1.0F, 1.0F);
        if (m_meter)
            m_meter->add(out);
        if (dialogue)
            dialogue->add(out);
        sink(out);
    }
    if (m_meter)
        m_loudness = dialogue ? dialogue->finish(*m_meter) : m_meter->reading();
}

void Bounce::appendParameters(AtomicFile& file)
{
    if (m_encoder)
        m_encoder->appendParameters(m_render, file);
}

} // namespace periphon::engine
