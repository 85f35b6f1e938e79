#include "scene/model/Clip.h"

#include "base/Units.h"
#include "scene/model/Limits.h"

#include <algorithm>
#include <cmath>

namespace periphon::scene {

using namespace base;

TimeRange Clip::span(double whole) const
{
    return {start, start + length.value_or(std::max(0.0, whole - offset))};
}

double Clip::recordingTime(double seconds) const
{
    return offset + (repeat && seconds > start ? std::fmod(seconds - start, *repeat) : seconds - start);
}

double Clip::fadeAt(double seconds, double whole) const
{
    const auto rise = [](double passed, double fade) { return passed < fade ? std::sin(pi / 2 * passed / fade) : 1; };
    const TimeRange played = span(whole);
    if (seconds < played.start || seconds > played.end)
        return 0;
    return rise(seconds - played.start, fadeIn) * rise(played.end - seconds, fadeOut);
}

void Clip::trimStart(double seconds, double whole)
{
    const double end = span(whole).end;
    const double earliest = std::max(repeat ? 0 : start - offset, std::min(start, 0.0));
    const double moved = roundedTime(std::max(earliest, std::min(seconds, end - limits::shortestClip)));
    if (!repeat)
        offset = std::max(0.0, roundedTime(offset + moved - start));
    start = moved;
    if (length || repeat)
        length = std::max(limits::shortestClip, roundedTime(end - start));
}

void Clip::trimEnd(double seconds, double whole)
{
    length = roundedTime(std::clamp(seconds - start, limits::shortestClip, limits::seconds));
    if (!repeat && *length >= whole - offset - 1e-6)
        length.reset();
}

void Clip::setRepeating(bool repeating, double whole)
{
    const TimeRange played = span(whole);
    repeat = repeating ? repeat.value_or(std::max(limits::shortestClip, played.length())) : std::optional<double>();
    trimEnd(played.end, whole);
}

double roundedTime(double seconds)
{
    return std::round(seconds * 1e6) / 1e6;
}

} // namespace periphon::scene
