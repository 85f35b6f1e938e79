#include "methods/spot/Localizer.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "space/ambisonics/Ambisonics.h"
#include "space/microphones/Directivity.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// Each vote covers so short a time, and one of these ranges of frequencies, that one talker tends to prevail in it.
constexpr int framesPerVote = 2;
constexpr std::array votingEdgesHz{300.0, 900.0, 1700.0, 2800.0, 4500.0};

/// The cross-spectra that are kept for an AmbiX microphone.
enum AmbixProduct { IntensityX, IntensityY, IntensityZ, PressurePower, PowerX, PowerY, PowerZ, AmbixProducts };

/// Each pair costs a transform for every vote. So a large array uses only some, taken evenly from the widest down.
std::vector<std::pair<int, int>> chooseCapsulePairs(const std::vector<Vector3>& capsules)
{
    constexpr int mostPairs = 36;
    std::vector<std::pair<int, int>> all;
    for (int i = 0; i < std::ssize(capsules); ++i)
        for (int j = 0; j < i; ++j)
            all.emplace_back(i, j);
    std::ranges::stable_sort(all, std::greater(),
                             [&](const auto& pair) { return (capsules[pair.first] - capsules[pair.second]).length(); });
    std::vector<std::pair<int, int>> chosen;
    for (std::size_t i = 0; i < all.size(); i += all.size() / mostPairs + 1)
        chosen.push_back(all[i]);
    return chosen;
}

} // namespace

Vector3 FloorMap::place(int cell) const
{
    const int row = cell / side;
    return corner + Vector3{double(row), double(cell % side), 0} * cellMetres;
}

std::vector<Vector3> FloorMap::peaks() const
{
    constexpr std::size_t most = 8;
    constexpr double cellsApart = 5; // A cell nearer than this to a stronger one lies on the slope of its peak.
    constexpr float weakest = 0.03F; // Stray votes stay below this share of the highest peak.
    std::vector<int> order(cellCount);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [this](int cell) { return cells[cell]; });
    std::vector<Vector3> found;
    for (auto cell = order.begin(); cell != order.end(); ++cell) {
        if (!(cells[*cell] > weakest) || found.size() == most)
            break;
        const auto isNear = [&](int other) { return (place(other) - place(*cell)).length() < cellsApart * cellMetres; };
        if (std::none_of(order.begin(), cell, isNear))
            found.push_back(place(*cell));
    }
    return found;
}

Localizer::Localizer(const Framing& framing, std::vector<Microphone> microphones)
    : m_framing(framing), m_fft(framing.size()), m_whitened(1, framing.bins()), m_rating(FloorMap::cellCount)
{
    // The map reaches well beyond the microphones, as talkers may be outside them, and is at least 3 m across.
    constexpr double reachPerSpread = 2.8;
    constexpr double leastReach = 1.5;
    Vector3 middle;
    for (const Microphone& microphone : microphones)
        middle = middle + microphone.position * (1.0 / double(microphones.size()));
    double reach = leastReach;
    for (const Microphone& microphone : microphones)
        reach = std::max(reach, reachPerSpread * (microphone.position - middle).length());
    m_votes.cellMetres = 2 * reach / (FloorMap::side - 1);
    m_votes.corner = middle - Vector3{reach, reach, 0};
    for (Microphone& microphone : microphones) {
        if (microphone.capsules.empty())
            m_microphones.push_back(ambixState(std::move(microphone)));
        else
            m_microphones.push_back(arrayState(std::move(microphone)));
    }
}

Localizer::MicrophoneState Localizer::arrayState(Microphone microphone) const
{
    const std::vector<std::pair<int, int>> pairs = chooseCapsulePairs(microphone.capsules);
    AudioBuffer lags(int(pairs.size()), FloorMap::cellCount);
    for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
        const Vector3 offset = microphone.rotation.undo(m_votes.place(cell) - microphone.position);
        const auto arrival = [&](int capsule) { return Arrival(microphone.capsules[capsule], offset).seconds; };
        for (int pair = 0; pair < lags.channels(); ++pair)
            lags[pair][cell] = float((arrival(pairs[pair].first) - arrival(pairs[pair].second)) * m_framing.rate);
    }
    return {std::move(microphone), pairs, Spectra(int(pairs.size()), m_framing.bins()), std::move(lags), {}};
}

Localizer::MicrophoneState Localizer::ambixState(Microphone microphone) const
{
    std::vector<std::pair<int, int>> pairs(AmbixProducts);
    pairs[IntensityX] = {acn::X, acn::W};
    pairs[IntensityY] = {acn::Y, acn::W};
    pairs[IntensityZ] = {acn::Z, acn::W};
    pairs[PressurePower] = {acn::W, acn::W};
    pairs[PowerX] = {acn::X, acn::X};
    pairs[PowerY] = {acn::Y, acn::Y};
    pairs[PowerZ] = {acn::Z, acn::Z};
    Floats azimuths(FloorMap::cellCount);
    for (int cell = 0; cell < FloorMap::cellCount; ++cell)
        azimuths[cell] = float(std::lround((m_votes.place(cell) - microphone.position).azimuth() + 360) % 360);
    return {std::move(microphone), std::move(pairs), Spectra(AmbixProducts, m_framing.bins()), {}, std::move(azimuths)};
}

void Localizer::add(const std::vector<Spectra>& frames)
{
    for (std::size_t i = 0; i < m_microphones.size(); ++i)
        for (int pair = 0; const auto& [first, second] : m_microphones[i].channelPairs)
            addConjugateProduct(frames[i][first], frames[i][second], m_microphones[i].products[pair++]);
    if (++m_frames % framesPerVote != 0)
        return;
    const auto binOf = [this](double hz) {
        return std::min(m_framing.bins(), static_cast<int>(hz / m_framing.binHz()));
    };
    for (std::size_t edge = 1; edge < votingEdgesHz.size(); ++edge)
        vote(binOf(votingEdgesHz[edge - 1]), binOf(votingEdgesHz[edge]));
    // Reverberation averages out over a band this wide, and in a wider one the talkers would mix.
    constexpr double bandHz = 165;
    const int bins = std::max(1, binOf(bandHz));
    if (std::ranges::all_of(m_microphones, [](const auto& state) { return state.microphone.capsules.empty(); }))
        for (int first = binOf(votingEdgesHz.front()); first + bins <= binOf(votingEdgesHz.back()); first += bins)
            shareVote(first, first + bins);
    for (MicrophoneState& state : m_microphones)
        state.products.clear();
}

/// Directions that never cross put the best cell on the map's edge, and a microphone that hears nothing puts it on a
/// microphone. Neither is a talker, so neither gets a vote.
bool Localizer::mayBeTalker(int cell) const
{
    constexpr double microphoneRadiusCells = 4;
    const int x = cell / FloorMap::side;
    const int y = cell % FloorMap::side;
    const auto isOn = [&](const MicrophoneState& state) {
        return (state.microphone.position - m_votes.place(cell)).length() < microphoneRadiusCells * m_votes.cellMetres;
    };
    return std::min(x, y) > 0 && std::max(x, y) < FloorMap::side - 1 && std::ranges::none_of(m_microphones, isOn);
}

/// Each microphone rates the cells by a Gaussian around the band's direction, times the square of its direct share.
void Localizer::shareVote(int firstBin, int endBin)
{
    constexpr double blurDegrees = 5;
    // The ratings are multiplied, so with more than two microphones each is softer, and their product stays as sharp.
    const double softness = std::min(1.0, 2.0 / double(m_microphones.size()));
    const int reach = std::min(179, static_cast<int>(3 * blurDegrees / std::sqrt(softness)));
    std::ranges::fill(m_rating, 1.0F);
    for (const MicrophoneState& state : m_microphones) {
        const auto total = [&](int product) {
            return double(sum(state.products[product].re.subspan(firstBin, endBin - firstBin)));
        };
        const Vector3 intensity = state.microphone.rotation({total(IntensityX), total(IntensityY), total(IntensityZ)});
        const double energy = (total(PressurePower) + total(PowerX) + total(PowerY) + total(PowerZ)) / 2;
        m_directEnergy += intensity.length();
        m_energy += energy;
        const double weight = std::pow(intensity.length() / (energy + tinyPower), 2 * softness);
        const double azimuth = intensity.azimuth();
        std::array<float, 360> ratings{};
        for (int degree = static_cast<int>(azimuth) - reach; degree <= static_cast<int>(azimuth) + reach; ++degree)
            ratings[(degree + 360) % 360] =
                float(weight * std::exp(-softness * square((degree - azimuth) / blurDegrees)));
        for (int cell = 0; cell < FloorMap::cellCount; ++cell)
            m_rating[cell] *= ratings[static_cast<int>(state.cellAzimuths[cell])];
    }
    if (mayBeTalker(static_cast<int>(std::ranges::max_element(m_rating) - m_rating.begin())))
        addScaled(m_rating, 1, m_sharedVotes);
}

void Localizer::vote(int firstBin, int endBin)
{
    Floats joint(FloorMap::cellCount, 1.0F);
    for (const MicrophoneState& state : m_microphones) {
        clear(m_rating);
        if (state.microphone.capsules.empty())
            rateByIntensity(state, firstBin, endBin);
        else
            rateByArray(state, firstBin, endBin);
        multiply(joint, m_rating, joint);
    }
    const int best = static_cast<int>(std::ranges::max_element(joint) - joint.begin());
    // A vote weighs a high power of the ratings' geometric mean, so that clear ones prevail. It also grows with
    // frequency, as the treble gives sharper directions.
    constexpr float sharpness = 4;
    if (mayBeTalker(best))
        m_votes.cells[best] += std::pow(joint[best], sharpness / float(m_microphones.size())) * float(endBin);
}

/// Rates each cell by the steered response power with phase transform. A lone source in the cell gives 1.
void Localizer::rateByArray(const MicrophoneState& state, int firstBin, int endBin)
{
    const int size = m_framing.size();
    // The correlation is circular, so adding whole periods makes every lag positive without changing what it reads.
    constexpr int periodsAdded = 64;
    const float weight = 0.5F / float(std::max(1, endBin - firstBin) * state.products.channels());
    for (int pair = 0; pair < state.products.channels(); ++pair) {
        m_whitened.clear();
        for (int k = firstBin; k < endBin; ++k)
            m_whitened[0].set(k, state.products[pair][k] * (weight / (std::abs(state.products[pair][k]) + tinyPower)));
        m_fft.inverse(m_whitened[0]);
        for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
            const float lag = state.cellLags[pair][cell] + float(periodsAdded * size);
            const int whole = static_cast<int>(lag);
            const float before = m_fft.time()[whole & (size - 1)];
            m_rating[cell] += before + (lag - float(whole)) * (m_fft.time()[(whole + 1) & (size - 1)] - before);
        }
    }
    // A line array cannot tell its two sides apart, so the cells behind an array are rated a little lower.
    constexpr float behindFactor = 0.9F;
    for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
        const bool behind = state.microphone.rotation.undo(m_votes.place(cell) - state.microphone.position).x < 0;
        m_rating[cell] = maxOf(0, m_rating[cell]) * (behind ? behindFactor : 1);
    }
}

/// Rates each cell by the share of the bins whose intensity points toward it.
void Localizer::rateByIntensity(const MicrophoneState& state, int firstBin, int endBin)
{
    constexpr double blurDegrees = 10; // The direction of one bin is rough, so it is spread by a Gaussian this wide.
    constexpr int reach = 24;          // Beyond this many degrees, that Gaussian is negligible.
    std::array<float, 360> shares{};
    for (int k = firstBin; k < endBin; ++k) {
        const Vector3 intensity = state.microphone.rotation(
            {state.products[IntensityX].re[k], state.products[IntensityY].re[k], state.products[IntensityZ].re[k]});
        if (state.products[PressurePower].re[k] <= tinyPower)
            continue;
        const double azimuth = intensity.azimuth();
        for (int degree = static_cast<int>(azimuth) - reach; degree <= static_cast<int>(azimuth) + reach; ++degree)
            shares[(degree + 360) % 360] +=
                float(std::exp(-square((degree - azimuth) / blurDegrees)) / (endBin - firstBin));
    }
    for (int cell = 0; cell < FloorMap::cellCount; ++cell)
        m_rating[cell] = shares[static_cast<int>(state.cellAzimuths[cell])];
}

FloorMap Localizer::map() const
{
    // A talker's votes scatter over neighbouring cells. A Gaussian with a deviation of 1.5 cells joins them into one
    // peak.
    constexpr float blurFalloff = 0.22F;
    constexpr int reach = 4;
    // With less reverberation than this, whole votes are sharper, and leave no ridge where two talkers mix.
    constexpr double dryShare = 0.88;
    const std::vector<float>& votes = m_directEnergy < dryShare * m_energy ? m_sharedVotes : m_votes.cells;
    FloorMap blurred{m_votes.corner, m_votes.cellMetres};
    constexpr int side = FloorMap::side;
    for (int cell = 0; cell < FloorMap::cellCount; ++cell)
        for (int x = std::max(0, cell / side - reach); x < std::min(side, cell / side + reach + 1); ++x)
            for (int y = std::max(0, cell % side - reach); y < std::min(side, cell % side + reach + 1); ++y) {
                const int squared = square(x - cell / side) + square(y - cell % side);
                blurred.cells[x * side + y] += votes[cell] * std::exp(-blurFalloff * float(squared));
            }
    scale(blurred.cells, 1 / (peak(blurred.cells) + tinyPower), blurred.cells);
    return blurred;
}

} // namespace periphon::methods
