#pragma once

#include "io/audio/FileReader.h"
#include "io/audio/StreamChunk.h"

#include <atomic>
#include <map>
#include <memory>
#include <mutex>

namespace periphon::engine {

/// Reads one file for all who use it, from any thread.
///
/// Audio is decoded in chunks, which live as long as someone holds them, so users at the same place share the work.
/// The whole program keeps at most mostOpenFiles() of these open. The one that has been idle longest is closed for the
/// next, and opens again when it is needed.
class SharedReader : public std::enable_shared_from_this<SharedReader> {
public:
    /// A stream's file also holds records of parameters, and perhaps a residual signal.
    enum class Content { Audio, Records, Residual };

    struct Chunk {
        base::FrameCount firstFrame = 0;
        dsp::AudioBuffer audio;

        base::FrameCount endFrame() const { return firstFrame + audio.frames(); }
        bool holds(base::FrameCount frame) const { return frame >= firstFrame && frame < endFrame(); }
    };

    /// The recording is a whole file, which is read at `rate`.
    SharedReader(scene::Recording file, Content content, int rate);
    /// It is half of what the system allows, which leaves the rest for exports and libraries.
    static int mostOpenFiles();

    /// These three throw if the file cannot be opened.
    void open();
    /// A chunk that holds the frame, with at least the first so many channels. The caller needs nothing from `end` on.
    std::shared_ptr<const Chunk> chunkAt(base::FrameCount frame, base::FrameCount end, int channels);
    void readRecord(base::Seconds seconds, std::vector<std::uint8_t>& record);

    /// What was wrong with the audio read so far.
    base::Warnings warnings();

private:
    void openLocked();
    void closeLocked();
    void gatherWarningsLocked();
    void makeRoom();

    const scene::Recording m_file;
    const Content m_content;
    const int m_rate;
    std::atomic<std::uint64_t> m_lastUse = 0;
    std::mutex m_mutex;
    std::optional<io::FileReader> m_audio;
    std::optional<io::ChunkReader> m_records;
    base::FrameCount m_nextFrame = 0;
    std::vector<std::weak_ptr<const Chunk>> m_chunks;
    std::shared_ptr<const Chunk> m_latestChunk;
    base::Warnings m_warnings; // they outlast the closing of the file
};

/// Hands out the one reader of each file, for one rate. It serves one thread at a time.
class ReaderPool {
public:
    explicit ReaderPool(int rate) : m_rate(rate) {}

    /// The recording is a whole file. The reader lives as long as someone holds it.
    std::shared_ptr<SharedReader> readerOf(const scene::Recording& file, SharedReader::Content content);

private:
    /// A file that has been written again, or whose channels, rate or length have changed, counts as another. So does
    /// each track of a film.
    using Key = std::tuple<std::string, SharedReader::Content, std::filesystem::file_time_type, int, int,
                           base::FrameCount, int>;

    int m_rate;
    std::map<Key, std::weak_ptr<SharedReader>> m_readers;
};

} // namespace periphon::engine
