#include "ui/timeline/Waveforms.h"

#include "ui/support/Worker.h"

#include <bit>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

std::optional<Waveform::Extent> Waveforms::Pair::extent(FrameCount first, FrameCount last) const
{
    const auto close = closer && closer->covers(first, last) ? closer->extent(first, last) : std::nullopt;
    return close ? close : whole->extent(first, last);
}

Waveforms::Waveforms()
{
    m_wholeReader.setMaxThreadCount(1);
    m_closeReader.setMaxThreadCount(1);
    m_growing.setInterval(100);
    connect(&m_growing, &QTimer::timeout, this, [this] {
        if (m_wholeReader.activeThreadCount() + m_closeReader.activeThreadCount() == 0)
            m_growing.stop();
        emit grew();
    });
}

Waveforms::~Waveforms()
{
    m_known.clear(); // before the pools wait for their readers
}

const Waveforms::Pair& Waveforms::of(const Recording& recording, const TimeRange& part, double secondsPerPixel)
{
    constexpr FrameCount mostBuckets = 1 << 15;
    Pair& pair = m_known[recording.file];
    if (!pair.whole || pair.whole->recording().frames != recording.frames) {
        pair = {std::make_shared<Waveform>(recording, 0, recording.frames, int(recording.frames / mostBuckets + 1)),
                nullptr};
        read(m_wholeReader, pair.whole);
    }
    const int bucket =
        static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(secondsPerPixel * recording.rate, 1.0, 1e9))));
    const auto frameAt = [&](double seconds) {
        return std::clamp<FrameCount>(std::llround(seconds * recording.rate), 0, recording.frames);
    };
    if (2 * bucket > pair.whole->bucketFrames()) {
        pair.closer.reset();
    } else if (!pair.closer || pair.closer->bucketFrames() != bucket ||
               !pair.closer->covers(frameAt(part.start), frameAt(part.end))) {
        const FrameCount from = frameAt(part.start - part.length() / 2);
        const FrameCount to = frameAt(part.end + part.length() / 2);
        pair.closer =
            (to - from) / bucket < 8 * mostBuckets ? std::make_shared<Waveform>(recording, from, to, bucket) : nullptr;
        if (pair.closer)
            read(m_closeReader, pair.closer);
    }
    return pair;
}

void Waveforms::keepOnlyThoseOf(const Scene& scene)
{
    std::erase_if(m_known, [&](const auto& entry) {
        return std::ranges::none_of(scene.sources, [&](const Source& source) {
            return source.recording().file.native() == entry.first.native();
        });
    });
}

void Waveforms::read(QThreadPool& pool, const std::shared_ptr<Waveform>& waveform)
{
    pool.start([wanted = std::weak_ptr(waveform)] {
        lowerThreadPriority();
        try {
            if (const std::shared_ptr<Waveform> held = wanted.lock())
                held->compute([&](double /*share*/) {
                    if (held.use_count() == 1)
                        throw Cancelled();
                });
        } catch (const std::exception&) { // the track stays blank; playback says what is wrong with the file
        }
    });
    if (!m_growing.isActive())
        m_growing.start();
}

} // namespace periphon::ui
