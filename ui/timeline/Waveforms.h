#pragma once

#include "engine/analysis/Waveform.h"

#include <QElapsedTimer>
#include <QThreadPool>
#include <QTimer>

#include <atomic>
#include <map>
#include <tuple>

namespace periphon::ui {

/// A cache of the waveforms that the tracks draw. Each recording has a coarse one of its whole length, and finer tiles
/// of the parts that are seen close up. Two threads read them in the background, one file at a time each.
class Waveforms : public QObject {
    Q_OBJECT

    struct Piece;
    struct Entry;

public:
    /// One recording at one zoom, for use while one clip is painted.
    class View {
    public:
        /// Of the frames from `first` to `last`. What is not known yet is asked for, and gives nothing meanwhile.
        std::optional<engine::Waveform::Extent> extent(base::FrameCount first, base::FrameCount last) const;

    private:
        friend class Waveforms;
        View(Waveforms& cache, Entry& entry, int bucketFrames)
            : m_cache(cache), m_entry(entry), m_bucketFrames(bucketFrames)
        {
        }

        Waveforms& m_cache;
        Entry& m_entry;
        int m_bucketFrames;
    };

    Waveforms();
    ~Waveforms() override;

    /// The recording must be present.
    View of(const base::Shared<scene::Recording>& recording, double secondsPerPixel);
    void keepOnlyThoseOf(const scene::Scene& scene);

signals:
    void grew();

private:
    struct Piece {
        Piece(const scene::Recording& recording, base::FrameCount from, base::FrameCount to, int bucketFrames)
            : waveform(recording, from, to, bucketFrames), buckets((to - from) / bucketFrames + 1)
        {
        }

        engine::Waveform waveform;
        std::int64_t buckets;
        qint64 lastUseMs = 0;
        std::atomic<bool> started = false;
    };

    struct Entry {
        base::Shared<scene::Recording> recording;
        /// By the frames to a bucket, and the first frame.
        std::map<std::pair<int, base::FrameCount>, std::shared_ptr<Piece>> pieces;
    };

    /// The files, the picked channels and the number of frames. The format does not change a waveform.
    using Key = std::tuple<std::string, std::vector<int>, base::FrameCount>;
    static Key keyOf(const scene::Recording& recording);

    const engine::Waveform& piece(Entry& entry, base::FrameCount from, base::FrameCount to, int bucketFrames,
                                  QThreadPool& reader);
    /// Drops the waiting pieces that have left the screen, and the oldest ones if the cache is too large.
    void prune();

    std::map<Key, Entry> m_entries;
    QElapsedTimer m_clock;
    QThreadPool m_wholeReader;
    QThreadPool m_tileReader;
    QTimer m_growing;
};

} // namespace periphon::ui
