#include "methods/spot/bearings/TurnSolver.h"

#include "base/Units.h"

#include <algorithm>
#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace space;

namespace {

/// The standard deviation of a bearing. Most of it comes from channels whose gains differ by up to a decibel.
constexpr double bearingError = radians(3);
/// A microphone's place, and a spot's, as someone would measure them with a tape and guess them from a plan.
constexpr double placeErrorMetres = 0.08;
constexpr double spotErrorMetres = 0.15;

/// The density of a normal distribution.
struct Bell {
    double mean = 0;
    double deviation = 1;

    double at(double value) const
    {
        constexpr double negligible = 25; // This is five deviations, squared.
        const double squared = square((value - mean) / deviation);
        return squared > negligible ? 0 : std::exp(-squared / 2) / (deviation * std::sqrt(2 * pi));
    }
};

/// What one talker says at one pair of yaws: the density of its bearings, and the error of the clocks that its lag
/// would then need, in metres of the sound's way.
struct Testimony {
    double density = 0;
    Bell clock;
};

class YawScale {
public:
    explicit YawScale(const MicrophonePair& pair)
        : m_pair(pair), m_baseline(pair.positions[1] - pair.positions[0]),
          m_metres(std::hypot(m_baseline.x, m_baseline.y))
    {
    }

    /// The likelihood of all talkers, over the clocks' error.
    double weigh(const std::array<double, 2>& yaws)
    {
        m_anywhere.clear();
        m_onSpot.clear();
        for (const SharedTalker& talker : m_pair.talkers) {
            const std::array bearings{talker.azimuths[0] + yaws[0], talker.azimuths[1] + yaws[1]};
            m_anywhere.push_back(anywhere(bearings, talker.lag));
            m_onSpot.push_back(m_pair.known ? onSpot(bearings, talker.lag) : Testimony{});
        }
        if (m_pair.oneRecorder)
            return likelihood(0);
        // Recorders are either in step, or were aligned on some talker, which leaves up to the baseline's length.
        constexpr double inStep = 0.3;
        constexpr int clockSteps = 40; // to each side, so that a step is shorter than any deviation
        double adrift = 0;
        for (int step = -clockSteps; step <= clockSteps; ++step)
            adrift += likelihood(1.5 * m_metres * step / clockSteps) / (2 * clockSteps + 1);
        return std::lerp(adrift, likelihood(0), inStep);
    }

private:
    /// The baseline and the two bearings make a triangle, with the angles alpha and beta at the microphones.
    Testimony anywhere(const std::array<double, 2>& bearings, Seconds lag) const
    {
        double alpha = radians(wrapDegrees(bearings[0] - m_baseline.azimuth()));
        double beta = radians(wrapDegrees(m_baseline.azimuth() + 180 - bearings[1]));
        if (alpha + beta < 0) {
            alpha = -alpha;
            beta = -beta;
        }
        if (std::min(alpha, beta) < -bearingError || alpha + beta > pi - bearingError)
            return {};
        alpha = std::max(alpha, bearingError);
        beta = std::max(beta, bearingError);
        const double crossing = std::max(std::sin(alpha + beta), bearingError);
        const double first = m_metres * std::sin(beta) / crossing;
        const double second = m_metres * std::sin(alpha) / crossing;
        // Microphones are set up so that beams cross at about a right angle. So half of all talkers are expected within
        // this distance of the baseline's middle.
        const double usual = 0.7 * m_metres;
        const double fromMiddle = (square(first) + square(second)) / 2 - square(m_metres) / 4;
        const double perArea = 1 / (pi * square(usual) * square(1 + fromMiddle / square(usual)));
        const double slope = m_metres * std::hypot(std::sin(alpha), std::sin(beta)) / (1 - std::cos(alpha + beta));
        // An error in the baseline's length, and heights that are not known, scale the difference of the ways.
        const double unknown = placeErrorMetres * (0.5 + std::abs(first - second) / m_metres);
        return {perArea * first * second / crossing,
                {lag * speedOfSound - (first - second), std::hypot(slope * bearingError, unknown)}};
    }

    Testimony onSpot(const std::array<double, 2>& bearings, Seconds lag) const
    {
        const std::array ways{*m_pair.known - m_pair.positions[0], *m_pair.known - m_pair.positions[1]};
        Testimony testimony{1, {lag * speedOfSound - (ways[0].length() - ways[1].length()), 1.5 * spotErrorMetres}};
        for (const int side : {0, 1}) {
            const double blur = std::atan2(spotErrorMetres, std::hypot(ways[side].x, ways[side].y));
            testimony.density *=
                Bell{0, std::hypot(bearingError, blur)}.at(radians(wrapDegrees(bearings[side] - ways[side].azimuth())));
        }
        return testimony;
    }

    double likelihood(double clockMetres) const
    {
        constexpr double spotOnNobody = 0.01;
        const double byChance = 1 / (square(2 * pi) * 4 * m_metres);
        double all = 1;
        double spotFactor = 0;
        for (std::size_t index = 0; index < m_anywhere.size(); ++index) {
            const double own = m_anywhere[index].density * m_anywhere[index].clock.at(clockMetres) +
                               falseShare(m_pair.talkers[index]) * byChance;
            all *= own / byChance;
            if (m_onSpot[index].density > 0)
                spotFactor += m_onSpot[index].density * m_onSpot[index].clock.at(clockMetres) / own;
        }
        return m_pair.known ? all * (spotOnNobody + spotFactor / double(m_anywhere.size())) : all;
    }

    /// A faint talker may be a reflection, or two talkers taken for one.
    static double falseShare(const SharedTalker& talker)
    {
        constexpr double clear = 12;
        return talker.clarity > clear ? 0.01 : 0.3;
    }

    const MicrophonePair& m_pair;
    Vector3 m_baseline;
    double m_metres;
    std::vector<Testimony> m_anywhere;
    std::vector<Testimony> m_onSpot;
};

} // namespace

void YawOdds::combine(const YawOdds& other)
{
    const double most = std::ranges::max(other.m_odds);
    for (int step = 0; step < steps; ++step)
        m_odds[step] *= other.m_odds[step] / most;
}

double YawOdds::likeliest() const
{
    constexpr int reach = 8; // The mean over 16° to each side is steadier than the peak.
    const int top = static_cast<int>(std::ranges::max_element(m_odds) - m_odds.begin());
    double moment = 0;
    double total = 0;
    for (int away = -reach; away <= reach; ++away) {
        moment += away * m_odds[(top + away + steps) % steps];
        total += m_odds[(top + away + steps) % steps];
    }
    return total > 0 ? wrapDegrees((top + moment / total) * stepDegrees) : 0;
}

double YawOdds::margin() const
{
    constexpr double confidence = 0.9;
    const long middle = std::lround(likeliest() / stepDegrees) + steps;
    const double total = std::accumulate(m_odds.begin(), m_odds.end(), 0.0);
    double within = m_odds[middle % steps];
    int reach = 0;
    while (reach < steps / 2 && !(within > confidence * total)) {
        ++reach;
        within += m_odds[(middle + reach) % steps] + m_odds[(middle - reach) % steps];
    }
    return std::min(180.0, (reach + 0.5) * stepDegrees);
}

std::array<YawOdds, 2> weighYaws(const MicrophonePair& pair)
{
    if (pair.talkers.empty())
        return {};
    YawScale scale(pair);
    std::array<std::array<double, YawOdds::steps>, 2> odds{};
    for (int first = 0; first < YawOdds::steps; ++first) {
        for (int second = 0; second < YawOdds::steps; ++second) {
            const double weight = scale.weigh({first * YawOdds::stepDegrees, second * YawOdds::stepDegrees});
            odds[0][first] += weight;
            odds[1][second] += weight;
        }
    }
    return {YawOdds(odds[0]), YawOdds(odds[1])};
}

} // namespace periphon::methods
