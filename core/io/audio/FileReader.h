#pragma once

#include "dsp/filter/Resampler.h"
#include "io/audio/AudioDecoder.h"
#include "scene/model/Recording.h"

namespace periphon::io {

/// Streams one file for an AudioReader: it decodes, resamples and picks channels.
class FileReader {
public:
    /// The recording has no `channelFiles`.
    FileReader(const scene::Recording& recording, int rate);
    FileReader(AudioDecoder decoder, int rate);

    /// As AudioReader::read().
    void read(base::FrameCount from, int count, dsp::AudioBuffer& out, int at, int firstChannel);

    int channels() const { return m_picked.empty() ? m_decoder.channels() : static_cast<int>(m_picked.size()); }
    base::Warnings warnings() const;

private:
    void seek(base::FrameCount frame);
    int convert(dsp::Samples out);
    /// Copies that many frames of `m_interleaved` to the planar buffer.
    void deliver(int frames, dsp::AudioBuffer& out, int at, int firstChannel) const;

    AudioDecoder m_decoder;
    int m_rate;
    base::FrameCount m_frames;
    base::FrameCount m_position = 0;
    std::vector<int> m_picked;
    base::Text m_changed;
    std::optional<dsp::Resampler> m_resampler;
    dsp::Floats m_decoded;
    dsp::ConstSamples m_pending;
    dsp::Floats m_interleaved;
};

} // namespace periphon::io
