#pragma once

#include "io/audio/Riff.h"
#include "scene/model/Scene.h"

#include <fstream>

/// The chunks that hold a stream's parameters, as records of one size. See docs/files.md.
namespace periphon::io {

struct ChunkShape {
    static ChunkShape dirac(int rate);
    static ChunkShape cues(int rate);
    static ChunkShape residual(int rate);

    /// The shape of the chunk that holds the parameters of that stream.
    static ChunkShape of(const scene::Recording& recording);

    /// Frames are centred on both ends of each hop, so there is one more than there are hops.
    std::int64_t records(base::FrameCount frames) const;

    const char* id;
    base::Text content;
    dsp::Framing framing;
    int bands;
    int recordBytes;
    int framesPerRecord;
    bool holdsSamples = false; ///< each record is one hop of audio, and not the parameters of a frame
};

/// A stream's parameters cannot be used. Its audio is intact, and can be opened as plain mono or stereo.
class StreamRefused : public base::Error {
public:
    using Error::Error;
};

/// Collects records in a temporary file, as they can only follow the audio.
class ChunkWriter {
public:
    ChunkWriter(const Path& target, ChunkShape shape);

    void add(std::span<const std::uint8_t> record);
    std::int64_t records() const { return m_records; }
    void appendTo(AtomicFile& file);

private:
    void spill();

    AtomicFile m_spool;
    ChunkShape m_shape;
    std::int64_t m_records = 0;
    std::uint32_t m_checksum = 0;
    std::string m_recent;
};

class ChunkReader {
public:
    /// Throws StreamRefused if the chunk is missing, from a later version, or does not fit the audio.
    ChunkReader(const scene::Recording& recording, ChunkShape shape);

    /// Reads all records, and throws if any has changed since it was written.
    void verify();

    /// The record of the frame whose centre is nearest to that time.
    void read(double seconds, std::vector<std::uint8_t>& record);

    /// The position of the first record in the file, in bytes.
    std::int64_t offset() const { return m_offset; }

private:
    StreamRefused refusal(const base::Text& cause) const
    {
        return StreamRefused{cannotRead(m_path, cause.arg(m_shape.content)).text()};
    }
    StreamRefused damaged() const;

    Path m_path;
    ChunkShape m_shape;
    std::ifstream m_stream;
    std::int64_t m_offset = 0;
    std::int64_t m_records;
    std::uint32_t m_checksum = 0;
};

bool hasResidual(const scene::Recording& recording);

} // namespace periphon::io
