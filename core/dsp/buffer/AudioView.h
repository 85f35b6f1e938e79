#pragma once

#include "dsp/buffer/AudioBuffer.h"

#include <type_traits>

namespace periphon::dsp {

/// Some frames of some channels of an AudioBuffer, which must outlive the view.
template <typename Sample>
class BasicAudioView {
public:
    using Buffer = std::conditional_t<std::is_const_v<Sample>, const AudioBuffer, AudioBuffer>;

    BasicAudioView() = default;
    BasicAudioView(Buffer& buffer) : m_buffer(&buffer), m_channels(buffer.channels()), m_frames(buffer.frames()) {}

    int channels() const { return m_channels; }
    int frames() const { return m_frames; }
    std::span<Sample> operator[](int channel) const
    {
        return (*m_buffer)[m_firstChannel + channel].subspan(m_firstFrame, m_frames);
    }

    BasicAudioView frameRange(int first, int count) const
    {
        BasicAudioView part = *this;
        part.m_firstFrame += first;
        part.m_frames = count;
        return part;
    }

    BasicAudioView channelRange(int first, int count) const
    {
        BasicAudioView part = *this;
        part.m_firstChannel += first;
        part.m_channels = count;
        return part;
    }

private:
    Buffer* m_buffer = nullptr;
    int m_firstChannel = 0;
    int m_channels = 0;
    int m_firstFrame = 0;
    int m_frames = 0;
};

using AudioView = BasicAudioView<float>;
using ConstAudioView = BasicAudioView<const float>;

} // namespace periphon::dsp
