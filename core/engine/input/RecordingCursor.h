#pragma once

#include "dsp/buffer/AudioView.h"
#include "engine/input/SharedReader.h"

namespace periphon::engine {

/// One user's place in a recording. It finds each channel in its file, and holds the chunks that it is reading. A copy
/// has a place of its own.
class RecordingCursor {
public:
    /// It opens no file yet. A parametric stream's residual comes as a last channel.
    RecordingCursor(const scene::Recording& recording, bool withResidual, ReaderPool& pool);

    /// Adds the recording from that frame on to `out`, times a gain for each frame, or with no gains times `gain`. The
    /// caller needs nothing from the frame `end` on.
    void add(base::FrameCount from, base::FrameCount end, float gain, dsp::ConstSamples gains, dsp::AudioView out);
    /// A stream's parameters for the spectral frame that is centred nearest to that time.
    void readRecord(base::Seconds seconds, std::vector<std::uint8_t>& record) const
    {
        m_records->readRecord(seconds, record);
    }
    bool hasRecords() const { return m_records != nullptr; }

    std::vector<SharedReader*> readers() const;

private:
    struct File {
        std::shared_ptr<SharedReader> reader;
        std::vector<int> channels; ///< the file's channel for each of the next channels of the output
        std::shared_ptr<const SharedReader::Chunk> chunk = {};
    };

    std::vector<File> m_files;
    std::shared_ptr<SharedReader> m_records;
};

} // namespace periphon::engine
