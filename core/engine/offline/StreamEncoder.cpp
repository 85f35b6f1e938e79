#include "engine/offline/StreamEncoder.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "methods/dirac/DiracStream.h"
#include "methods/parametric/CueEncoder.h"

#include <bit>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

class DiracEncoder : public StreamEncoder {
public:
    DiracEncoder(int channels, double averageSeconds, const Framing& framing, const Path& file)
        : m_averageSeconds(averageSeconds), m_transform(framing, fieldChannels), m_frame(fieldChannels, framing.bins()),
          m_analyzer(framing), m_bytes(m_analyzer.bands().count() * bytesPerTile),
          m_chunk(file, ChunkShape::dirac(framing.rate)), m_downmix(streamDownmix(channels)),
          m_audio(channels, framing.hop)
    {
    }

    const AudioBuffer& encode(OfflineRender& render) override
    {
        const AudioBuffer& field = render.next();
        m_transform.process(field, m_frame);
        packTiles(m_analyzer.process(m_frame, m_averageSeconds), m_bytes);
        m_chunk.add(m_bytes);
        m_audio.clear();
        addMixed(field, m_downmix, 1, m_audio);
        return m_audio;
    }

    void appendParameters(OfflineRender& render, AtomicFile& file) override
    {
        encode(render); // the frame that starts with the last block
        m_chunk.appendTo(file);
    }

private:
    double m_averageSeconds;
    StftAnalyzer m_transform;
    Spectra m_frame;
    DiracAnalyzer m_analyzer;
    std::vector<std::uint8_t> m_bytes;
    ChunkWriter m_chunk;
    GainMatrix m_downmix;
    AudioBuffer m_audio;
};

class ParametricEncoder : public StreamEncoder {
public:
    ParametricEncoder(bool withResidual, const Framing& framing, const Path& file)
        : m_surround(StreamChannels, framing.hop), m_transform(framing, StreamChannels),
          m_frames(framesPerCueSet, Spectra(StreamChannels, framing.bins())), m_encoder(framing),
          m_cues(file, ChunkShape::cues(framing.rate)), m_audio(2, framing.hop), m_missed(1, framing.bins()),
          m_synthesizer(framing, 1), m_missedBlock(1, framing.hop)
    {
        if (withResidual)
            m_residual.emplace(file, ChunkShape::residual(framing.rate));
    }

    const AudioBuffer& encode(OfflineRender& render) override
    {
        const AudioBuffer& block = render.next();
        for (int channel = 0; channel < block.channels(); ++channel) // 3.0 is the start of 5.1
            copy(block[channel], m_surround[channel]);
        m_transform.process(m_surround, m_frames[m_hops++ % framesPerCueSet]);
        if (m_hops % framesPerCueSet == 0)
            finishSet(render);
        m_audio.clear();
        addMixed(m_surround, m_downmix, 1, m_audio);
        return m_audio;
    }

    void appendParameters(OfflineRender& render, AtomicFile& file) override
    {
        while (m_cues.records() < ChunkShape::cues(render.framing().rate).records(render.frames()))
            encode(render);
        m_cues.appendTo(file);
        if (m_residual)
            m_residual->appendTo(file);
    }

private:
    void finishSet(const OfflineRender& render)
    {
        static_assert(std::endian::native == std::endian::little, "the residual is stored as it lies in memory");
        m_cues.add(m_encoder.encode(m_frames));
        if (!m_residual)
            return;
        for (int frame = 0; frame < framesPerCueSet; ++frame) {
            m_encoder.residual(frame, m_missed[0]);
            m_synthesizer.process(m_missed, m_missedBlock);
            const FrameCount start = (m_hops - framesPerCueSet + frame - 1) * m_missedBlock.frames();
            if (start >= 0 && start < render.frames())
                m_residual->add(
                    {reinterpret_cast<const std::uint8_t*>(m_missedBlock[0].data()), m_missedBlock[0].size_bytes()});
        }
    }

    HopCount m_hops = 0;
    AudioBuffer m_surround;
    StftAnalyzer m_transform;
    std::vector<Spectra> m_frames;
    CueEncoder m_encoder;
    ChunkWriter m_cues;
    GainMatrix m_downmix = parametricDownmix();
    AudioBuffer m_audio;
    Spectra m_missed;
    StftSynthesizer m_synthesizer;
    AudioBuffer m_missedBlock;
    std::optional<ChunkWriter> m_residual;
};

} // namespace

std::unique_ptr<StreamEncoder> streamEncoder(const Format& format, const Settings& settings, const Framing& framing,
                                             const Path& file)
{
    if (format.isDirac())
        return std::make_unique<DiracEncoder>(format.channels(), settings.dirac.averageSeconds, framing, file);
    if (format.kind == Format::Kind::Parametric)
        return std::make_unique<ParametricEncoder>(settings.parametric.residual, framing, file);
    return nullptr;
}

} // namespace periphon::engine
