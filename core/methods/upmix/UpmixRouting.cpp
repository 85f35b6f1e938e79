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

/// How much of a channel's spread ambience a loudspeaker takes, as a power. Left stays left and right stays right.
float ambienceAffinity(const Speaker& channel, const Speaker& speaker, bool bedHasSurrounds)
{
    const Vector3 from = channel.direction();
    const Vector3 to = speaker.direction();
    const auto side = [](const Vector3& v) { return std::abs(v.y) < 0.05 ? 0 : (v.y > 0 ? 1 : -1); };
    if (side(from) * side(to) < 0)
        return 0;
    const double nearness = bedHasSurrounds ? square(square(0.5 + 0.5 * from.dot(to))) : 1;
    const double shared = side(from) != 0 && side(to) == 0 ? 0.5 : 1;
    return float(nearness * shared * (std::abs(speaker.elevation) > 20 ? 0.6 : 1));
}

void spreadAmbience(const Layout& from, const Layout& to, const UpmixParameters& parameters, UpmixRouting& routing)
{
    const std::vector<int> channels = from.mainChannels();
    const bool hasSurrounds = std::ranges::any_of(channels, [&](int i) { return !from[i].isFront(); });
    const auto takesAmbience = [&](int speaker) {
        const bool onStage = to[speaker].isFront() && std::abs(to[speaker].elevation) <= 20;
        const bool fed = std::ranges::any_of(channels, [&](int i) { return routing.plain(speaker, i) > 0.8F; });
        return !fed && (!onStage || channels.size() == 1);
    };
    for (const int channel : channels) {
        // A real centre channel holds the dialogue; its ambience stays where it is.
        if (channels.size() > 1 && std::abs(wrapDegrees(from[channel].azimuth)) < 1 && !from[channel].isHigh())
            continue;
        const Samples gains = routing.spread.column(channel);
        for (const int speaker : to.mainChannels())
            if (takesAmbience(speaker))
                gains[speaker] = ambienceAffinity(from[channel], to[speaker], hasSurrounds);
        const float total = sum(gains);
        if (total == 0)
            continue;
        // A surround bed envelops already, and keeps more of its ambience.
        const float share = float(parameters.rearShare) * (hasSurrounds ? std::min(0.6F, total) : 1);
        routing.spreadShare[channel] = share;
        for (int speaker = 0; speaker < to.size(); ++speaker) {
            const double levelDb = to[speaker].isHigh()    ? parameters.heightDb
                                   : to[speaker].isFront() ? 0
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
    UpmixRouting::Stage stage{*left, *right, parameters.width() / 2, false, GainMatrix(layout.size(), 361)};

    // ±30° on the stage are the left and right loudspeakers, wherever those have been moved.
    const auto azimuthOf = [&](const char* label, double usual) {
        const std::optional<int> speaker = layout.find(label);
        return speaker ? wrapDegrees(layout[*speaker].azimuth) : usual;
    };
    const double centre = azimuthOf("C", 0);
    for (int degree = -180; degree <= 180; ++degree) {
        const double edge = degree > 0 ? azimuthOf("L", 30) : azimuthOf("R", -30);
        const int size = std::abs(degree);
        const double azimuth = size <= 30 ? std::lerp(centre, edge, size / 30.0)
                                          : std::lerp(edge, std::copysign(180, degree), (size - 30) / 150.0);
        to.pan(Vector3::towards(azimuth), stage.gains.column(degree + 180));
    }
    stage.feedsCentre = !from.find("C") && peak(stage.gainsAt(0)) > 0.9F;
    return stage;
}

/// For a bed whose centre is a channel of its own, as in mono. The power stays the same.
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
    const Eigen::MatrixXd matrix =
        Eigen::MatrixXd::NullaryExpr(gains.outputs(), gains.inputs(), [&](Eigen::Index row, Eigen::Index column) {
            return double(gains(int(row), int(column)));
        });
    const Eigen::MatrixXd square =
        matrix * matrix.transpose() + 1e-7 * Eigen::MatrixXd::Identity(matrix.rows(), matrix.rows());
    const Eigen::MatrixXd inverse = Eigen::FullPivLU<Eigen::MatrixXd>(square).solve(matrix);
    GainMatrix result(gains.inputs(), gains.outputs());
    for (int row = 0; row < result.outputs(); ++row)
        for (int column = 0; column < result.inputs(); ++column)
            result(row, column) = float(inverse(column, row));
    return result;
}

/// Each channel has one loudspeaker that folds into it most. Inverting the fold of those alone makes it exact. Where
/// two channels share theirs, all loudspeakers take part, and come as near as the fold allows.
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
    for (int home = 0; home < channels; ++home)
        for (int channel = 0; channel < channels && peak(plain.column(home)) > 0; ++channel)
            correction(homes[home], channel) += float(inverse(home, channel));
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

    spreadAmbience(from, layout, parameters, *this);
    stage = stageOf(from, to, parameters);
    const auto lfe = std::ranges::find(layout.speakers, true, &Speaker::lfe);
    const std::vector<int> channels = from.mainChannels();
    if (parameters.lfe && lfe != layout.speakers.end() && std::ssize(channels) == from.size()) {
        lfeSpeaker = static_cast<int>(lfe - layout.speakers.begin());
        for (const int channel : channels) // LFE is played 10 dB louder than the other channels
            toLfe(0, channel) = gainFromDb(-10) / std::sqrt(float(channels.size()));
    }
    if (parameters.exactDownmix) {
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
