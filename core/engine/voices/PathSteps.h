#pragma once

#include "dsp/simd/Kernels.h"
#include "scene/model/Keyframes.h"

#include <array>

namespace periphon::engine {

/// One hop of a path, cut into steps along which gains may move in straight lines. Steps end exactly at the path's
/// keyframes, and are short where the source moves fast. A jump starts at its frame, and is one step that is long
/// enough not to click.
class PathSteps {
public:
    /// Its frames count from the start of the hop. Only a jump can begin in the hop before, or end in the next.
    struct Step {
        int startFrame = 0;
        int endFrame = 0;
        space::Vector3 offset;               ///< from the listener, at the step's last frame
        std::optional<dsp::RampShape> shape; ///< With none, the size of the change decides.
    };

    /// Cuts the hop that starts at that frame of the scene. With `pinsStart`, its first frame is a step of its own.
    void follow(const scene::Trajectory& path, const space::Vector3& listener, base::FrameCount first, int hopFrames,
                int rate, bool pinsStart);
    /// Makes the hop, or what a jump leaves of it, one step, which goes to that offset from wherever the source was.
    void glideTo(const space::Vector3& offset, int hopFrames);

    const space::Vector3& lastOffset() const { return m_steps[m_count - 1].offset; }
    /// Whether one cross-fade over the hop would audibly miss the directions on the way.
    bool turnsSharply() const { return m_turnsSharply; }

    /// Calls `visit(step, slice, at)` for each step that a block overlaps. The slice is the part of the step that lies
    /// in the block, where it starts at the frame `at`.
    template <typename Visit>
    void forEachPiece(const dsp::Slice& block, Visit&& visit) const
    {
        for (const Step& step : std::span(m_steps).first(m_count)) {
            const int from = std::max(step.startFrame, block.offset);
            if (const int frames = std::min(step.endFrame, block.end()) - from; frames > 0)
                visit(step, dsp::Slice{from - step.startFrame, frames, step.endFrame - step.startFrame},
                      from - block.offset);
        }
    }

private:
    /// This bounds the work for a path that has a keyframe at every few frames. It is enough for a source to fly past
    /// the listener twice in one hop. When they run short, the last quarter share the rest of the hop evenly.
    static constexpr int mostSteps = 256;

    /// Keeps the rest of a jump that began in the hop before, and returns the frame at which the next step starts.
    int startHop(int hopFrames);

    std::array<Step, mostSteps> m_steps;
    int m_count = 1;
    bool m_turnsSharply = false;
};

} // namespace periphon::engine
