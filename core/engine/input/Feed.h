#pragma once

#include "engine/input/ClipMap.h"
#include "engine/render/TimeMap.h"
#include "io/audio/AudioReader.h"
#include "io/audio/StreamChunk.h"

#include <atomic>
#include <mutex>

namespace periphon::engine {

class ParametricFeed;

/// A window of a recording's blocks around the one being rendered. A worker fills it, and the renderer reads it
/// without waiting.
class Feed {
public:
    struct Block {
        dsp::AudioBuffer audio;
        std::vector<std::uint8_t> parameters; ///< of a stream, for the frame that ends with this block
        int silentBlocks = 0;                 ///< in a row, up to this one
    };

    /// A parametric stream comes as 5.1, with or without its loss factor, or as z1, z2 and any residual, with its cues.
    enum class Stream { Decoded, DecodedWithLoss, Coded };

    /// The blocks that it holds around the current one, and where in the scene the recording plays.
    struct Window {
        int ahead = 0;
        int behind = 1;
        scene::Clip clip = {};
        Stream stream = Stream::Decoded;
        int spare = 0; ///< further blocks behind, which it keeps once it has read them

        bool operator==(const Window&) const = default;
    };

    /// Of B-format it keeps the first order.
    Feed(const scene::Recording& recording, const dsp::Framing& framing, const TimeMap& time, const Window& reach);
    ~Feed();

    int channels() const { return m_silence.audio.channels(); }

    /// Reads what is missing. `current` must not lie further than the spare blocks beyond the one being rendered.
    void fill(BlockIndex current);

    /// Silence if the worker has fallen behind.
    const Block& operator[](BlockIndex index) const;

    /// Adds a channel's samples from any of the renderer's frames on.
    void addSamples(base::FrameCount from, int channel, float gain, dsp::Samples out) const;

    /// Where in the recording a block starts.
    double secondsAt(BlockIndex index) const;

    base::Warnings warnings();

private:
    struct Slot {
        std::atomic<BlockIndex> index = std::numeric_limits<BlockIndex>::min();
        Block block;
    };

    void read(BlockIndex index, Block& block);
    std::size_t placeOf(BlockIndex index) const;

    dsp::Framing m_framing;
    TimeMap m_time;
    Window m_reach;
    ClipMap m_clip;
    Block m_silence;
    std::vector<Slot> m_slots;

    std::mutex m_filling;
    std::vector<io::AudioReader> m_readers; // for one channel or more each
    std::optional<io::ChunkReader> m_parameters;
    std::unique_ptr<ParametricFeed> m_decoding;
    BlockIndex m_next = std::numeric_limits<BlockIndex>::min();
    int m_silentBlocks = 0;
};

} // namespace periphon::engine
