#include "engine/input/SharedReader.h"

#include <sys/resource.h>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

namespace {

/// A chunk that follows the one before is short, so that it is still in the cache when it is used.
constexpr int chunkFrames = 4096;
/// After a seek it reads this many samples, since users at different places make a file seek for every chunk, and a
/// codec or a resampler takes as long to seek as to decode a few thousand frames.
constexpr int samplesAfterSeek = 65'536;

struct OpenReaders {
    std::mutex mutex;
    std::vector<std::weak_ptr<SharedReader>> readers;
    std::atomic<std::uint64_t> uses = 0;
};

OpenReaders& openReaders()
{
    static OpenReaders all;
    return all;
}

} // namespace

SharedReader::SharedReader(Recording file, Content content, int rate)
    : m_file(std::move(file)), m_content(content), m_rate(rate)
{
}

int SharedReader::mostOpenFiles()
{
    constexpr rlim_t highest = 1024; // bounds the decoders' memory where the system allows far more
    rlimit limit{};
    return static_cast<int>(getrlimit(RLIMIT_NOFILE, &limit) == 0 ? std::min(highest, limit.rlim_cur / 2) : highest);
}

void SharedReader::open()
{
    const std::scoped_lock lock(m_mutex);
    openLocked();
}

std::shared_ptr<const SharedReader::Chunk> SharedReader::chunkAt(FrameCount frame, FrameCount end, int channels)
{
    const std::scoped_lock lock(m_mutex);
    std::erase_if(m_chunks, [](const std::weak_ptr<const Chunk>& chunk) { return chunk.expired(); });
    for (const std::weak_ptr<const Chunk>& known : m_chunks)
        if (std::shared_ptr chunk = known.lock(); chunk && chunk->holds(frame) && chunk->audio.channels() >= channels)
            return chunk;

    openLocked();
    const int wanted = frame == m_nextFrame ? chunkFrames : std::max(chunkFrames, samplesAfterSeek / m_file.channels);
    const int frames = static_cast<int>(std::clamp<FrameCount>(end - frame, 1, wanted));
    const auto chunk = std::make_shared<Chunk>(Chunk{frame, AudioBuffer(channels, frames)});
    m_audio->read(frame, frames, chunk->audio, 0, 0);
    m_nextFrame = chunk->endFrame();
    m_chunks.push_back(chunk);
    return m_latestChunk = chunk;
}

void SharedReader::readRecord(Seconds seconds, std::vector<std::uint8_t>& record)
{
    const std::scoped_lock lock(m_mutex);
    openLocked();
    m_records->read(seconds, record);
}

Warnings SharedReader::warnings()
{
    const std::scoped_lock lock(m_mutex);
    gatherWarningsLocked();
    return m_warnings;
}

void SharedReader::gatherWarningsLocked()
{
    for (const Text& warning : m_audio ? m_audio->warnings() : Warnings())
        if (std::ranges::count(m_warnings, warning.english(), &Text::english) == 0)
            m_warnings.push_back(warning);
}

void SharedReader::openLocked()
{
    m_lastUse = ++openReaders().uses;
    if (m_audio || m_records)
        return;
    makeRoom();
    if (m_content == Content::Records) {
        m_records.emplace(m_file, ChunkShape::of(m_file));
    } else if (m_content == Content::Residual) {
        const std::int64_t offset = ChunkReader(m_file, ChunkShape::residual(m_file.rate)).offset();
        m_audio.emplace(AudioDecoder(m_file.file, offset, m_file.rate, m_file.frames), m_rate);
    } else {
        m_audio.emplace(m_file, m_rate);
    }
    m_nextFrame = 0;
    const std::scoped_lock lock(openReaders().mutex);
    openReaders().readers.push_back(weak_from_this());
}

void SharedReader::closeLocked()
{
    gatherWarningsLocked();
    m_audio.reset();
    m_records.reset();
    m_latestChunk.reset();
}

/// A reader that another thread is using is passed over, so no thread waits for a reader while it holds its own.
void SharedReader::makeRoom()
{
    OpenReaders& open = openReaders();
    const std::scoped_lock lock(open.mutex);
    std::erase_if(open.readers, [](const std::weak_ptr<SharedReader>& reader) { return reader.expired(); });
    const auto most = static_cast<std::size_t>(mostOpenFiles());
    if (open.readers.size() < most)
        return;
    std::vector<std::pair<std::uint64_t, std::shared_ptr<SharedReader>>> byLastUse;
    for (const std::weak_ptr<SharedReader>& known : open.readers)
        if (const std::shared_ptr reader = known.lock())
            byLastUse.emplace_back(reader->m_lastUse, reader);
    std::ranges::sort(byLastUse);
    open.readers.clear();
    std::size_t stillOpen = byLastUse.size();
    for (const auto& [lastUse, reader] : byLastUse) {
        std::unique_lock idle(reader->m_mutex, std::defer_lock);
        if (stillOpen >= most && idle.try_lock()) {
            reader->closeLocked();
            --stillOpen;
        } else {
            open.readers.push_back(reader);
        }
    }
}

std::shared_ptr<SharedReader> ReaderPool::readerOf(const Recording& file, SharedReader::Content content)
{
    std::error_code ignored; // a file that has gone is reported when it is opened
    const auto written = std::filesystem::last_write_time(file.file, ignored);
    std::weak_ptr<SharedReader>& known =
        m_readers[{file.file.string(), content, written, file.channels, file.rate, file.frames, file.playedTrack()}];
    std::shared_ptr reader = known.lock();
    if (!reader)
        known = reader = std::make_shared<SharedReader>(file, content, m_rate);
    return reader;
}

} // namespace periphon::engine
