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

constexpr int framesPerVote = 2;
constexpr std::array votingEdgesHz{300.0, 900.0, 1700.0, 2800.0, 4500.0};

} // namespace

Vector3 FloorMap::place(int cell) const
{
    const int row = cell / side;
    return corner + Vector3{double(row), double(cell % side), 0} * cellMetres;
}

std::vector<Vector3> FloorMap::peaks() const
{
    constexpr std::size_t most = 8;
    constexpr double apart = 5; // cells
    std::vector<int> order(cellCount);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [this](int cell) { return cells[cell]; });
    std::vector<Vector3> found;
    for (auto cell = order.begin(); cell != order.end() && cells[*cell] > 0.03F && found.size() < most; ++cell) {
        const auto isNear = [&](int other) { return (place(other) - place(*cell)).length() < apart * cellMetres; };
        if (std::none_of(order.begin(), cell, isNear))
            found.push_back(place(*cell));
    }
    return found;
}

Localizer::Localizer(const Framing& framing, std::vector<Microphone> microphones)
    : m_framing(framing), m_fft(framing.size()), m_whitened(1, framing.bins()), m_rating(FloorMap::cellCount)
{
    Vector3 middle;
    for (const Microphone& microphone : microphones)
        middle = middle + microphone.position * (1.0 / double(microphones.size()));
    double reach = 1.5;
    for (const Microphone& microphone : microphones)
        reach = std::max(reach, 2.8 * (microphone.position - middle).length());
    m_votes.cellMetres = 2 * reach / (FloorMap::side - 1);
    m_votes.corner = middle - Vector3{reach, reach, 0};
    for (Microphone& microphone : microphones)
        m_microphones.push_back(stateOf(std::move(microphone)));
}

Localizer::MicrophoneState Localizer::stateOf(Microphone microphone) const
{
    constexpr int mostPairs = 36;
    const int count = static_cast<int>(microphone.capsules.size());
    std::vector<std::pair<int, int>> pairs{{acn::X, acn::W}, {acn::Y, acn::W}, {acn::Z, acn::W}, {acn::W, acn::W}};
    if (count > 0) { // the widest pairs tell the most
        pairs.clear();
        for (int i = 0; i < count; ++i)
            for (int j = 0; j < i; ++j)
                pairs.emplace_back(i, j);
        std::ranges::stable_sort(pairs, std::greater(), [&](const auto& pair) {
            return (microphone.capsules[pair.first] - microphone.capsules[pair.second]).length();
        });
        std::vector<std::pair<int, int>> some;
        for (std::size_t i = 0; i < pairs.size(); i += pairs.size() / mostPairs + 1)
            some.push_back(pairs[i]);
        pairs = some;
    }
    AudioBuffer geometry(int(pairs.size()), FloorMap::cellCount);
    for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
        const Vector3 offset = m_votes.place(cell) - microphone.position;
        const auto arrival = [&](int capsule) {
            return Arrival(microphone.capsules[capsule], microphone.rotation.undo(offset)).seconds;
        };
        for (int pair = 0; pair < geometry.channels(); ++pair)
            geometry[pair][cell] =
                float(count > 0 ? (arrival(pairs[pair].first) - arrival(pairs[pair].second)) * m_framing.rate
                                : offset.azimuth());
    }
    return {std::move(microphone), pairs, Spectra(int(pairs.size()), m_framing.bins()), std::move(geometry)};
}

void Localizer::add(const std::vector<Spectra>& frames)
{
    for (std::size_t i = 0; i < m_microphones.size(); ++i)
        for (int pair = 0; const auto& [first, second] : m_microphones[i].pairs)
            addConjugateProduct(frames[i][first], frames[i][second], m_microphones[i].products[pair++]);
    if (++m_frames % framesPerVote != 0)
        return;
    const auto binOf = [this](double hz) {
        return std::min(m_framing.bins(), static_cast<int>(hz / m_framing.binHz()));
    };
    for (std::size_t edge = 1; edge < votingEdgesHz.size(); ++edge)
        vote(binOf(votingEdgesHz[edge - 1]), binOf(votingEdgesHz[edge]));
    for (MicrophoneState& state : m_microphones)
        state.products.clear();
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
    // Beams that never cross put their best cell on the edge, and one that hears nothing puts it on a microphone.
    const int best = static_cast<int>(std::ranges::max_element(joint) - joint.begin());
    const int x = best / FloorMap::side;
    const int y = best % FloorMap::side;
    const auto isOn = [&](const MicrophoneState& state) {
        return (state.microphone.position - m_votes.place(best)).length() < 4 * m_votes.cellMetres;
    };
    if (std::min(x, y) > 0 && std::max(x, y) < FloorMap::side - 1 && std::ranges::none_of(m_microphones, isOn))
        m_votes.cells[best] +=
            std::pow(joint[best], 4.0F / float(m_microphones.size())) * float(endBin); // the treble is sharper
}

/// The steered response power with phase transform, where 1 is one source alone.
void Localizer::rateByArray(const MicrophoneState& state, int firstBin, int endBin)
{
    const int size = m_framing.size();
    const float weight = 0.5F / float(std::max(1, endBin - firstBin) * state.products.channels());
    for (int pair = 0; pair < state.products.channels(); ++pair) {
        m_whitened.clear();
        for (int k = firstBin; k < endBin; ++k)
            m_whitened[0].set(k, state.products[pair][k] * (weight / (std::abs(state.products[pair][k]) + tinyPower)));
        m_fft.inverse(m_whitened[0]);
        for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
            const float lag = state.geometry[pair][cell] + float(64 * size);
            const int whole = static_cast<int>(lag);
            const float before = m_fft.time()[whole & (size - 1)];
            m_rating[cell] += before + (lag - float(whole)) * (m_fft.time()[(whole + 1) & (size - 1)] - before);
        }
    }
    // A line cannot tell its two sides apart; its front is given the benefit of the doubt.
    for (int cell = 0; cell < FloorMap::cellCount; ++cell) {
        const bool behind = state.microphone.rotation.undo(m_votes.place(cell) - state.microphone.position).x < 0;
        m_rating[cell] = maxOf(0, m_rating[cell]) * (behind ? 0.9F : 1);
    }
}

/// The share of the bins whose intensity points to within some degrees of the cell.
void Localizer::rateByIntensity(const MicrophoneState& state, int firstBin, int endBin)
{
    constexpr int reach = 24;
    std::array<float, 360> shares{};
    for (int k = firstBin; k < endBin; ++k) {
        const Vector3 intensity =
            state.microphone.rotation({state.products[0].re[k], state.products[1].re[k], state.products[2].re[k]});
        if (state.products[3].re[k] <= tinyPower)
            continue;
        const double azimuth = intensity.azimuth();
        for (int degree = static_cast<int>(azimuth) - reach; degree <= static_cast<int>(azimuth) + reach; ++degree)
            shares[(degree + 360) % 360] += float(std::exp(-square((degree - azimuth) / 10)) / (endBin - firstBin));
    }
    for (int cell = 0; cell < FloorMap::cellCount; ++cell)
        m_rating[cell] = shares[std::lround(state.geometry[0][cell] + 360) % 360];
}

FloorMap Localizer::map() const
{
    FloorMap blurred{m_votes.corner, m_votes.cellMetres};
    constexpr int side = FloorMap::side;
    for (int cell = 0; cell < FloorMap::cellCount; ++cell)
        for (int x = std::max(0, cell / side - 4); x < std::min(side, cell / side + 5); ++x)
            for (int y = std::max(0, cell % side - 4); y < std::min(side, cell % side + 5); ++y) {
                const int squared = square(x - cell / side) + square(y - cell % side);
                blurred.cells[x * side + y] += m_votes.cells[cell] * std::exp(-0.22F * float(squared));
            }
    scale(blurred.cells, 1 / (peak(blurred.cells) + tinyPower), blurred.cells);
    return blurred;
}

} // namespace periphon::methods
