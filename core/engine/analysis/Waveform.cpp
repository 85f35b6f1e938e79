#include "engine/analysis/Waveform.h"

#include "engine/offline/OfflineRender.h"
#include "io/audio/AudioReader.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

Waveform::Waveform(Recording recording, FrameCount from, FrameCount to, int bucketFrames)
    : m_recording(std::move(recording)), m_from(from), m_bucketFrames(bucketFrames),
      m_buckets((to - from + bucketFrames - 1) / bucketFrames)
{
}

void Waveform::compute(const Progress& progress)
{
    // An array's capsules hear nearly the same, so the first of its files stands for all.
    const bool firstOnly = m_recording.format.kind == Format::Kind::Array && !m_recording.channelFiles.empty();
    const Recording& file = firstOnly ? m_recording.channelFiles.front() : m_recording;
    AudioReader reader(file, file.rate);
    fill(
        file.channels, [&](FrameCount from, AudioBuffer& piece) { reader.read(from, piece.frames(), piece); },
        progress);
}

void Waveform::render(const Scene& scene, const Progress& progress)
{
    RepeatableProgress report(progress);
    OfflineRender sound(scene, *Format::named("mono"), {}, {}, 1, {report.again()});
    const int hop = sound.framing().hop; // no longer than a piece, at any rate
    const auto read = [&](FrameCount /*from*/, AudioBuffer& piece) {
        for (int at = 0; at < piece.frames(); at += hop)
            std::ranges::copy(sound.next()[0], piece[0].begin() + at);
    };
    fill(1, read, std::ref(report));
}

void Waveform::fill(int channels, const std::function<void(FrameCount, AudioBuffer&)>& read, const Progress& progress)
{
    constexpr int pieceFrames = 8192; // few enough to stay in the cache while they are searched
    AudioBuffer piece(channels, std::max(1, pieceFrames / m_bucketFrames) * m_bucketFrames);
    for (std::int64_t bucket = 0; bucket < std::ssize(m_buckets); m_ready = bucket) {
        progress(double(bucket) / double(m_buckets.size()));
        read(m_from + bucket * m_bucketFrames, piece);
        const FrameCount wantedFrames =
            std::min<FrameCount>(piece.frames(), (std::ssize(m_buckets) - bucket) * m_bucketFrames);
        for (int at = 0; at < wantedFrames; at += m_bucketFrames) {
            float low = HUGE_VALF;
            float high = -HUGE_VALF;
            for (int channel = 0; channel < piece.channels(); ++channel) {
                const float* samples = piece[channel].data() + at;
#pragma omp simd reduction(min : low) reduction(max : high)
                for (int i = 0; i < m_bucketFrames; ++i) {
                    low = minOf(low, samples[i]);
                    high = maxOf(high, samples[i]);
                }
            }
            m_buckets[bucket++] = {low, high};
        }
    }
}

std::optional<Waveform::Extent> Waveform::extent(FrameCount first, FrameCount last) const
{
    const std::int64_t from = (first - m_from) / m_bucketFrames;
    const std::int64_t to = std::min(m_ready - 1, (last - m_from) / m_bucketFrames);
    if (first < m_from || from > to)
        return std::nullopt;
    Extent all = m_buckets[from];
    for (std::int64_t bucket = from + 1; bucket <= to; ++bucket)
        all = {minOf(all.low, m_buckets[bucket].low), maxOf(all.high, m_buckets[bucket].high)};
    return all;
}

} // namespace periphon::engine
