#pragma once

#include "io/audio/FileReader.h"
#include "scene/model/Scene.h"

namespace periphon::io {

/// Streams a recording as planar audio at any rate, with silence before its start and after its end. It delivers the
/// channels that the recording picks, and keeps each of the recording's files open.
class AudioReader {
public:
    AudioReader(const scene::Recording& recording, int rate);

    /// Fills `count` frames of `out`, from `at` on, with the recording from frame `from`. Reading in order is fastest.
    /// The recording's channels go to those from `firstChannel` on, as far as there are any.
    void read(base::FrameCount from, int count, dsp::AudioBuffer& out, int at = 0, int firstChannel = 0);

    int channels() const;
    base::Warnings warnings() const;

private:
    std::vector<FileReader> m_files;
};

} // namespace periphon::io
