#pragma once

#include "base/Units.h"

#include <algorithm>
#include <limits>
#include <vector>

namespace periphon::dsp {

template <typename Value>
struct Keyframe {
    base::Seconds seconds = 0;
    Value value{};

    bool operator==(const Keyframe&) const = default;
};

/// A value that moves in straight lines between keyframes, and rests before the first and after the last. Gains in dB,
/// fades and paths are all envelopes. The keyframes are in order of time, and two at the same time make a jump.
template <typename Value>
class Envelope : private std::vector<Keyframe<Value>> {
    using Keyframes = std::vector<Keyframe<Value>>;

public:
    using Keyframes::back, Keyframes::front, Keyframes::operator[];
    using Keyframes::begin, Keyframes::empty, Keyframes::end, Keyframes::size;
    using Keyframes::clear, Keyframes::erase, Keyframes::insert, Keyframes::push_back, Keyframes::resize;
    using Keyframes::Keyframes;
    using typename Keyframes::value_type;

    /// With no keyframes it is zero.
    Value at(base::Seconds seconds) const
    {
        if (empty())
            return {};
        const auto next = firstAfter(seconds);
        if (next == begin())
            return next->value;
        const Keyframe<Value>& last = next[-1];
        if (next == end())
            return last.value;
        return last.value + (next->value - last.value) * ((seconds - last.seconds) / (next->seconds - last.seconds));
    }

    Value atFrame(base::FrameCount frame, int rate) const { return at(double(frame) / rate); }

    /// Puts a keyframe in its place in time. It replaces any that is less than a millisecond away.
    void set(const Keyframe<Value>& keyframe)
    {
        std::erase_if(static_cast<Keyframes&>(*this),
                      [&](const Keyframe<Value>& other) { return std::abs(other.seconds - keyframe.seconds) < 0.001; });
        insert(firstAfter(keyframe.seconds), keyframe);
    }

    /// How many frames from this one on lie on one straight line. That is at least one, and at most `most`.
    int straightFrames(base::FrameCount frame, int rate, int most) const
    {
        const auto next = firstAfter(double(frame) / rate);
        if (next == end() || next->seconds > double(frame + most) / rate)
            return most;
        // The product may round either way, so the division that atFrame() makes decides.
        auto corner = static_cast<base::FrameCount>(std::floor(next->seconds * rate)) - 1;
        while (double(corner) / rate < next->seconds)
            ++corner;
        return static_cast<int>(std::clamp<base::FrameCount>(corner - frame, 1, most));
    }

    /// Cuts `count` frames from `first` on into straight lines, and calls `visit(offset, frames, from, to)` for each.
    /// `from` and `to` are the values at the line's first and last frames.
    template <typename Visit>
    void forEachLine(base::FrameCount first, int count, int rate, Visit&& visit) const
    {
        for (int offset = 0; offset < count;) {
            const int frames = straightFrames(first + offset, rate, count - offset);
            visit(offset, frames, atFrame(first + offset, rate), atFrame(first + offset + frames - 1, rate));
            offset += frames;
        }
    }

    bool operator==(const Envelope&) const = default;

private:
    auto firstAfter(base::Seconds seconds) const
    {
        return std::ranges::upper_bound(begin(), end(), seconds, {}, &Keyframe<Value>::seconds);
    }
};

} // namespace periphon::dsp
