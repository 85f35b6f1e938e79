#include "methods/upmix/UpmixRouting.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/speakers/ChannelRouting.h"

#include <Eigen/LU>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// Whether a loudspeaker is neither one of the heights nor as far below ear level as those are above it.
bool isAtEarLevel(const Speaker& speaker)
{
    return std::abs(speaker.elevation) <= Speaker::earLevelDegrees;
}

/// Whether it is one of a pair between the stage and the surrounds. In 22.2, which is known by its bottom layer, that
/// pair is the edge of the stage itself.
bool isWide(const Speaker& speaker, const Layout& layout)
{
    return (speaker.label == "Lw" || speaker.label == "Rw") && !layout.find("Cbf");
}

/// How much of a channel's spread ambience a loudspeaker takes, as a power. Left stays left and right stays right.
float ambienceAffinity(const Speaker& channel, const Speaker& speaker, bool bedHasSurrounds)
{
    constexpr double middleSine = 0.05;   // Within 3° of the median plane, a direction is on neither side.
    constexpr double elevatedShare = 0.6; // Most of the ambience stays at ear level.
    const Vector3 from = channel.direction();
    const Vector3 to = speaker.direction();
    const auto side = [](const Vector3& v) { return std::abs(v.y) < middleSine ? 0 : (v.y > 0 ? 1 : -1); };
    if (side(from) * side(to) < 0)
        return 0;
    // A surround bed's ambience has a direction, which a narrow cardioid around the channel keeps.
    const double nearness = bedHasSurrounds ? square(square(0.5 + 0.5 * from.dot(to))) : 1;
    // A loudspeaker in the middle is fed by both sides, so it takes half from each.
    const double shared = side(from) != 0 && side(to) == 0 ? 0.5 : 1;
    return float(nearness * shared * (isAtEarLevel(speaker) ? 1 : elevatedShare));
}

void spreadAmbience(const Layout& from, const Layout& to, const UpmixParameters& parameters, UpmixRouting& routing)
{
    constexpr float ownChannelGain = 0.8F;       // A channel panned midway between two loudspeakers gives each less.
    constexpr float mostSurroundBedShare = 0.6F; // A surround bed envelops already, so it spreads less of its ambience.
    const std::vector<int> channels = from.mainChannels();
    const bool hasSurrounds = std::ranges::any_of(channels, [&](int i) { return !from[i].isFront(); });
    const auto isInFront = [&](int speaker) { return to[speaker].isFront() && !isWide(to[speaker], to); };
    const auto takesAmbience = [&](int speaker) {
        const bool onStage = isInFront(speaker) && isAtEarLevel(to[speaker]);
        const bool fed =
            std::ranges::any_of(channels, [&](int i) { return routing.plain(speaker, i) > ownChannelGain; });
        return !fed && (!onStage || channels.size() == 1);
    };
    for (const int channel : channels) {
        // A real centre channel holds the dialogue, so its ambience stays where it is.
        if (channels.size() > 1 && std::abs(wrapDegrees(from[channel].azimuth)) < 1 && !from[channel].isHigh())
            continue;
        const Samples gains = routing.spread.column(channel);
        for (const int speaker : to.mainChannels())
            if (takesAmbience(speaker))
                gains[speaker] = ambienceAffinity(from[channel], to[speaker], hasSurrounds);
        const float total = sum(gains);
        if (total == 0)
            continue;
        const float share = float(parameters.rearShare) * (hasSurrounds ? std::min(mostSurroundBedShare, total) : 1);
        routing.spreadShare[channel] = share;
        for (int speaker = 0; speaker < to.size(); ++speaker) {
            const double levelDb = to[speaker].isHigh() ? parameters.heightDb
                                   : isInFront(speaker) ? 0
                                                        : parameters.surroundDb;
            gains[speaker] = std::sqrt(share * gains[speaker] / total) * faderGain(levelDb);
        }
    }
}

std::optional<UpmixRouting::Stage> stageOf(const Layout& from, const Panner& to, const UpmixParameters& parameters)
{
    const std::optional<int> left = from.find("L");
    const std::optional<int> right = from.find("R");
    if (!left || !right)
        return std::nullopt;
    const Layout& layout = to.layout();
    constexpr int halfTurn = UpmixRouting::Stage::halfTurn;
    UpmixRouting::Stage stage{*left,
                              *right,
                              parameters.width() / 2,
                              parameters.widthInSpeech() / 2,
                              false,
                              GainMatrix(layout.size(), 2 * halfTurn + 1)};

    // The azimuths are warped so that 0° and ±30° fall on the front loudspeakers, wherever those have been moved.
    const auto azimuthOf = [&](const char* label, double usual) {
        const std::optional<int> speaker = layout.find(label);
        return speaker ? wrapDegrees(layout[*speaker].azimuth) : usual;
    };
    const double centre = azimuthOf("C", 0);
    for (int degree = -halfTurn; degree <= halfTurn; ++degree) {
        const double edge = degree > 0 ? azimuthOf("L", frontHalfWidth) : azimuthOf("R", -frontHalfWidth);
        const int size = std::abs(degree);
        const double azimuth = size <= frontHalfWidth
                                   ? std::lerp(centre, edge, size / frontHalfWidth)
                                   : std::lerp(edge, std::copysign(halfTurn, degree),
                                               (size - frontHalfWidth) / (halfTurn - frontHalfWidth));
        to.pan(Vector3::towards(azimuth), stage.gains.column(degree + halfTurn));
    }
    constexpr float loneSpeakerGain = 0.9F; // A phantom centre gives each of its two loudspeakers only 0.71.
    stage.feedsCentre = !from.find("C") && peak(stage.gainsAt(0)) > loneSpeakerGain;
    return stage;
}

/// The surrounds go where those of a 5.1 bed would.
GainMatrix routeSurrounds(const Panner& to, double levelDb)
{
    const Layout bed = *Layout::named("5.1");
    const GainMatrix all = routeChannels(bed, to);
    GainMatrix surrounds(all.outputs(), 2);
    scale(all.column(*bed.find("Ls")), faderGain(levelDb), surrounds.column(0));
    scale(all.column(*bed.find("Rs")), faderGain(levelDb), surrounds.column(1));
    return surrounds;
}

/// Moves the share `width` of a real centre channel's power to the left and right loudspeakers.
void widenCentre(const Layout& to, double width, Samples gains)
{
    const std::optional<int> centre = to.find("C");
    const std::optional<int> left = to.find("L");
    const std::optional<int> right = to.find("R");
    if (!centre || !left || !right)
        return;
    const float moved = float(width) * square(gains[*centre]);
    gains[*centre] *= std::sqrt(1 - float(width));
    for (const int side : {*left, *right})
        gains[side] = std::sqrt(square(gains[side]) + moved / 2);
}

GainMatrix pseudoInverse(const GainMatrix& gains)
{
    constexpr double loading = 1e-7; // It keeps the inverse finite where the rows depend on each other.
    const Eigen::MatrixXd matrix =
        Eigen::MatrixXd::NullaryExpr(gains.outputs(), gains.inputs(), [&](Eigen::Index row, Eigen::Index column) {
            return double(gains(int(row), int(column)));
        });
    const Eigen::MatrixXd square =
        matrix * matrix.transpose() + loading * Eigen::MatrixXd::Identity(matrix.rows(), matrix.rows());
    const Eigen::MatrixXd inverse = Eigen::FullPivLU<Eigen::MatrixXd>(square).solve(matrix);
    GainMatrix result(gains.inputs(), gains.outputs());
    for (int row = 0; row < result.outputs(); ++row)
        for (int column = 0; column < result.inputs(); ++column)
            result(row, column) = float(inverse(column, row));
    return result;
}

/// Finds a matrix for which fold·correction is the identity.
///
/// A channel's home is the loudspeaker that plays most of it. The correction normally uses only the homes. If the fold
/// of those has no inverse, as when two channels share a home, it uses all loudspeakers and comes as near as it can.
GainMatrix foldCorrection(const GainMatrix& fold, const GainMatrix& plain)
{
    const int channels = fold.outputs();
    std::vector<int> homes;
    Eigen::MatrixXd part(channels, channels);
    for (int channel = 0; channel < channels; ++channel) {
        const ConstSamples gains = plain.column(channel);
        homes.push_back(static_cast<int>(std::ranges::max_element(gains) - gains.begin()));
        for (int row = 0; row < channels; ++row)
            part(row, channel) = peak(gains) > 0 ? fold(row, homes.back()) : double(row == channel);
    }
    GainMatrix correction(fold.inputs(), channels);
    const Eigen::FullPivLU<Eigen::MatrixXd> factors(part);
    if (!factors.isInvertible())
        return pseudoInverse(fold);
    const Eigen::MatrixXd inverse = factors.inverse();
    for (int home = 0; home < channels; ++home) {
        if (peak(plain.column(home)) == 0) // No loudspeaker plays this channel.
            continue;
        for (int channel = 0; channel < channels; ++channel)
            correction(homes[home], channel) += float(inverse(home, channel));
    }
    return correction;
}

} // namespace

UpmixRouting::UpmixRouting(const Layout& from, const Panner& to, const UpmixParameters& parameters)
    : plain(routeChannels(from, to)), spread(to.layout().size(), from.size()), spreadShare(from.size()),
      toLfe(1, from.size())
{
    const Layout& layout = to.layout();
    for (int channel = 0; channel < from.size(); ++channel) {
        const auto partner = std::ranges::find_if(from.speakers, [&](const Speaker& other) {
            return !other.lfe && other.azimuth == -from[channel].azimuth && other.elevation == from[channel].elevation;
        });
        isLfe.push_back(from[channel].lfe);
        mirror.push_back(partner == from.speakers.end() ? channel : static_cast<int>(partner - from.speakers.begin()));
    }
    if (!needsUpmix(from, layout))
        return;

    stage = stageOf(from, to, parameters);
    if (parameters.decodesMatrix() && stage && from.size() == 2)
        decodedSurrounds = routeSurrounds(to, parameters.surroundDb);
    else
        spreadAmbience(from, layout, parameters, *this);
    const auto lfe = std::ranges::find(layout.speakers, true, &Speaker::lfe);
    const std::vector<int> channels = from.mainChannels();
    if (parameters.lfe && lfe != layout.speakers.end() && std::ssize(channels) == from.size()) {
        lfeSpeaker = static_cast<int>(lfe - layout.speakers.begin());
        constexpr double lfePlaybackDb = 10; // The LFE is played this much louder than the other channels.
        for (const int channel : channels)
            toLfe(0, channel) = gainFromDb(-lfePlaybackDb) / std::sqrt(float(channels.size()));
    }
    if (parameters.exactDownmix && !decodesMatrix()) {
        fold = routeChannels(layout, Panner(from));
        correction = foldCorrection(fold, plain);
    }
    if (const std::optional<int> centre = from.find("C"); centre && parameters.centreWidth > 0)
        widenCentre(layout, parameters.centreWidth, plain.column(*centre));
}

bool spreadsAmbience(const Layout& from, const Layout& to)
{
    return peak(UpmixRouting(from, Panner(to), {}).spreadShare) > 0;
}

} // namespace periphon::methods
