#include "scene/edits/SceneRate.h"

#include <algorithm>

namespace periphon::scene {

using namespace base;

std::optional<int> rateThatKeepsTreble(const Scene& scene)
{
    constexpr int discRate = 44'100; // the lowest usual rate that holds all that can be heard
    constexpr int videoRate = 48'000;
    if (scene.statedRate || scene.rate() >= discRate)
        return std::nullopt;
    int highest = 0;
    for (const Shared<Recording>& recording : scene.media()) {
        highest = std::max(highest, recording->isPresent() ? recording->rate : 0);
        for (const Recording& channel : recording->channelFiles)
            highest = std::max(highest, channel.isPresent() ? channel.rate : 0);
    }
    if (highest <= scene.rate())
        return std::nullopt;
    return highest == discRate ? discRate : videoRate;
}

Text lostTreble(const Scene& scene)
{
    if (!rateThatKeepsTreble(scene))
        return {};
    return Text::tr("the scene runs at %1 Hz, the rate of its first file \"%2\", so the others lose all above %3 Hz")
        .arg(scene.rate())
        .arg(std::ranges::find_if(scene.sources, &Source::hasRecording)->recording().file.filename())
        .arg(scene.rate() / 2);
}

void keepTreble(Scene& scene)
{
    if (const std::optional<int> rate = rateThatKeepsTreble(scene))
        scene.statedRate = rate;
}

} // namespace periphon::scene
