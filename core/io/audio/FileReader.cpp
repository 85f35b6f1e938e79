#include "io/audio/FileReader.h"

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

FileReader::FileReader(const Recording& recording, int rate)
    : FileReader(AudioDecoder(recording.file, recording.track), rate)
{
    m_picked = recording.pickedChannels;
    if (m_decoder.channels() != recording.channelsOfFile() || m_decoder.rate() != recording.rate)
        throw cannotRead(recording.file, Text::tr("its channels or rate have changed since it was opened"));
    if (m_decoder.frames() != recording.frames)
        m_changed = Text::tr("\"%1\" was %2 s long when it was opened, and is now %3 s long")
                        .arg(recording.file)
                        .arg(recording.seconds())
                        .arg(double(m_decoder.frames()) / recording.rate);
}

FileReader::FileReader(AudioDecoder decoder, int rate)
    : m_decoder(std::move(decoder)), m_rate(rate),
      m_frames((m_decoder.frames() * rate + m_decoder.rate() - 1) / m_decoder.rate()),
      m_interleaved(framesPerRead * m_decoder.channels())
{
    if (rate != m_decoder.rate()) {
        m_resampler.emplace(m_decoder.rate(), rate, m_decoder.channels());
        m_decoded.resize(m_interleaved.size());
    }
}

void FileReader::read(FrameCount from, int count, AudioBuffer& out, int at, int firstChannel)
{
    while (count > 0) {
        int done = static_cast<int>(std::min<FrameCount>({count, framesPerRead, from < 0 ? -from : count}));
        int decoded = 0;
        if (from >= 0 && from < m_frames) {
            seek(from);
            decoded = convert(
                Samples(m_interleaved).first(std::min<FrameCount>(done, m_frames - from) * m_decoder.channels()));
            m_position = from + done;
        }
        deliver(decoded, out, at, firstChannel);
        for (int channel = 0; channel < std::min(channels(), out.channels() - firstChannel); ++channel)
            clear(out[firstChannel + channel].subspan(at + decoded, done - decoded));
        from += done;
        at += done;
        count -= done;
    }
}

void FileReader::deliver(int frames, AudioBuffer& out, int at, int firstChannel) const
{
    const int stride = m_decoder.channels();
    if (m_picked.empty())
        return deinterleave(ConstSamples(m_interleaved).first(frames * stride), stride, out, at, firstChannel);
    for (int channel = 0; channel < std::min(channels(), out.channels() - firstChannel); ++channel) {
        const Samples samples = out[firstChannel + channel].subspan(at, frames);
        for (int frame = 0; frame < frames; ++frame)
            samples[frame] = m_interleaved[frame * stride + m_picked[channel]];
    }
}

Warnings FileReader::warnings() const
{
    Warnings warnings = m_decoder.warnings();
    if (!m_changed.empty())
        warnings.push_back(m_changed);
    return warnings;
}

/// The resampler starts 50 ms early, which lets its filter settle, and at a frame that both rates share. A seek thus
/// gives the same samples as reading on would.
void FileReader::seek(FrameCount frame)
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

int FileReader::convert(Samples out)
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
