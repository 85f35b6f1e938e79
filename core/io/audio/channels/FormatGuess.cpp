#include "io/audio/channels/FormatGuess.h"

#include "dsp/simd/Kernels.h"
#include "io/audio/Probe.h"
#include "io/audio/channels/ChannelStatistics.h"

#include <algorithm>
#include <cmath>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

/// Two unrelated channels of a second or more stay under this height of their correlation.
constexpr double relatedHeight = 0.1;

/// A calibrated microphone keeps its levels within this misfit, which is 0.65 dB.
constexpr double sureMisfit = 0.15;

/// Encoded B-format fits as well as this, and anything else only by chance.
constexpr double exactMisfit = 0.03;

/// The dipoles' power over the pressure's, which is the same for any sound.
double dipoleRatioOf(Format::Kind kind)
{
    return kind == Format::Kind::Ambix ? 1 : kind == Format::Kind::Fuma ? 2 : 3;
}

/// The log distance of the recording's ratio from the convention's.
double levelMisfit(Format::Kind kind, const ChannelStatistics& heard)
{
    const double ratio = (heard.power(1) + heard.power(2) + heard.power(3) + tinyPower) / (heard.power(0) + tinyPower);
    return std::abs(std::log(ratio / dipoleRatioOf(kind)));
}

/// At this heightExcess(), which is 30 dB down, the height counts as silent.
constexpr double silentExcess = -6.9;

/// The log of how much louder the convention's height is than the other of channels 3 and 4. Height is the fourth
/// channel in FuMa and the third in the others, and most sound comes from near the horizon.
double heightExcess(Format::Kind kind, const ChannelStatistics& heard)
{
    const double floor = 1e-5 * heard.power(0) + tinyPower; // 50 dB down, a channel counts as silent
    const double fourthOverThird = std::log((heard.power(3) + floor) / (heard.power(2) + floor));
    return kind == Format::Kind::Fuma ? fourthOverThird : -fourthOverThird;
}

int heightChannelOf(Format::Kind kind)
{
    return kind == Format::Kind::Fuma ? 3 : 2;
}

/// As levelMisfit(), but a height that is silent may have been dropped or never recorded. That takes up to a third from
/// the dipoles' power, which is the height's share of diffuse sound.
double misfitWithoutHeight(Format::Kind kind, const ChannelStatistics& heard)
{
    constexpr double silentShare = 1e-3; // 30 dB down
    const double dipoles = heard.power(1) + heard.power(2) + heard.power(3);
    const double misfit = levelMisfit(kind, heard);
    if (heard.power(heightChannelOf(kind)) > silentShare * dipoles || dipoles > dipoleRatioOf(kind) * heard.power(0))
        return misfit;
    // Half of that is excused, so that levels which fit as they are still count for more.
    return misfit - std::min(misfit, std::log(1.5)) / 2;
}

struct ConventionFit {
    Format::Kind kind;
    double misfit;
};

/// The best comes first.
std::vector<ConventionFit> conventionFits(const ChannelStatistics& heard, int channels)
{
    // A height that is 10 dB too loud counts about as much as half the distance between FuMa and N3D. One that is 30 dB
    // too loud, as when the other channel is silent, outweighs the distance between AmbiX and FuMa.
    constexpr double heightWeight = 0.105;
    // Recorders write AmbiX or FuMa, so in a close call between FuMa and N3D the first is the better bet.
    constexpr double rarityOfN3d = 0.1;
    std::vector<ConventionFit> fits;
    for (const Format::Kind kind : {Format::Kind::Ambix, Format::Kind::Fuma, Format::Kind::N3d}) {
        if (Format::of(kind).fits(channels)) {
            // One sound that is encoded above the left or the right has a height, and nothing in X.
            const bool isEncodedAloft =
                levelMisfit(kind, heard) < exactMisfit && heard.likeness(heightChannelOf(kind)) > 0.99;
            const double excess = isEncodedAloft ? 0 : std::max(0.0, heightExcess(kind, heard));
            fits.push_back({kind, misfitWithoutHeight(kind, heard) + heightWeight * excess +
                                      (kind == Format::Kind::N3d ? rarityOfN3d : 0)});
        }
    }
    std::ranges::stable_sort(fits, {}, &ConventionFit::misfit);
    return fits;
}

/// The strongest correlations with the first channel: at the same instant, and with a delay.
struct Timing {
    double atOnce = 0;
    ChannelStatistics::Peak delayed = {};
    Seconds longestDelay = 0; ///< of any channel's peak
};

Timing timingOf(const ChannelStatistics& heard)
{
    constexpr Seconds coincidentSeconds = 0.045 / speedOfSound; // no tetrahedral microphone is wider
    Timing timing;
    for (int channel = 1; channel < heard.channels(); ++channel) {
        const ChannelStatistics::Peak peak = heard.peak(channel);
        timing.longestDelay = std::max(timing.longestDelay, peak.delay);
        if (peak.delay <= coincidentSeconds)
            timing.atOnce = std::max(timing.atOnce, peak.height);
        else if (peak.height > timing.delayed.height)
            timing.delayed = peak;
    }
    return timing;
}

/// The capsules of an array are of one kind and near each other, so neighbours' levels differ by no more than this.
constexpr double arrayStepDb = 5;

std::optional<FormatGuess> guessByDelays(const Recording& recording, const ChannelStatistics& heard,
                                         const Timing& timing)
{
    constexpr Seconds widestArraySeconds = 1 / speedOfSound;
    // In B-format an echo may outdo the direct sound in one dipole, but not in all. In an array, a capsule that is as
    // far from the sound as the first hears it at the same instant, and is at most somewhat more like it than the rest.
    constexpr double arrayShare = 0.6;
    constexpr double apartShare = 1.5;
    const auto [height, delay] = timing.delayed;
    const std::vector<Format> formats = formatsFor(recording);
    if (height < relatedHeight)
        return std::nullopt;
    if (formats.back().isUnfinished() && heard.largestStepDb() < arrayStepDb &&
        timing.longestDelay < widestArraySeconds && height > arrayShare * timing.atOnce)
        return FormatGuess{formats.back(),
                           Text::tr("the channels hear the same sound %1 ms apart, as an array's capsules do")
                               .arg(std::round(1e5 * delay) / 100),
                           true};
    // Microphones of one level may pass for N3D, but hardly for the other conventions.
    const bool levelsFit =
        recording.channels >= fieldChannels &&
        std::min(levelMisfit(Format::Kind::Ambix, heard), levelMisfit(Format::Kind::Fuma, heard)) < sureMisfit;
    if (height > apartShare * timing.atOnce && !levelsFit)
        return FormatGuess{*std::ranges::find_if(formats, &Format::isBed),
                           Text::tr("the channels hear the same sound at different times, so they are not B-format")};
    return std::nullopt;
}

Text nearestTo(const Format& runnerUp)
{
    return Text::tr("the channels' levels are nearest to this format, and next to %1").arg(runnerUp.label());
}

std::optional<FormatGuess> guessCloseCapsules(const Recording& recording, const ChannelStatistics& heard)
{
    // Tetrahedral cardioids correlate by two thirds in a diffuse field. Their ratio is 0.3 if they are subcardioids.
    constexpr double cardioidAgreement = 0.4;
    constexpr double omniAgreement = 0.85;
    constexpr double lowestRatio = 0.2;
    constexpr double highestRatio = 1.6;
    constexpr double closeMisfit = 0.2;
    const double agreement = heard.bassAgreement();
    if (const Format array = formatsFor(recording).back();
        array.isUnfinished() && agreement > omniAgreement && heard.largestStepDb() < arrayStepDb / 2)
        return FormatGuess{array, Text::tr("the channels are nearly alike, as those of a small array are")};
    if (recording.channels == fieldChannels && agreement > cardioidAgreement) {
        const Format field = Format::of(conventionFits(heard, fieldChannels).front().kind);
        const Format tetrahedral = Format::of(Format::Kind::AFormat);
        const double misfit = levelMisfit(field.kind, heard);
        const double ratio = heard.tetrahedralRatio();
        if (ratio > lowestRatio && ratio < highestRatio)
            return misfit < exactMisfit
                       ? FormatGuess{field, nearestTo(tetrahedral)}
                       : FormatGuess{tetrahedral,
                                     Text::tr("the channels are in phase, and differ as four cardioids do"),
                                     misfit > closeMisfit};
    }
    return std::nullopt;
}

FormatGuess guessConvention(const Recording& recording, const ChannelStatistics& heard, const Timing& timing)
{
    constexpr double sureMargin = 0.25;
    const std::vector<ConventionFit> fits = conventionFits(heard, recording.channels);
    const auto [kind, misfit] = fits.front();
    const Format format = Format::of(kind);
    const double margin = fits[1].misfit - misfit;
    if (timing.atOnce < relatedHeight)
        return {format, Text::tr("the channels have little in common, so only their levels speak for this")};
    if (heightExcess(kind, heard) < silentExcess)
        return {format, Text::tr("channel %1, the height in this format, is silent").arg(heightChannelOf(kind) + 1),
                levelMisfit(kind, heard) < sureMargin};
    if (misfit < sureMisfit && margin > sureMargin)
        return {format, Text::tr("the channels' levels are those of this format"), true};
    return {format, nearestTo(Format::of(fits[1].kind))};
}

/// In a mix the first two channels are left and right, so they are about equally loud, and the surround is weaker. Its
/// levels can only keep the ratio of B-format if its centre is made from the front pair, or is next to nothing.
bool passesForMix(const ChannelStatistics& heard)
{
    constexpr double balanceDb = 1.2; // of 14 stereo recordings of music and ambience, none is further off
    constexpr double derivedLikeness = 0.3;
    constexpr double weakShare = 0.5;
    return std::abs(dbFromPower(heard.power(1)) - dbFromPower(heard.power(0))) < balanceDb &&
           heard.power(3) < heard.power(0) * 1.1 &&
           (heard.likeness(2) > derivedLikeness || heard.power(2) + heard.power(3) < weakShare * heard.power(0) ||
            timingOf(heard).atOnce < relatedHeight);
}

} // namespace

FormatGuess guessFormat(const Recording& recording)
{
    const bool mayBeField = ambisonicOrder(Convention::Ambix, recording.channels) > 0;
    const Format usual = mayBeField ? Format::of(Format::Kind::Ambix) : formatsFor(recording).front();
    if (recording.channels == 1)
        return {usual, {}, true};
    const ChannelStatistics heard(recording, recording.channels);
    if (heard.power(0) < tinyPower)
        return {usual, Text::tr("the first channel is silent, so there is nothing to go by")};
    const Timing timing = timingOf(heard);
    if (std::optional<FormatGuess> guess = guessByDelays(recording, heard, timing))
        return *guess;
    if (std::optional<FormatGuess> guess = guessCloseCapsules(recording, heard))
        return *guess;
    if (mayBeField)
        return guessConvention(recording, heard, timing);
    return {usual, Text::tr("only the number of channels speaks for this")};
}

std::optional<Format> likelierConvention(const Recording& recording)
{
    constexpr double toleratedMisfit = 0.35; // half of the misfit between AmbiX and FuMa, which is ln 2
    const ChannelStatistics heard(recording, fieldChannels);
    if (heard.power(0) == 0 || heard.power(1) + heard.power(2) + heard.power(3) == 0)
        return std::nullopt;
    // Levels that nearly fit are no comfort if the height is loud and the channel that should be X or Y is silent.
    const double misfit = levelMisfit(recording.format.kind, heard);
    if (misfit < (heightExcess(recording.format.kind, heard) > -silentExcess ? exactMisfit : toleratedMisfit))
        return std::nullopt;
    const Format likely = Format::of(conventionFits(heard, recording.channels).front().kind);
    return likely != recording.format ? std::optional(likely) : std::nullopt;
}

Format conventionByLevels(const Recording& recording)
{
    const ChannelStatistics heard(recording, fieldChannels);
    // Mono files that are named W, X, Y and Z are hardly ever N3D.
    const bool isAmbix = levelMisfit(Format::Kind::Ambix, heard) < misfitWithoutHeight(Format::Kind::Fuma, heard);
    return Format::of(isAmbix ? Format::Kind::Ambix : Format::Kind::Fuma);
}

std::optional<Format> fieldBehindSpeakers(const Recording& recording)
{
    // Recordings by real microphones misfit by up to 0.21 and spread by up to 0.37. Mixes with dialogue in the centre
    // spread by 0.44 or more.
    constexpr double largestMisfit = 0.25;
    constexpr double largestSpread = 0.42;
    constexpr double exactSpread = 0.03;
    constexpr double largestHeightShare = 0.45; // of the dipoles; diffuse sound has a third, and a mix's centre more
    constexpr double audibleShare = 1e-3;
    const ChannelStatistics heard(recording, fieldChannels);
    if (heard.power(0) < tinyPower || heard.power(2) + heard.power(3) < audibleShare * heard.power(0))
        return std::nullopt;
    const Format::Kind kind = conventionFits(heard, fieldChannels).front().kind;
    const double misfit = misfitWithoutHeight(kind, heard);
    const double spread = heard.ratioSpread();
    const double heightShare = heard.power(heightChannelOf(kind)) / (heard.power(1) + heard.power(2) + heard.power(3));
    // One sound in L, R and C, as a passive matrix gives it, has the very levels of N3D.
    const bool isEncoded = misfit < exactMisfit && spread < exactSpread && kind != Format::Kind::N3d;
    const bool isRecorded =
        misfit < largestMisfit && spread < largestSpread && heightShare < largestHeightShare && !passesForMix(heard);
    return isEncoded || isRecorded ? std::optional(Format::of(kind)) : std::nullopt;
}

} // namespace periphon::io
