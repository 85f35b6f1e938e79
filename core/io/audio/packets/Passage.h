#pragma once

#include "base/Units.h"

#include <cstdint>
#include <vector>

struct AVCodecContext;
struct AVFrame;

/// A broadcast may go from stereo to 5.1 and back, or change its rate. It is read as one recording that has room for
/// all of that.
namespace periphon::io {

struct SoundShape {
    int rate = 0;
    int channels = 0;
    std::uint64_t mask = 0; ///< FFmpeg's, whose lower bits are WAV's; 0 if the channels have no places

    /// Of the frame that the decoder has just given. After a change, MPEG audio's first frame still states the old
    /// rate.
    static SoundShape of(const AVFrame& frame, const AVCodecContext& decoder);

    bool operator==(const SoundShape&) const = default;
};

/// A stretch of a track that has one shape. Its frames are counted at their own rate, and follow those before.
struct Passage {
    base::FrameCount first = 0;
    base::FrameCount frames = 0;
    SoundShape shape = {};

    base::FrameCount end() const { return first + frames; }
    double seconds() const { return double(frames) / shape.rate; }
};

/// The shapes of the passages, without those that are so short that they must be damage.
std::vector<SoundShape> lastingShapes(const std::vector<Passage>& passages);

/// The highest rate of those, and a place for every channel.
SoundShape widestShape(const std::vector<Passage>& passages);

struct ChannelRoute {
    int from = 0;
    int to = 0;
    float gain = 1;
};

/// Where the channels of a passage go among those of the widest shape.
std::vector<ChannelRoute> channelRoutes(const SoundShape& from, const SoundShape& to);

} // namespace periphon::io
