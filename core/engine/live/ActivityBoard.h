#pragma once

#include "engine/render/Activity.h"
#include "scene/model/Limits.h"

#include <atomic>

namespace periphon::engine {

/// Carries the latest Activity from the engine to the interface. Neither waits, so a reading may mix two hops.
class ActivityBoard {
public:
    void publish(const Activity& activity)
    {
        auto value = m_values.begin();
        visit(activity, [&](float latest) { (value++)->store(latest, std::memory_order_relaxed); });
    }

    Activity read(int speakers) const
    {
        Activity activity(speakers);
        auto value = m_values.begin();
        visit(activity, [&](float& latest) { latest = (value++)->load(std::memory_order_relaxed); });
        return activity;
    }

private:
    static void visit(auto& activity, auto&& onValue)
    {
        onValue(activity.diffuse);
        onValue(activity.peak);
        std::ranges::for_each(activity.ears, onValue);
        std::ranges::for_each(activity.halo, onValue);
        std::ranges::for_each(activity.speakers, onValue);
    }

    std::array<std::atomic<float>, 4 + Activity::haloSectors + scene::limits::channels> m_values{};
};

} // namespace periphon::engine
