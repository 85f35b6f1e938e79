#include "methods/spot/joint/JointAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "methods/spot/joint/Ownership.h"
#include "methods/spot/joint/Projection.h"
#include "methods/spot/joint/TalkerSearch.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

bool hasEnoughSound(const JointSetup& setup, const StretchAudio& audio, const RecordingCheck& check)
{
    // With less sound than this for each channel that is kept, a filter can fit the talker away.
    constexpr Seconds eachChannel = 0.3;
    std::size_t channels = 0;
    bool tellsDirections = false;
    for (const RecordingCheck::Microphone& microphone : check.microphones) {
        channels += microphone.alive.size();
        tellsDirections = tellsDirections || microphone.alive.size() > 1;
    }
    const Seconds shortest = eachChannel * double(std::min<std::size_t>(channels, Observation::usualRows));
    return double(audio.frames) >= shortest * setup.framing.rate && channels >= JointSetup::fewestChannels &&
           tellsDirections;
}

/// Folds the outputs' filters with their gains, the reduction and the whitening into one filter on the recorded
/// channels.
Spectra foldedFilter(const Observation& observation, const Separator& separator, int taps,
                     const Eigen::MatrixXcf& gains)
{
    const int recorded = observation.setup().channels();
    Spectra folded(taps * recorded, observation.bins());
    for (int bin = 0; bin < observation.bins(); ++bin) {
        Eigen::RowVectorXcf filter = Eigen::RowVectorXcf::Zero(taps * observation.channels());
        for (int output = 0; output < separator.outputs(); ++output)
            filter.head(separator.filters(bin).rows()) +=
                separator.filters(bin).col(output).adjoint().cast<Complex>() * gains(output, bin);
        for (const Observation::Microphone& microphone : observation.microphones()) {
            for (int tap = 0; tap < taps; ++tap) {
                const Eigen::RowVectorXcf whitened =
                    filter.segment(tap * observation.channels() + microphone.first, microphone.count)
                        .lazyProduct(microphone.bases[bin]);
                const Eigen::RowVectorXcf own = whitened.lazyProduct(microphone.model.whitener(bin));
                for (int channel = 0; channel < own.size(); ++channel)
                    folded[tap * recorded + microphone.firstRecorded + channel].set(bin, own[channel]);
            }
        }
    }
    return folded;
}

/// A microphone is unrelated if it shares none of the talkers with another. Of two, the later one is named.
void reportUnrelated(const Observation& observation, const std::vector<Projection>& projections, JointFilters& filters)
{
    const std::vector<Observation::Microphone>& microphones = observation.microphones();
    const auto count = std::ssize(microphones);
    for (int index = count == 2 ? 1 : 0; count > 1 && !projections.empty() && index < count; ++index) {
        const auto isShared = [&](const Projection& talker) {
            return talker.lagFrames()[index] &&
                   std::ranges::count_if(talker.lagFrames(), &std::optional<double>::has_value) > 1;
        };
        if (std::ranges::none_of(projections, isShared))
            filters.faults.push_back({.kind = RecordingFault::Kind::Unrelated,
                                      .microphone = microphones[index].index,
                                      .other = microphones[index == 0 ? 1 : 0].index});
    }
}

void addTalkers(const Observation& observation, const Separator& separator, const PlaceSearch& search,
                JointFilters& filters)
{
    constexpr double mostLikeness = 0.32; // Separated talkers are this alike only if they sing in unison.
    const std::vector<Eigen::MatrixXf> ownership = ownershipOf(separator);
    std::vector<Projection> projections;
    for (const auto& [talker, location] : distinctOutputs(separator, search, mostLikeness)) {
        const Projection& projection = projections.emplace_back(observation, separator.mixing(talker), location.place);
        Eigen::MatrixXcf gains(separator.outputs(), observation.bins());
        for (int output = 0; output < separator.outputs(); ++output) {
            gains.row(output) = projection.gainsFor(separator.mixing(output));
            for (int bin = 0; bin < observation.bins(); ++bin)
                gains(output, bin) *= ownership[bin](output, talker);
        }
        const bool hasFirst = observation.microphones().front().index == 0;
        filters.talkers.push_back(
            {location.place, location.directness, projection.nearest().index,
             hasFirst ? projection.lagFrames().front() : std::nullopt,
             foldedFilter(observation, separator, static_cast<int>(filters.lags.size()), gains),
             fixedBeam(projection.nearest().model, location.place, observation.setup().fine().bins())});
    }
    reportUnrelated(observation, projections, filters);
}

} // namespace

JointFilters analyzeJointly(const JointSetup& setup, const StretchAudio& audio, const std::function<void()>& pause)
{
    const FlushDenormals flush;
    const RecordingCheck check(setup, audio);
    JointFilters filters{.faults = check.faults};
    if (!hasEnoughSound(setup, audio, check)) {
        if (std::ranges::any_of(check.microphones, [](const auto& microphone) { return !microphone.alive.empty(); }))
            filters.faults.push_back({RecordingFault::Kind::TooLittle});
        return filters;
    }
    const Observation observation(setup, audio, check, pause);
    filters.lags = observation.allLags(0);
    const PlaceSearch search(observation);
    std::optional<Separator> separator = searchTalkers(observation, search);
    if (!separator)
        return filters;
    separator->widen();
    // The rounds narrow by steps, so that no bin changes talkers. Further ones gain under 0.1 dB each.
    constexpr int narrowest = 3;
    for (const int width : {61, 31, narrowest, narrowest, narrowest})
        separator->improve(width);
    separator->improveWithPast(narrowest);
    addTalkers(observation, *separator, search, filters);
    return filters;
}

} // namespace periphon::methods
