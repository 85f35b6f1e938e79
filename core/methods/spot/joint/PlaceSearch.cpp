#include "methods/spot/joint/PlaceSearch.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/spot/joint/Masks.h"
#include "methods/spot/joint/Rows.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// A cell is this share of its distance from the middle wide, or of the set-up's radius if that is more. The grid then
/// reaches seven radii out.
constexpr double cellShare = 0.12;
constexpr int cellsOnEachSide = 22;
/// So many frames make a segment: about the length of a short remark.
constexpr int segmentFrames = 80;

/// Below 200 Hz all directions sound alike, and above 4.5 kHz arrays alias. Every fourth bin is independent.
BinRange locatingBins(const JointSetup& setup)
{
    constexpr int step = 4;
    const int first = setup.binAt(200);
    return {first, (setup.binAt(4500) - 1 - first) / step, step};
}

/// Calls `visit(i, j)` for each of a microphone's pairs of rows. Each pair of two gives a complex product, and each
/// row with itself a real one, so there are as many real features as the square of the rows.
template <typename Visit>
void forEachPair(const Observation::Microphone& microphone, Visit visit)
{
    for (int i = microphone.first; i < microphone.first + microphone.count; ++i)
        for (int j = microphone.first; j <= i; ++j)
            visit(i, j);
}

AudioBuffer featuresOf(const Spectra& rows, const Observation::Microphone& microphone)
{
    AudioBuffer features(square(microphone.count), rows.bins());
    int next = 0;
    forEachPair(microphone, [&](int i, int j) {
        if (i == j)
            return takePower(rows[i], 1, features[next++]);
        const Spectrum product{features[next], features[next + 1]};
        multiplyConjugate(rows[i], rows[j], product);
        scale(product, std::numbers::sqrt2_v<float>, product); // for the pair the other way round
        next += 2;
    });
    return features;
}

/// The features of two neighbouring bins in each frame, with every tile brought to a length of 1.
AudioBuffer tileFeatures(const Observation& observation, int bin, const Observation::Microphone& microphone)
{
    AudioBuffer sum(square(microphone.count), observation.frames());
    Floats weights(sum.frames());
    for (const Spectra* rows : {&observation.dry(bin), &observation.dry(bin + 1)}) {
        takeInversePower(*rows, microphone.first, microphone.count, weights);
        const AudioBuffer features = featuresOf(*rows, microphone);
        for (int feature = 0; feature < sum.channels(); ++feature)
            multiplyAdd(features[feature], weights, sum[feature], sum[feature]);
    }
    return sum;
}

/// In each segment, the frames that are loudest in those two bins, together with the frame after each.
std::vector<int> loudFrames(const Observation& observation, int bin)
{
    constexpr int keptPercent = 35; // A voice fills about a third of its tiles.
    Floats levels(observation.frames());
    for (int row = 0; row < observation.channels(); ++row) {
        addPower(observation.dry(bin)[row], 1, levels);
        addPower(observation.dry(bin + 1)[row], 1, levels);
    }
    const auto loudness = [&](int frame) { return levels[frame] + levels[frame + 1]; };
    std::vector<int> chosen;
    for (int first = 0; first + 1 < std::ssize(levels); first += segmentFrames) {
        std::vector<int> frames;
        for (int frame = first; frame + 1 < std::min<int>(first + segmentFrames, std::ssize(levels)); frame += 2)
            frames.push_back(frame);
        std::ranges::stable_sort(frames, std::greater{}, loudness);
        frames.resize(frames.size() * keptPercent / 100);
        chosen.insert(chosen.end(), frames.begin(), frames.end());
    }
    return chosen;
}

} // namespace

PlaceSearch::PlaceSearch(const Observation& observation)
    : m_observation(observation), m_bins(locatingBins(observation.setup()))
{
    constexpr double leastRadius = 0.3;   // One microphone alone still has cells out to two metres.
    constexpr double nearestMetres = 0.2; // Nobody speaks from inside a microphone.
    const std::vector<PlacedMicrophone>& microphones = observation.setup().microphones;
    for (const PlacedMicrophone& microphone : microphones)
        m_middle = m_middle + microphone.position * (1 / double(microphones.size()));
    m_scale = std::max(leastRadius, observation.setup().spreadMetres() / 2);
    for (int x = -cellsOnEachSide; x <= cellsOnEachSide; ++x) {
        for (int y = -cellsOnEachSide; y <= cellsOnEachSide; ++y) {
            const Vector3 cell = m_middle + Vector3{std::sinh(x * cellShare), std::sinh(y * cellShare), 0} * m_scale;
            if (std::ranges::all_of(microphones, [&](const PlacedMicrophone& microphone) {
                    return (cell - microphone.position).length() > nearestMetres;
                }))
                m_cells.push_back(cell);
        }
    }
    m_steering = observation.steering(m_cells, m_bins);
}

void PlaceSearch::addPatches(int index, std::vector<Patch>& patches) const
{
    const std::vector<int> frames = loudFrames(m_observation, m_bins[index]);
    const auto cells = static_cast<int>(m_cells.size());
    AudioBuffer doubts(static_cast<int>(frames.size()), cells); // the inverse of the likelihood, but for a constant
    for (int patch = 0; patch < doubts.channels(); ++patch)
        std::ranges::fill(doubts[patch], 1.0F);
    Floats matches(cells);
    for (const Observation::Microphone& microphone : m_observation.microphones()) {
        const AudioBuffer ofCells = featuresOf(m_steering[index], microphone);
        const AudioBuffer ofTiles = tileFeatures(m_observation, m_bins[index], microphone);
        Floats gains(ofTiles.channels());
        for (int patch = 0; patch < doubts.channels(); ++patch) {
            for (int feature = 0; feature < ofTiles.channels(); ++feature)
                gains[feature] = (ofTiles[feature][frames[patch]] + ofTiles[feature][frames[patch] + 1]) / 4;
            mixRows(ofCells, gains, matches);
            forEachIndex(cells,
                         [match = matches.data()](int cell) { match[cell] = 1 - steeringCertainty * match[cell]; });
            for (int row = 0; row < microphone.count; ++row)
                multiply(doubts[patch], matches, doubts[patch]);
        }
    }
    for (int patch = 0; patch < doubts.channels(); ++patch) {
        const Samples doubt = doubts[patch];
        forEachIndex(cells, [doubt = doubt.data()](int cell) { doubt[cell] = 1 / doubt[cell]; });
        const float best = peak(doubt);
        std::vector<std::uint8_t> shares(cells);
        forEachIndex(cells, [scale = 255 / best, in = doubt.data(), out = shares.data()](int cell) {
            out[cell] = static_cast<std::uint8_t>(static_cast<int>(in[cell] * scale));
        });
        patches.push_back({frames[patch] / segmentFrames, best, std::move(shares)});
    }
}

std::vector<Vector3> PlaceSearch::candidates(int most) const
{
    std::vector<Patch> patches;
    for (int index = 0; index < m_bins.count; ++index)
        addPatches(index, patches);
    // The half that no cell explains well holds reverberation, or several talkers at once.
    std::ranges::stable_sort(patches, std::greater{}, &Patch::likelihood);
    patches.resize(patches.size() / 2);

    constexpr double leastShare = 0.03; // of what is explained already; scatter around a talker gives as much
    const auto cells = static_cast<int>(m_cells.size());
    const int segments = m_observation.frames() / segmentFrames + 1;
    std::vector<std::uint8_t> explained(patches.size());
    std::vector<Vector3> places;
    while (std::ssize(places) < most) {
        std::vector<std::vector<int>> gains(segments, std::vector<int>(cells));
        for (std::size_t patch = 0; patch < patches.size(); ++patch) {
            forEachIndex(cells, [had = int(explained[patch]), share = patches[patch].shares.data(),
                                 gain = gains[patches[patch].segment].data()](int cell) {
                gain[cell] += share[cell] > had ? share[cell] - had : 0;
            });
        }
        // The cubes favour a cell that explains much of one segment over one that explains a little of all. The first
        // is somebody who speaks briefly, and the second a reflection.
        std::vector<double> cubes(cells);
        for (const std::vector<int>& segment : gains)
            for (int cell = 0; cell < cells; ++cell)
                cubes[cell] += square(double(segment[cell])) * segment[cell] / segments;
        const auto best = std::ranges::max_element(cubes) - cubes.begin();
        if (std::cbrt(cubes[best]) <= leastShare * std::accumulate(explained.begin(), explained.end(), 0.0) / segments)
            break;
        places.push_back(m_cells[best]);
        for (std::size_t patch = 0; patch < patches.size(); ++patch)
            explained[patch] = std::max(explained[patch], patches[patch].shares[best]);
    }
    return places;
}

/// The mean squared cosine at each microphone, less what chance gives.
Floats PlaceSearch::directnessAt(const Eigen::MatrixXcf& mixing, const Spectrogram& steering) const
{
    Floats directness(steering.front().bins());
    Spectra product(1, steering.front().bins());
    const auto count =
        float(std::ranges::count_if(m_observation.microphones(), &Observation::Microphone::tellsDirections));
    float chance = 0;
    for (const Observation::Microphone& microphone : m_observation.microphones()) {
        if (!microphone.tellsDirections())
            continue;
        const auto channels = float(microphone.model.channels());
        chance += 1 / (channels - 1) / count;
        for (int index = 0; index < m_bins.count; ++index) {
            const Eigen::VectorXcf gains =
                mixing.col(index).segment(microphone.first, microphone.count).normalized().conjugate();
            product.clear();
            addRows(steering[index], microphone.first, spanOf(gains), product[0]);
            addPower(product[0], channels / (channels - 1) / count / float(m_bins.count), directness);
        }
    }
    for (float& value : directness)
        value -= chance;
    return directness;
}

PlaceSearch::Location PlaceSearch::locate(const Eigen::MatrixXcf& mixing) const
{
    const auto bestOf = [&](const std::vector<Vector3>& places, const Spectrogram& steering) {
        const Floats directness = directnessAt(mixing, steering);
        const auto best = std::ranges::max_element(directness);
        return Location{places[best - directness.begin()], *best};
    };
    Location location = bestOf(m_cells, m_steering);
    // A line cannot tell heights, so those are searched only if some microphone is none.
    const int layers = std::ranges::any_of(m_observation.microphones(),
                                           [](const Observation::Microphone& microphone) {
                                               return microphone.tellsDirections() && !microphone.model.placed().axis();
                                           })
                           ? 2
                           : 0;
    for (const double share : {1.0, 0.5, 0.2}) {
        const double step = cellShare * std::hypot(m_scale, (location.place - m_middle).length());
        std::vector<Vector3> around{location.place}; // It comes first, and so stays where others are only as good.
        for (int x = -2; x <= 2; ++x)
            for (int y = -2; y <= 2; ++y)
                for (int z = -layers; z <= layers; ++z)
                    around.push_back(location.place + Vector3{x / 2.0, y / 2.0, double(z)} * (step * share));
        location = bestOf(around, m_observation.steering(around, m_bins));
    }
    return location;
}

} // namespace periphon::methods
