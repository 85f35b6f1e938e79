#pragma once

namespace periphon::dsp {

/// Where a run of frames lies in a longer stretch: a block in its hop, or a piece of a ramp.
struct Slice {
    int offset = 0;
    int frames = 0;
    int totalFrames = 0;

    static Slice whole(int frames) { return {0, frames, frames}; }

    int end() const { return offset + frames; }
    bool isFirst() const { return offset == 0; }
    bool isLast() const { return end() == totalFrames; }
};

/// Audio is rendered in blocks, and a whole number of blocks make one hop of the transform. Both are powers of two.
struct BlockSizes {
    int blockFrames = 0;
    int hopFrames = 0;

    int blocksPerHop() const { return hopFrames / blockFrames; }
    bool operator==(const BlockSizes&) const = default;
};

} // namespace periphon::dsp
