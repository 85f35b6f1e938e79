#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "engine/offline/Progress.h"
#include "scene/model/Scene.h"

#include <atomic>
#include <functional>

namespace periphon::engine {

/// The lowest and highest samples of a recording's channels, in buckets of frames. One thread computes it while others
/// read what is ready.
class Waveform {
public:
    struct Extent {
        float low = 0;
        float high = 0;
    };

    /// It will cover the frames from `from` up to `to`.
    Waveform(scene::Recording recording, base::FrameCount from, base::FrameCount to, int bucketFrames);

    void compute(const Progress& progress);
    /// Takes the scene's sound in mono, from its start, instead of a file's. A bucket must be a power of two long.
    void render(const scene::Scene& scene, const Progress& progress);

    const scene::Recording& recording() const { return m_recording; }
    int bucketFrames() const { return m_bucketFrames; }
    /// The extent of the buckets that the frames from `first` to `last` lie in. There is none until one of them is
    /// ready.
    std::optional<Extent> extent(base::FrameCount first, base::FrameCount last) const;

private:
    /// Calls `read` with the first frame of each piece, in order, to have that piece filled.
    void fill(int channels, const std::function<void(base::FrameCount, dsp::AudioBuffer&)>& read,
              const Progress& progress);

    scene::Recording m_recording;
    base::FrameCount m_from;
    int m_bucketFrames;
    std::vector<Extent> m_buckets;
    std::atomic<std::int64_t> m_ready = 0;
};

} // namespace periphon::engine
