#pragma once

#include "engine/analysis/Overview.h"

#include <memory>
#include <optional>
#include <vector>

namespace periphon::ui {

/// Maps the scene's time to the overview that is shown there, through the clip that plays then.
class OverviewMap {
public:
    struct Moment {
        const engine::Overview& overview;
        base::Seconds seconds; ///< in the overview's own time
        std::size_t clip;
        const std::vector<methods::SpeechRegion>& regions;
    };

    OverviewMap() = default;
    explicit OverviewMap(const base::Shared<scene::Source>& source) : m_source(source) {}

    /// Where clips overlap, the one that was added first is shown.
    void addClip(std::size_t clip, const std::shared_ptr<const engine::Overview>& overview)
    {
        if (overview)
            m_parts.push_back({m_source->clips()[clip].span(), clip, overview});
    }

    /// A microphone's or a spot's own signal is analysed in the scene's time.
    void addSignal(base::Seconds length, const std::shared_ptr<const engine::Overview>& overview)
    {
        if (overview)
            m_parts.push_back({{0, length}, 0, overview});
    }

    /// The references are valid while the map is.
    std::optional<Moment> at(base::Seconds seconds) const
    {
        static const scene::Clip whole;
        for (const Part& part : m_parts) {
            if (seconds < part.span.start || seconds > part.span.end)
                continue;
            const scene::Clip& clip = part.overview->showsGain() ? whole : m_source->clips()[part.clip];
            return Moment{*part.overview, clip.recordingTime(seconds), part.clip, m_source->speechRegionsOf(clip)};
        }
        return std::nullopt;
    }

private:
    struct Part {
        scene::TimeRange span;
        std::size_t clip;
        std::shared_ptr<const engine::Overview> overview;
    };

    base::Shared<scene::Source> m_source;
    std::vector<Part> m_parts;
};

} // namespace periphon::ui
