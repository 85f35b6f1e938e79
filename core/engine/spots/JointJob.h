#pragma once

#include "engine/slow/FileStamps.h"
#include "engine/slow/SlowJob.h"
#include "engine/voices/VoiceRecipe.h"
#include "methods/spot/joint/JointFilters.h"

namespace periphon::engine {

/// The slow analysis of the `joint` method, for some microphones. All spots on the same ones have equal jobs.
class JointJob : public SlowJob {
public:
    struct Result : SlowResult {
        explicit Result(methods::JointFilters found) : filters(std::move(found)) {}
        std::size_t bytes() const override;

        methods::JointFilters filters;
    };

    /// The job of a spot's voice. There is none unless its method is `joint` and its microphones allow that.
    static std::shared_ptr<const JointJob> of(const VoiceRecipe& recipe, const dsp::Framing& framing);
    /// The same, but it looks only at the files that `times` does not know yet.
    static std::shared_ptr<const JointJob> of(const VoiceRecipe& recipe, const dsp::Framing& framing,
                                              io::FileTimes& times);
    static const methods::JointFilters& filtersOf(const SlowResult& result)
    {
        return static_cast<const Result&>(result).filters;
    }

    JointJob(const std::vector<VoiceRecipe::Member>& microphones, const dsp::Framing& framing,
             base::Seconds stretchSeconds, io::FileTimes& times);

    const methods::JointSetup& setup() const { return m_setup; }
    /// For each of the setup's microphones, its place among those that the job was made from.
    const std::vector<int>& order() const { return m_order; }

    const Stretches& stretches() const override { return m_stretches; }
    bool isSameAs(const SlowJob& other) const override;
    std::shared_ptr<const SlowResult> analyze(int stretch, const std::function<void()>& pause) const override;

private:
    methods::JointSetup m_setup;
    std::vector<int> m_order;
    std::vector<scene::Track> m_tracks;
    FileStamps m_stamps;
    Stretches m_stretches;
};

} // namespace periphon::engine
