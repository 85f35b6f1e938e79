#include "scene/model/Clip.h"

#include "base/Units.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <cmath>

namespace periphon::scene {

using namespace base;
using namespace dsp;

TimeRange Clip::span() const
{
    return {start, start + length.value_or(std::max(0.0, recording->seconds() - offset) / speed())};
}

FrameCount Clip::endFrame(int rate) const
{
    const FrameCount rest = recording->framesAt(rate) - std::llround(offset * rate);
    return std::llround(start * rate) + std::llround(length ? *length * rate : double(rest) / speed());
}

Seconds Clip::recordingTime(Seconds seconds) const
{
    return offset + speed() * (repeat && seconds > start ? std::fmod(seconds - start, *repeat) : seconds - start);
}

Envelope<double> Clip::fadeInEnvelope() const
{
    return fadeIn > 0 ? Envelope<double>{{start, 0}, {start + fadeIn, 1}} : Envelope<double>();
}

Envelope<double> Clip::fadeOutEnvelope() const
{
    const Seconds end = span().end;
    return fadeOut > 0 ? Envelope<double>{{end - fadeOut, 1}, {end, 0}} : Envelope<double>();
}

double Clip::fadeAt(Seconds seconds) const
{
    const auto gainOf = [&](const Envelope<double>& fade) {
        return fade.empty() ? 1 : std::sin(pi / 2 * fade.at(seconds));
    };
    if (seconds < start || seconds > span().end)
        return 0;
    return gainOf(fadeInEnvelope()) * gainOf(fadeOutEnvelope());
}

void Clip::trimStart(Seconds seconds)
{
    const Seconds end = span().end;
    const Seconds earliest = std::max(repeat ? 0 : start - offset / speed(), std::min(start, 0.0));
    const Seconds moved = roundedTime(std::max(earliest, std::min(seconds, end - limits::shortestClip)));
    if (!repeat)
        offset = std::max(0.0, roundedTime(offset + (moved - start) * speed()));
    start = moved;
    if (length || repeat)
        length = std::max(limits::shortestClip, roundedTime(end - start));
}

void Clip::trimEnd(Seconds seconds)
{
    length = roundedTime(std::clamp(seconds - start, limits::shortestClip, limits::seconds));
    if (!repeat && *length >= (recording->seconds() - offset) / speed() - 1e-6)
        length.reset();
}

void Clip::setRepeating(bool repeating)
{
    const TimeRange played = span();
    repeat = repeating ? repeat.value_or(std::max(limits::shortestClip, played.length())) : std::optional<double>();
    trimEnd(played.end);
}

Seconds roundedTime(Seconds seconds)
{
    return std::round(seconds * 1e6) / 1e6;
}

} // namespace periphon::scene
