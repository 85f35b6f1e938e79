#include "io/audio/packets/Splices.h"

#include <algorithm>
#include <cmath>

namespace periphon::io {

using namespace base;

namespace {

using ClockReading = PacketIndex::ClockReading;

/// Less than the shortest usual packet, so that the loss of one is made good.
constexpr Seconds leastStep = 0.01;
/// A clock that drifts is left alone up to one picture, as each correction is a cut that can be heard.
constexpr Seconds mostDrift = 0.04;
/// A recorder's time stamps wander from packet to packet. A step that holds for this long is no such jitter.
constexpr Seconds holdingSeconds = 0.2;

/// From this counted frame on, sound is heard that much later than it was counted.
struct Shift {
    FrameCount frame = 0;
    Seconds seconds = 0;
};

/// Rounded time stamps blur a start that is really none, or really an encoder's delay that the file does not declare.
/// Those are the delays of AC-3, MPEG layer II, MP3, and of FFmpeg's and Apple's AAC.
FrameCount leadOf(const PacketIndex& index, const TimeLine& line)
{
    if (!line.origin || index.clock.empty())
        return 0;
    const double firstRate = index.passages.front().shape.rate;
    const Seconds lead = index.clock.front().ahead + double(index.primingFrames) / firstRate - *line.origin;
    for (const int delay : {0, 256, 481, 1105, 1024, 2112})
        if (std::abs(lead + delay / firstRate) <= line.tick)
            return -std::llround(delay * index.shape.rate / firstRate);
    constexpr Seconds furthest = 1e7; // keeps a damaged time stamp within the range of the result
    return std::llround(std::clamp(lead, -furthest, furthest) * index.shape.rate);
}

class ClockFollower {
public:
    ClockFollower(const PacketIndex& index, const TimeLine& line)
        : m_index(index), m_line(line), m_nextJump(line.pictureJumps.begin())
    {
        for (const Passage& passage : index.passages)
            m_seconds += passage.seconds();
    }

    std::vector<Shift> shiftsFrom(Seconds first)
    {
        std::vector<Shift> shifts{{0, first}};
        const std::vector<ClockReading>& clock = m_index.clock;
        m_followed = clock.empty() ? 0 : clock.front().ahead;
        for (std::size_t at = 1; at < clock.size(); ++at)
            if (const Seconds step = stepAt(at); step != 0)
                shifts.push_back({clock[at].frame, shifts.back().seconds + step});
        return shifts;
    }

private:
    /// The silence that goes before that reading, or if it is negative the sound that is cut there.
    Seconds stepAt(std::size_t at)
    {
        const std::vector<ClockReading>& clock = m_index.clock;
        const ClockReading& reading = clock[at];
        const bool isLast = at + 1 == clock.size();
        const Seconds jitter = m_index.clockJitter;
        const bool holds = (isLast ? m_seconds : clock[at + 1].counted) - reading.counted >= holdingSeconds;
        if (!holds && !isLast && std::abs(clock[at + 1].ahead - reading.ahead) > mostDrift + jitter)
            return 0; // one damaged time stamp

        Seconds step = reading.ahead - m_followed;
        const bool isSudden = holds && std::abs(reading.ahead - clock[at - 1].ahead) > leastStep + jitter;
        const bool counts = std::abs(step) > (isSudden ? leastStep : mostDrift) + jitter;
        if (counts || !m_line.hasPicture)
            m_followed = reading.ahead;
        if (!counts)
            return 0;
        if (step < -longestOverlap - jitter || step > longestGap)
            step = besidePictureJump(step);
        return m_line.hasPicture || step > 0 ? inWholePackets(step, reading.packetSeconds) : 0;
    }

    /// Where the clock is set anew, the picture goes straight on, and the sound keeps its distance from that.
    Seconds besidePictureJump(Seconds step)
    {
        constexpr Seconds furthestApart = 10; // far more than a multiplex holds sound and picture apart
        const auto jump = std::find_if(m_nextJump, m_line.pictureJumps.end(),
                                       [&](Seconds one) { return std::abs(one - step) < furthestApart; });
        if (jump == m_line.pictureJumps.end())
            return m_line.hasPicture && std::abs(step) < furthestApart ? step : 0;
        m_nextJump = std::next(jump);
        return step - *jump;
    }

    Seconds inWholePackets(Seconds step, Seconds packet) const
    {
        const Seconds whole = packet > 0 ? packet * std::round(step / packet) : step;
        return std::abs(whole - step) <= m_line.tick ? whole : step;
    }

    const PacketIndex& m_index;
    const TimeLine& m_line;
    std::vector<Seconds>::const_iterator m_nextJump;
    Seconds m_seconds = 0;  // of all counted sound
    Seconds m_followed = 0; // how far ahead the clock was when the sound was last put in step with it
};

/// What would be heard before frame 0, or while earlier sound still plays, is left out.
void append(std::vector<Splice>& splices, Splice next, int rate)
{
    const double ratio = double(next.rate) / rate;
    const FrameCount early = std::max<FrameCount>(0, (splices.empty() ? 0 : splices.back().end()) - next.start);
    const FrameCount cut = std::llround(double(early) * ratio);
    next.start += early;
    next.firstCounted += cut;
    next.countedFrames -= cut;
    next.frames = std::llround(double(next.countedFrames) / ratio);
    if (next.frames <= 0)
        return;
    Splice* last = splices.empty() ? nullptr : &splices.back();
    if (last != nullptr && last->rate == next.rate && last->end() == next.start &&
        last->firstCounted + last->countedFrames == next.firstCounted) {
        last->frames += next.frames;
        last->countedFrames += next.countedFrames;
    } else {
        splices.push_back(next);
    }
}

} // namespace

SplicedSound splice(const PacketIndex& index, const TimeLine& line)
{
    const int rate = index.shape.rate;
    SplicedSound sound{{}, leadOf(index, line)};
    const Seconds priming = double(index.primingFrames) / index.passages.front().shape.rate;
    const std::vector<Shift> shifts = ClockFollower(index, line).shiftsFrom(double(sound.lead) / rate - priming);
    sound.followsClock = sound.lead != 0 || shifts.size() > 1;

    Seconds counted = 0;
    for (const Passage& passage : index.passages) {
        const FrameCount end = std::min(passage.end(), index.frames() - index.tailFrames);
        for (FrameCount from = std::max(passage.first, index.primingFrames); from < end;) {
            const auto next = std::ranges::upper_bound(shifts, from, {}, &Shift::frame);
            const FrameCount to = next == shifts.end() ? end : std::min(end, next->frame);
            const Seconds heard =
                counted + double(from - passage.first) / passage.shape.rate + std::prev(next)->seconds;
            append(sound.splices, {std::llround(heard * rate), 0, from, to - from, passage.shape.rate}, rate);
            from = to;
        }
        counted += passage.seconds();
    }
    return sound;
}

} // namespace periphon::io
