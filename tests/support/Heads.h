#pragma once

#include "engine/offline/Export.h"
#include "support/Scratch.h"

namespace periphon::test {

/// A cache from which every render gets a made-up head in a reverberant room: delays and shadows that depend on the
/// direction, and a tail of noise as strong as the direct sound, louder from behind.
inline StateCache cacheWithRoomHead(double seconds)
{
    MeasuredHead head{48000, {}, AudioBuffer(2 * 14, int(seconds * 48000)), std::vector<double>(2 * 14)};
    for (const double azimuth : {0, 30, -30, 70, -70, 110, -110, 150, -150, 180, 50, -50})
        head.directions.push_back(Vector3::towards(azimuth));
    head.directions.insert(head.directions.end(), {{0, 0, 1}, {0, 0, -1}});
    for (int response = 0; response < head.responses.channels(); ++response) {
        const Vector3& from = head.directions[response / 2];
        const double toward = response % 2 == 0 ? from.y : -from.y;
        const Floats tail = noise(head.responses.frames(), 50 + response,
                                  float((1 - 0.3 * from.x) * std::sqrt(13.8 / 48000 / seconds)));
        for (int n = 200; n < head.responses.frames(); ++n)
            head.responses[response][n] = tail[n] * float(std::exp(-6.9 * n / head.responses.frames()));
        head.responses[response][std::lround(40 - 15 * toward)] = float(1 + 0.5 * toward);
    }
    StateCache cache;
    cache.keep<HrtfSet>(0, std::pair(std::string(), Framing{}),
                        [&] { return std::make_shared<HrtfSet>(head, Framing{}); });
    return cache;
}

inline Scene parametricOf(const Scene& scene, const Path& file)
{
    Warnings warnings;
    exportFiles({{scene, *Format::named("parametric"), file}}, 1, [](double) {});
    return Scene::of(openRecording(file, std::nullopt, warnings));
}

} // namespace periphon::test
