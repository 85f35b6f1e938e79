#pragma once

#include <algorithm>
#include <new>
#include <span>
#include <vector>

namespace periphon::dsp {

using Samples = std::span<float>;
using ConstSamples = std::span<const float>;

template <typename T>
struct CacheLineAllocator {
    using value_type = T;
    static constexpr std::align_val_t alignment{64};

    CacheLineAllocator() = default;
    template <typename Other>
    CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/)
    {
    }
    T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), alignment)); }
    void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, alignment); }
    bool operator==(const CacheLineAllocator&) const = default;
};

using Floats = std::vector<float, CacheLineAllocator<float>>;

/// Planar floats, zero at first. Every channel starts on a cache line.
class AudioBuffer {
public:
    AudioBuffer() = default;
    AudioBuffer(int channels, int frames)
        : m_channels(channels), m_frames(frames), m_stride((frames + 15) / 16 * 16), m_data(m_stride * channels)
    {
    }

    int channels() const { return m_channels; }
    int frames() const { return m_frames; }
    std::size_t stride() const { return m_stride; } ///< from one channel to the next, in floats
    Samples operator[](int channel) { return {m_data.data() + m_stride * channel, std::size_t(m_frames)}; }
    ConstSamples operator[](int channel) const { return {m_data.data() + m_stride * channel, std::size_t(m_frames)}; }
    void clear() { std::ranges::fill(m_data, 0.0F); }
    bool operator==(const AudioBuffer&) const = default;

private:
    int m_channels = 0;
    int m_frames = 0;
    std::size_t m_stride = 0;
    Floats m_data;
};

} // namespace periphon::dsp
