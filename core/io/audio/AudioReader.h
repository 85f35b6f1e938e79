#pragma once

#include "dsp/filter/Resampler.h"
#include "io/audio/AudioDecoder.h"
#include "scene/model/Scene.h"

namespace periphon::io {

/// Streams a recording as planar audio at any rate, with silence before its start and after its end.
class AudioReader {
public:
    AudioReader(const scene::Recording& recording, int rate);
    AudioReader(AudioDecoder decoder, int rate);

    /// Fills `count` frames of `out`, from `at` on, with the recording from frame `from`. Reading in order is fastest.
    /// The file's channels go to those from `firstChannel` on, as far as there are any.
    void read(base::FrameCount from, int count, dsp::AudioBuffer& out, int at = 0, int firstChannel = 0);

    int channels() const { return m_decoder.channels(); }
    base::Warnings warnings() const;

private:
    void seek(base::FrameCount frame);
    int convert(dsp::Samples out);

    AudioDecoder m_decoder;
    int m_rate;
    base::FrameCount m_frames;
    base::FrameCount m_position = 0;
    base::Text m_changed;
    std::optional<dsp::Resampler> m_resampler;
    dsp::Floats m_decoded;
    dsp::ConstSamples m_pending;
    dsp::Floats m_interleaved;
};

} // namespace periphon::io
