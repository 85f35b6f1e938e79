#include "ui/timeline/Waveforms.h"

#include "base/Priority.h"
#include "ui/support/Worker.h"

#include <bit>
#include <set>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

namespace {

/// A whole recording gets up to this many buckets, so that it can be zoomed a few times before tiles are needed.
constexpr FrameCount wholeBuckets = 1 << 15;
/// This keeps the waveforms of short takes small.
constexpr FrameCount finestWholeBucket = 256;
/// About a screen's width.
constexpr FrameCount tileBuckets = 1024;
/// 64 MB, at two floats to a bucket.
constexpr std::int64_t mostCachedBuckets = 8 << 20;
constexpr int repaintMs = 100;
/// The tracks repaint all that is visible while anything is being read, so a piece unused for this long is off screen.
constexpr qint64 unusedMs = 10 * repaintMs;

} // namespace

std::optional<Waveform::Extent> Waveforms::View::extent(FrameCount first, FrameCount last) const
{
    const FrameCount frames = m_entry.recording->frames;
    if (first < 0 || first >= frames)
        return std::nullopt;
    const auto wholeBucket = static_cast<int>(std::max(finestWholeBucket, frames / wholeBuckets + 1));
    const Waveform& whole = m_cache.piece(m_entry, 0, frames, wholeBucket, m_cache.m_wholeReader);
    if (m_bucketFrames > wholeBucket / 2)
        return whole.extent(first, last);

    // A pixel spans less than two buckets, so it reaches into the next tile by at most that.
    const FrameCount tileFrames = tileBuckets * m_bucketFrames;
    const FrameCount from = first - first % tileFrames;
    const FrameCount to = std::min(frames, from + tileFrames + 2 * m_bucketFrames);
    const auto close = m_cache.piece(m_entry, from, to, m_bucketFrames, m_cache.m_tileReader).extent(first, last);
    return close ? close : whole.extent(first, last);
}

Waveforms::Waveforms()
{
    m_clock.start();
    m_wholeReader.setMaxThreadCount(1);
    m_tileReader.setMaxThreadCount(1);
    m_growing.setInterval(repaintMs);
    connect(&m_growing, &QTimer::timeout, this, [this] {
        if (m_wholeReader.activeThreadCount() + m_tileReader.activeThreadCount() == 0)
            m_growing.stop();
        prune();
        emit grew();
    });
}

Waveforms::~Waveforms()
{
    m_entries.clear(); // this cancels the readers, which the pools then wait for
}

Waveforms::Key Waveforms::keyOf(const Recording& recording)
{
    std::string names;
    for (const std::filesystem::path& file : recording.files())
        names += file.string() + '\n';
    names += std::to_string(recording.playedTrack());
    return {names, recording.pickedChannels, recording.frames};
}

Waveforms::View Waveforms::of(const Shared<Recording>& recording, double secondsPerPixel)
{
    Entry& entry = m_entries[keyOf(*recording)];
    entry.recording = recording;
    // Powers of two let nearby zooms share their tiles.
    const auto framesPerPixel = static_cast<unsigned>(std::clamp(secondsPerPixel * recording->rate, 1.0, 1e9));
    return {*this, entry, static_cast<int>(std::bit_floor(framesPerPixel))};
}

void Waveforms::keepOnlyThoseOf(const Scene& scene)
{
    std::set<Key> used;
    for (const Shared<Recording>& recording : scene.media())
        used.insert(keyOf(*recording));
    std::erase_if(m_entries, [&](const auto& entry) { return !used.contains(entry.first); });
}

const Waveform& Waveforms::piece(Entry& entry, FrameCount from, FrameCount to, int bucketFrames, QThreadPool& reader)
{
    std::shared_ptr<Piece>& cached = entry.pieces[{bucketFrames, from}];
    if (!cached) {
        cached = std::make_shared<Piece>(*entry.recording, from, to, bucketFrames);
        reader.start([wanted = std::weak_ptr(cached)] {
            const std::shared_ptr<Piece> held = wanted.lock();
            if (!held)
                return;
            held->started = true;
            lowerThreadPriority();
            try {
                held->waveform.compute([&](double /*share*/) {
                    if (held.use_count() == 1) // the cache has dropped it
                        throw Cancelled();
                });
            } catch (const std::exception&) { // the clip stays blank; playback says what is wrong with the file
            }
        });
        if (!m_growing.isActive())
            m_growing.start();
    }
    cached->lastUseMs = m_clock.elapsed();
    return cached->waveform;
}

void Waveforms::prune()
{
    std::vector<std::pair<qint64, std::int64_t>> uses;
    for (const auto& entry : m_entries)
        for (const auto& cached : entry.second.pieces)
            uses.emplace_back(cached.second->lastUseMs, cached.second->buckets);
    std::ranges::sort(uses, std::greater());
    qint64 overflowMs = -1; // the pieces last used then or earlier do not fit
    for (std::int64_t buckets = 0; const auto& [lastUseMs, size] : uses) {
        buckets += size;
        if (buckets > mostCachedBuckets) {
            overflowMs = lastUseMs;
            break;
        }
    }

    const qint64 offScreenMs = m_clock.elapsed() - unusedMs;
    for (auto& entry : m_entries)
        std::erase_if(entry.second.pieces, [&](const auto& cached) {
            const Piece& old = *cached.second;
            return old.lastUseMs < offScreenMs && (!old.started || old.lastUseMs <= overflowMs);
        });
}

} // namespace periphon::ui
