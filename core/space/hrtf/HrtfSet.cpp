#include "space/hrtf/HrtfSet.h"

#include "base/Cancel.h"
#include "base/Error.h"
#include "base/Units.h"
#include "dsp/filter/Convolver.h"
#include "dsp/filter/FilterDesign.h"
#include "dsp/filter/Resampler.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

#include <numeric>
#include <set>
#include <utility>

namespace periphon::space {

using namespace base;
using namespace dsp;

namespace {

/// Resampling rings before a response's start, and blending shifts it, so each gets this much silence in front.
constexpr double leadSeconds = 0.001;

/// The directions over which a set's power is averaged.
constexpr int averagedPerOctant = 16;

/// Where the response first reaches a fifth of its peak, to a fraction of a sample.
double onsetOf(ConstSamples response)
{
    const float threshold = 0.2F * peak(response);
    const auto first = std::ranges::find_if(response, [&](float sample) { return std::abs(sample) > threshold; });
    if (first == response.begin() || first == response.end())
        return 0;
    const float before = std::abs(first[-1]);
    return double(first - response.begin()) - 1 + (threshold - before) / (std::abs(*first) - before);
}

/// How many frames of the responses sound, or zero if they hold no room. A head's own response is over within a few
/// milliseconds, and what a long anechoic measurement has after 25 ms is noise more than 50 dB down.
int framesWithRoom(const MeasuredHead& head)
{
    constexpr Seconds headSeconds = 0.025;
    constexpr double leastRoomShare = 1e-5;
    constexpr double inaudibleShare = 1e-10; // of the energy that is left out with any padding at the end
    const int headFrames = static_cast<int>(headSeconds * head.rate);
    if (head.responses.frames() <= headFrames)
        return 0;
    std::vector<double> energyFrom(head.responses.frames());
    double roomEnergy = 0;
    for (int i = 0; i < head.responses.channels(); ++i) {
        const ConstSamples response = head.responses[i];
        const int roomStart = static_cast<int>(onsetOf(response)) + headFrames;
        double energy = 0;
        for (int frame = head.responses.frames() - 1; frame >= 0; --frame) {
            energy += square(response[frame]);
            energyFrom[frame] += energy;
            roomEnergy += frame == roomStart ? energy : 0;
        }
    }
    if (roomEnergy <= leastRoomShare * energyFrom.front())
        return 0;
    return static_cast<int>(
        std::ranges::count_if(energyFrom, [&](double rest) { return rest > inaudibleShare * energyFrom.front(); }));
}

/// The mean over 200 Hz to 4 kHz, which every rate has, with equal weight for each octave.
double pinkMean(ConstSamples power, double binHz)
{
    double total = 0;
    double weights = 0;
    for (int bin = int(200 / binHz); bin < std::min<double>(double(power.size()), 4000 / binHz); ++bin) {
        total += power[bin] / double(bin);
        weights += 1.0 / bin;
    }
    return total / weights;
}

Spectra equalizerFor(const Floats& power, const Framing& framing, Fft& fft)
{
    const double level = pinkMean(power, framing.binHz());
    Floats magnitudes(power.size());
    Floats equalized(power.size());
    for (int bin = 0; bin < framing.bins(); ++bin) {
        // The average is over a third of an octave, which is 12 % to either side. Below 150 Hz and above 15 kHz the
        // measuring loudspeaker has faded out, so the gain stays level there. It lifts by 12 dB and cuts by 20 at most.
        const double centre =
            std::clamp(double(bin), 150 / framing.binHz(), std::min(15000 / framing.binHz(), 0.85 * framing.hop));
        const int low = int(centre / 1.12);
        const int count = int(centre * 1.12) + 1 - low;
        const double mean = sum(ConstSamples(power).subspan(low, count)) / double(count);
        magnitudes[bin] = float(std::clamp(std::sqrt(level / (mean + 1e-30)), 0.1, 4.0));
        equalized[bin] = power[bin] * square(magnitudes[bin]);
    }
    scale(magnitudes, float(std::sqrt(level / pinkMean(equalized, framing.binHz()))), magnitudes);
    return partitionFilter(minimumPhase(magnitudes, fft), fft);
}

} // namespace

HrtfSet::HrtfSet(const MeasuredHead& head, const Framing& framing, const std::optional<Directions>& only)
    : m_directions(head.directions)
{
    const int lead = static_cast<int>(leadSeconds * head.rate);
    const auto onset = [&](int i) { return (onsetOf(head.responses[i]) + lead) * framing.rate / head.rate; };
    double earliest = HUGE_VAL;
    for (int i = 0; i < head.responses.channels(); ++i)
        if (!isSilent(head.responses[i]))
            earliest = std::min(earliest, onset(i) + head.delays[i] * framing.rate);
    if (std::isinf(earliest))
        throw Error(Text::tr("all its responses are silent"));

    buildMesh();
    const std::vector<int> measurements = only ? keepOnly(*only) : m_prepared;
    const int count = earCount * static_cast<int>(m_directions.size());
    const auto measured = [&](int response) {
        return earCount * measurements[response / earCount] + response % earCount;
    };
    AudioBuffer responses(count, head.responses.frames());
    for (int i = 0; i < count; ++i)
        copy(head.responses[measured(i)], responses[i]);
    responses = resampled(responses, head.rate, framing.rate, lead);
    m_aligned = Spectra(count, framing.bins());

    // The time that sound took to reach the head is no cue, and would make the render late. It is taken out in
    // whole samples, because only a response's early part can be shifted by less. Of the lead, 0.6 stays for the
    // ringing before the onset.
    const double common = std::floor(earliest - 0.6 * leadSeconds * framing.rate);
    const double longestShift = *std::ranges::max_element(head.delays) * framing.rate - common;
    if (responses.frames() + longestShift > 0.75 * framing.hop)
        m_late.resize(count);
    if (const int frames = framesWithRoom(head); frames > 0)
        m_roomTailFrames = std::llround(std::ceil(double(lead + frames) * framing.rate / head.rate + longestShift));

    Fft fft(framing.size());
    Floats samples(std::max(responses.frames() + int(longestShift) + 2, framing.hop));
    for (int i = 0; i < count; ++i) {
        throwIfCancelled();
        const double shift = head.delays[measured(i)] * framing.rate - common;
        const int whole = static_cast<int>(std::lround(shift));
        clear(samples);
        for (int n = std::max(0, -whole); n < responses.frames(); ++n)
            samples[n + whole] = responses[i][n];
        m_onsets.push_back(onset(measured(i)) + shift);
        prepare(i, samples, shift - whole, fft);
    }

    Floats power = averagePower(framing);
    const float gain = float(std::sqrt(0.5 / (pinkMean(power, framing.binHz()) + 1e-30)));
    for (int i = 0; i < count; ++i) {
        scale(m_aligned[i], gain, m_aligned[i]);
        if (!m_late.empty())
            for (int partition = 0; partition < partitions(); ++partition)
                scale(m_late[i][partition], gain, m_late[i][partition]);
    }
    m_equalizer = equalizerFor(power, framing, fft);
}

/// The early part leaves a quarter of a hop free, so that shifting it does not wrap around.
void HrtfSet::prepare(int response, ConstSamples samples, double shift, Fft& fft)
{
    const int hop = m_aligned.bins() - 1;
    Floats early(samples.begin(), samples.begin() + hop * 3 / 4);
    if (!m_late.empty()) {
        fadeOut(Samples(early).last(hop / 8));
        Floats late(samples.begin(), samples.end());
        addScaled(early, -1, Samples(late).first(early.size()));
        m_late[response] = partitionFilter(late, fft);
    }
    copy(partitionFilter(early, fft)[0], m_aligned[response]);
    delaySpectrum(m_aligned[response], shift - m_onsets[response]);
}

/// Points on the axes that no measurement is near close the hull of a partial grid. Near is within 35° of a pole or 50°
/// of another axis, so that a full but coarse grid gets none.
void HrtfSet::buildMesh()
{
    std::vector<Vector3> points = m_directions;
    for (const Vector3& axis : {Vector3{0, 0, 1}, {0, 0, -1}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}})
        if (m_directions[nearest(axis)].degreesTo(axis) > (axis.z == 0 ? 50 : 35))
            points.push_back(axis);
    for (const std::vector<int>& face : convexHull(points))
        for (std::size_t i = 1; i + 1 < face.size(); ++i)
            m_mesh.addTriangle(points, {face[0], face[i], face[i + 1]});
    m_prepared.resize(points.size(), -1);
    std::iota(m_prepared.begin(), m_prepared.begin() + std::ssize(m_directions), 0);
}

/// Forgets the measurements that neither these directions nor the average need, and returns the numbers of the rest.
std::vector<int> HrtfSet::keepOnly(const Directions& wanted)
{
    std::set<int> needed;
    forEvenDirections(averagedPerOctant, [&](const Vector3& direction) { needed.insert(nearest(direction)); });
    for (const Vector3& direction : wanted) {
        const auto [corners, weights] = blendFor(direction);
        for (int i = 0; i < 3; ++i)
            if (weights[i] > 0)
                needed.insert(corners[i]);
    }
    const Directions all = std::exchange(m_directions, {});
    std::ranges::fill(m_prepared, -1);
    for (const int measurement : needed) {
        m_prepared[measurement] = static_cast<int>(m_directions.size());
        m_directions.push_back(all[measurement]);
    }
    return {needed.begin(), needed.end()};
}

Floats HrtfSet::averagePower(const Framing& framing) const
{
    const float weight = square(float(framing.size())) / (8 * averagedPerOctant * earCount);
    Floats power(framing.bins());
    forEvenDirections(averagedPerOctant, [&](const Vector3& direction) {
        for (int ear = 0; ear < earCount; ++ear) {
            const int response = earCount * nearest(direction) + ear;
            addPower(m_aligned[response], weight, power);
            if (!m_late.empty())
                for (int partition = 0; partition < partitions(); ++partition)
                    addPower(m_late[response][partition], weight, power);
        }
    });
    return power;
}

int HrtfSet::nearest(const Vector3& direction) const
{
    const auto best = std::ranges::max_element(m_directions, {}, [&](const Vector3& d) { return d.dot(direction); });
    return static_cast<int>(best - m_directions.begin());
}

/// The corners are places in m_directions, and the weights sum to 1.
SphereMesh::Location HrtfSet::blendFor(const Vector3& direction) const
{
    auto [corners, weights] = m_mesh.locate(direction.unit());
    for (int i = 0; i < 3; ++i) {
        corners[i] = m_prepared[corners[i]];
        weights[i] = corners[i] < 0 ? 0 : weights[i];
    }
    const double total = weights[0] + weights[1] + weights[2];
    if (total == 0)
        return {{nearest(direction)}, {1}};
    return {corners, {weights[0] / total, weights[1] / total, weights[2] / total}};
}

void HrtfSet::interpolate(const Vector3& direction, EarFilters& filters) const
{
    const auto [corners, weights] = blendFor(direction);
    const int strongest = corners[std::ranges::max_element(weights) - weights.begin()];
    for (int ear = 0; ear < earCount; ++ear) {
        std::array<ConstSpectrum, 3> parts;
        std::array<float, 3> shares{};
        filters.delaySamples[ear] = 0;
        for (int i = 0; i < 3; ++i) {
            const int response = earCount * (weights[i] > 0 ? corners[i] : strongest) + ear;
            parts[i] = m_aligned[response];
            shares[i] = float(weights[i]);
            filters.delaySamples[ear] += weights[i] * m_onsets[response];
        }
        forEachIndex(m_aligned.bins(), [parts, shares, blend = filters.early[ear]](int k) {
            blend.set(k, shares[0] * parts[0][k] + shares[1] * parts[1][k] + shares[2] * parts[2][k]);
        });
        delaySpectrum(filters.early[ear], filters.delaySamples[ear]);
        filters.late[ear] = m_late.empty() ? nullptr : &m_late[earCount * strongest + ear];
    }
}

} // namespace periphon::space
