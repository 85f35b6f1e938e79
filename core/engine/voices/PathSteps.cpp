#include "engine/voices/PathSteps.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

/// Over this angle and this ratio of distances, a straight line misses a sine or 1/distance by a thousandth at most.
constexpr double widestStepDegrees = 5;
constexpr double largestDistanceRatio = 1.05;
/// The ear tells directions apart from about this angle on, even in front.
constexpr double audibleDegrees = 2;
/// Responses further apart than this differ too much in delay for one cross-fade to stand for those between them.
constexpr double widestCrossFadeDegrees = 20;

/// A jump is cross-faded over this time, which is shorter than any hop and long enough not to click in the bass.
constexpr Seconds jumpSeconds = 0.01;
/// A source has jumped if it moved this many times as far in one frame as in the frames before and after.
constexpr double jumpRatio = 10;

bool isWithin(const Vector3& a, const Vector3& b, double degrees)
{
    return a.unit().dot(b.unit()) >= std::cos(radians(degrees));
}

bool isShortStep(const Vector3& from, const Vector3& to)
{
    const double ratio = std::max(1.0, from.length()) / std::max(1.0, to.length());
    return std::max(ratio, 1 / ratio) <= largestDistanceRatio && isWithin(from, to, widestStepDegrees);
}

} // namespace

int PathSteps::startHop(int hopFrames)
{
    const Step last = m_steps[m_count - 1];
    m_turnsSharply = last.endFrame > hopFrames;
    m_count = 0;
    if (!m_turnsSharply)
        return 0;
    m_steps[m_count++] = {last.startFrame - hopFrames, last.endFrame - hopFrames, last.offset, last.shape};
    return m_steps[0].endFrame;
}

void PathSteps::follow(const Trajectory& path, const Vector3& listener, FrameCount first, int hopFrames, int rate,
                       bool pinsStart)
{
    const auto offsetAt = [&](int frame) { return path.atFrame(first + frame, rate) - listener; };
    const auto metresInto = [&](int frame) { return (offsetAt(frame) - offsetAt(frame - 1)).length(); };
    const Vector3 before = offsetAt(-1);
    for (int at = startHop(hopFrames); at < hopFrames; at = m_steps[m_count - 1].endFrame) {
        const bool startsLine = path.straightFrames(first + at - 1, rate, 2) == 1;
        RampShape shape = RampShape::Straight;
        int frames = hopFrames - at;
        if (pinsStart && at == 0) {
            frames = 1;
        } else if (m_count >= mostSteps * 3 / 4) {
            frames = (frames - 1) / (mostSteps - m_count) + 1;
        } else if (startsLine && metresInto(at) > jumpRatio * std::max(metresInto(at - 1), metresInto(at + 1))) {
            frames = static_cast<int>(jumpSeconds * rate);
            shape = RampShape::Eased;
            m_turnsSharply = true;
        } else {
            frames = path.straightFrames(first + at, rate, frames);
            while (frames > 1 && !isShortStep(m_count == 0 ? before : lastOffset(), offsetAt(at + frames - 1)))
                frames /= 2;
        }
        m_steps[m_count++] = {at, at + frames, offsetAt(at + frames - 1), shape};
    }

    if (m_count == 1 || m_turnsSharply)
        return;
    const Vector3 start = before.unit();
    const Vector3 end = lastOffset().unit();
    const auto isMissed = [&](const Step& step) {
        return !isWithin(step.offset, start + (end - start) * (double(step.endFrame) / hopFrames), audibleDegrees);
    };
    m_turnsSharply = !isWithin(start, end, widestCrossFadeDegrees) ||
                     std::any_of(m_steps.begin(), m_steps.begin() + m_count, isMissed);
}

void PathSteps::glideTo(const Vector3& offset, int hopFrames)
{
    const int start = startHop(hopFrames);
    m_steps[m_count++] = {start, hopFrames, offset, {}};
}

} // namespace periphon::engine
