#pragma once

#include "dsp/filter/Resampler.h"
#include "io/audio/AudioDecoder.h"
#include "scene/model/Scene.h"

namespace periphon {

/// Streams a recording as planar audio at any rate, with silence before its start and after its end.
class AudioReader {
public:
    AudioReader(const Recording& recording, int rate);
    AudioReader(Decoder decoder, int rate);

    /// Fills `count` frames of `out`, from `at` on, with the recording from frame `from`. Reading in order is fastest.
    /// The file's channels go to those from `firstChannel` on, as far as there are any.
    void read(FrameCount from, int count, AudioBuffer& out, int at = 0, int firstChannel = 0);

    int channels() const { return m_decoder.channels(); }
    Warnings warnings() const;

private:
    void seek(FrameCount frame);
    int convert(Samples out);

    Decoder m_decoder;
    int m_rate;
    FrameCount m_frames;
    FrameCount m_position = 0;
    Text m_changed;
    std::optional<Resampler> m_resampler;
    Floats m_decoded;
    ConstSamples m_pending;
    Floats m_interleaved;
};

} // namespace periphon
