#include "io/audio/AudioReader.h"

#include "dsp/buffer/Interleaving.h"
#include "dsp/simd/Kernels.h"

#include <numeric>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

constexpr int framesPerRead = 4096;

} // namespace

AudioReader::AudioReader(const Recording& recording, int rate) : AudioReader(AudioDecoder(recording.file), rate)
{
    if (m_decoder.channels() != recording.channels || m_decoder.rate() != recording.rate)
        throw cannotRead(recording.file, Text::tr("its channels or rate have changed since it was opened"));
    if (m_decoder.frames() != recording.frames)
        m_changed = Text::tr("\"%1\" was %2 s long when it was opened, and is now %3 s long")
                        .arg(recording.file)
                        .arg(recording.seconds())
                        .arg(double(m_decoder.frames()) / recording.rate);
}

AudioReader::AudioReader(AudioDecoder decoder, int rate)
    : m_decoder(std::move(decoder)), m_rate(rate),
      m_frames((m_decoder.frames() * rate + m_decoder.rate() - 1) / m_decoder.rate()),
      m_interleaved(framesPerRead * m_decoder.channels())
{
    if (rate != m_decoder.rate()) {
        m_resampler.emplace(m_decoder.rate(), rate, m_decoder.channels());
        m_decoded.resize(m_interleaved.size());
    }
}

void AudioReader::read(FrameCount from, int count, AudioBuffer& out, int at, int firstChannel)
{
    const int channels = m_decoder.channels();
    while (count > 0) {
        int done = static_cast<int>(std::min<FrameCount>({count, framesPerRead, from < 0 ? -from : count}));
        int decoded = 0;
        if (from >= 0 && from < m_frames) {
            seek(from);
            decoded = convert(Samples(m_interleaved).first(std::min<FrameCount>(done, m_frames - from) * channels));
            m_position = from + done;
        }
        deinterleave(ConstSamples(m_interleaved).first(decoded * channels), channels, out, at, firstChannel);
        for (int channel = 0; channel < std::min(channels, out.channels() - firstChannel); ++channel)
            clear(out[firstChannel + channel].subspan(at + decoded, done - decoded));
        from += done;
        at += done;
        count -= done;
    }
}

Warnings AudioReader::warnings() const
{
    Warnings warnings = m_decoder.warnings();
    if (!m_changed.empty())
        warnings.push_back(m_changed);
    return warnings;
}

/// The resampler starts a little early, at a frame that both rates share, so a seek gives the samples that reading on
/// would have.
void AudioReader::seek(FrameCount frame)
{
    if (frame == m_position)
        return;
    if (!m_resampler)
        return m_decoder.seek(frame);
    const int common = std::gcd(m_rate, m_decoder.rate());
    const FrameCount steps = std::max<FrameCount>(0, frame - m_rate / 20) / (m_rate / common);
    m_decoder.seek(steps * (m_decoder.rate() / common));
    m_resampler->reset();
    m_pending = {};
    for (FrameCount early = frame - steps * (m_rate / common); early > 0; early -= framesPerRead)
        convert(Samples(m_interleaved).first(std::min<FrameCount>(early, framesPerRead) * m_decoder.channels()));
}

int AudioReader::convert(Samples out)
{
    if (!m_resampler)
        return m_decoder.read(out);
    const int channels = m_decoder.channels();
    int made = 0;
    while (made * channels < std::ssize(out)) {
        if (m_pending.empty())
            m_pending = ConstSamples(m_decoded).first(m_decoder.read(m_decoded) * channels);
        const Resampler::Progress progress = m_resampler->process(m_pending, out.subspan(made * channels));
        if (m_pending.empty() && progress.produced == 0)
            break;
        m_pending = m_pending.subspan(progress.consumed * channels);
        made += progress.produced;
    }
    return made;
}

} // namespace periphon::io
