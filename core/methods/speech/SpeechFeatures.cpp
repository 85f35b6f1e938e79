#include "methods/speech/SpeechFeatures.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

constexpr double speechLowestHz = 60;
constexpr double speechHighestHz = 7000;
constexpr double rippleHighestHz = 4000;

// Pitch works on a logarithmic grid that starts at speechLowestHz. There, a harmonic is a fixed shift.
constexpr int pitchStepsPerOctave = 60;
constexpr int pitchGridSteps = 6 * pitchStepsPerOctave;
constexpr int pitchCandidates = 7 * pitchStepsPerOctave / 2;
constexpr std::array pitchHarmonicShifts{0, 60, 95, 120, 139, 155, 168, 180, 190, 199};
constexpr int pitchWidestGlide = 8;

/// A recursive average that reaches zero without passing through denormal numbers.
void smoothToZero(ConstSamples in, float retention, Samples average)
{
    forEachIndex(average.size(), [&](int i) {
        const float next = retention * average[i] + (1 - retention) * in[i];
        average[i] = std::abs(next) > 1e-9F ? next : 0;
    });
}

/// The place of the highest value from `first` to `last`, refined by a parabola through its neighbours.
float salientPlace(ConstSamples values, int first, int last)
{
    first = std::max(first, 1);
    last = std::min(last, static_cast<int>(values.size()) - 2);
    const auto at = std::max_element(values.begin() + first, values.begin() + last + 1);
    const float curvature = maxOf(2 * at[0] - at[-1] - at[1], 1e-3F);
    return float(at - values.begin()) + clampTo(0.5F * (at[1] - at[-1]) / curvature, -0.49F, 0.49F);
}

/// From 70 dB below the level up to the level, as −2 to 1.5.
float levelFeature(float relativePower)
{
    return 1.5F + 0.2171F * std::log(relativePower + 1e-7F);
}

} // namespace

SpeechFeatures::Pitch::Pitch(const Framing& framing)
    : m_recentRetention(framing.retention(0.1)), m_lastingRetention(framing.retention(0.8)), m_gridBins(pitchGridSteps),
      m_grid(pitchCandidates + pitchHarmonicShifts.back()), m_salience(pitchCandidates),
      m_previousSalience(pitchCandidates), m_peaks(pitchCandidates), m_previousPeaks(pitchCandidates),
      m_recentPeaks(pitchCandidates), m_lastingPeaks(pitchCandidates)
{
    for (int step = 0; step < pitchGridSteps; ++step)
        m_gridBins[step] = float(speechLowestHz * std::exp2(double(step) / pitchStepsPerOctave) / framing.binHz());
}

void SpeechFeatures::Pitch::reset()
{
    for (Floats* history :
         {&m_salience, &m_previousSalience, &m_peaks, &m_previousPeaks, &m_recentPeaks, &m_lastingPeaks})
        clear(*history);
}

void SpeechFeatures::Pitch::sumHarmonics(ConstSamples ripple)
{
    for (int step = 0; step < pitchGridSteps; ++step) {
        const int bin = static_cast<int>(m_gridBins[step]);
        m_grid[step] = ripple[bin] + (m_gridBins[step] - float(bin)) * (ripple[bin + 1] - ripple[bin]);
    }
    clear(m_salience);
    float weight = 1;
    for (const int shift : pitchHarmonicShifts) {
        addScaled(ConstSamples(m_grid).subspan(shift), weight, m_salience);
        weight *= 0.9F;
    }
    forEachIndex(pitchCandidates, [&](int i) { m_peaks[i] = square(maxOf(m_salience[i], 0)); });
    scale(m_peaks, 1 / std::sqrt(dot(m_peaks, m_peaks) + 0.01F), m_peaks);
}

void SpeechFeatures::Pitch::process(ConstSamples ripple, Samples out)
{
    std::swap(m_salience, m_previousSalience);
    std::swap(m_peaks, m_previousPeaks);
    sumHarmonics(ripple);

    // The strongest fundamental, and where it came from.
    const float place = salientPlace(m_salience, 0, pitchCandidates);
    const int step = static_cast<int>(std::lround(place));
    const float origin = salientPlace(m_previousSalience, step - pitchWidestGlide, step + pitchWidestGlide);
    const float glide = place - origin;
    auto next = out.begin();
    *next++ = m_salience[step];
    *next++ = m_previousSalience[std::lround(origin)];
    *next++ = 2 * place / pitchCandidates - 1;
    *next++ = glide / (2 + std::abs(glide));
    *next++ = std::abs(glide) / (0.7F + std::abs(glide));

    // How well all fundamentals match the last frame's, moved up or down, and those of the longer past.
    const ConstSamples now = m_peaks;
    const ConstSamples before = m_previousPeaks;
    *next++ = dot(now, before);
    for (const int shift : {2, 5}) {
        *next++ = dot(now.subspan(shift), before);
        *next++ = dot(before.subspan(shift), now);
    }
    *next++ = dot(now, m_recentPeaks);
    *next++ = dot(now, m_lastingPeaks);
    smoothToZero(now, m_recentRetention, m_recentPeaks);
    smoothToZero(now, m_lastingRetention, m_lastingPeaks);

    constexpr int halfOctave = pitchStepsPerOctave / 2;
    for (int first = 0; first < pitchCandidates; first += halfOctave) {
        float highest = 0;
#pragma omp simd reduction(max : highest)
        for (int i = 0; i < halfOctave; ++i)
            highest = maxOf(highest, m_salience[first + i]);
        *next++ = highest;
    }
}

SpeechFeatures::SpeechFeatures(const Framing& framing)
    : m_hopFeature(float(std::log2(framing.hopSeconds() / 0.0213))), m_levelRetention(framing.retention(0.7)),
      m_backgroundRetention(framing.retention(0.25)), m_rippleRetention(framing.retention(0.15)),
      m_lowestBin(static_cast<int>(std::lround(speechLowestHz / framing.binHz()))),
      m_neighbours(static_cast<int>(std::lround(180 / framing.binHz()))),
      m_power(std::lround(speechHighestHz / framing.binHz()) + 1), m_pitch(framing), m_freshPitch(framing)
{
    const auto melEdge = [&](int index) {
        const double ratio = (700 + speechHighestHz) / (700 + speechLowestHz);
        return ((700 + speechLowestHz) * std::pow(ratio, index / (melCount + 1.0)) - 700) / framing.binHz();
    };
    for (int band = 0; band < melCount; ++band) {
        const double low = melEdge(band);
        const double centre = melEdge(band + 1);
        const double high = melEdge(band + 2);
        m_melBands[band].firstBin = static_cast<int>(std::ceil(low));
        for (int bin = m_melBands[band].firstBin; bin < high; ++bin)
            m_melBands[band].weights.push_back(
                float(std::min((bin - low) / (centre - low), (high - bin) / (high - centre))));
    }

    constexpr std::array<double, regionCount + 1> regionHz{70, 300, 550, 850, 1200, 1650, 2200, 2900, 3800};
    for (int edge = 0; edge <= regionCount; ++edge)
        m_regionEdges[edge] = static_cast<int>(std::lround(regionHz[edge] / framing.binHz()));

    const std::size_t bins = std::lround(rippleHighestHz / framing.binHz());
    for (Floats* perBin : {&m_loudness, &m_background, &m_envelope, &m_fresh, &m_freshEnvelope, &m_ripple,
                           &m_previousRipple, &m_earlierRipple, &m_recentRipple})
        perBin->resize(bins);
    m_runningSum.resize(bins + 2 * m_neighbours + 1);
}

void SpeechFeatures::reset()
{
    m_level = 0;
    for (Floats* history : {&m_power, &m_background, &m_ripple, &m_previousRipple, &m_earlierRipple, &m_recentRipple})
        clear(*history);
    m_pitch.reset();
    m_freshPitch.reset();
}

void SpeechFeatures::process(ConstSamples power, Samples out)
{
    out[0] = m_hopFeature;
    out[1] = levelFeature(normalise(power));
    out = out.subspan(2);
    for (int band = 0; band < melCount; ++band) {
        const auto& [firstBin, weights] = m_melBands[band];
        out[band] = levelFeature(dot(weights, ConstSamples(m_power).subspan(firstBin)));
    }
    findRipples();
    describeRipple(out.subspan(melCount));
    m_pitch.process(m_ripple, out.last(2 * Pitch::count));
    m_freshPitch.process(m_fresh, out.last(Pitch::count));
}

/// The level follows peaks at once, so it needs no time to settle, and falls by about 6 dB a second.
float SpeechFeatures::normalise(ConstSamples power)
{
    const ConstSamples heard = power.first(std::min(power.size(), m_power.size())).subspan(m_lowestBin);
    const float total = sum(heard);
    const bool usable = std::isfinite(total) && total > tinyPower;
    const float fallen = maxOf(m_levelRetention * m_level, tinyPower);
    m_level = usable ? maxOf(fallen, total) : fallen;
    if (!usable) {
        clear(m_power);
        return 0;
    }
    scale(heard, 1 / m_level, Samples(m_power).subspan(m_lowestBin, heard.size()));

    // The background keeps its absolute size when the level moves.
    scale(m_background, std::sqrt(std::sqrt(fallen / m_level / m_levelRetention)), m_background);
    return total / m_level;
}

/// The ripple is the compressed spectrum divided by its envelope, less one: harmonics without formants.
/// m_fresh becomes the ripple of what rises above the recent past, which leaves out the held notes of a bed.
void SpeechFeatures::findRipples()
{
    std::swap(m_earlierRipple, m_previousRipple);
    std::swap(m_previousRipple, m_ripple);
    const std::size_t bins = m_ripple.size();
    forEachIndex(bins, [&](int k) {
        m_loudness[k] = std::sqrt(std::sqrt(maxOf(m_power[k], 0) + 1e-8F));
        m_fresh[k] = maxOf(m_loudness[k] - m_background[k], 0);
    });
    smooth(m_loudness, m_backgroundRetention, m_background);
    averageNeighbours(m_loudness, m_envelope);
    averageNeighbours(m_fresh, m_freshEnvelope);
    forEachIndex(bins, [&](int k) {
        const float inverse = 1 / (m_envelope[k] + 0.01F);
        m_ripple[k] = (m_loudness[k] - m_envelope[k]) * inverse;
        m_fresh[k] = 2 * (m_fresh[k] - m_freshEnvelope[k]) * inverse;
    });
}

/// For each region: the ripple's depth, its likeness to three earlier ripples, and its drift along frequency.
void SpeechFeatures::describeRipple(Samples out)
{
    const float* now = m_ripple.data();
    const float* previous = m_previousRipple.data();
    const float* earlier = m_earlierRipple.data();
    const float* recent = m_recentRipple.data();
    auto next = out.begin();
    for (int region = 0; region < regionCount; ++region) {
        const int first = m_regionEdges[region];
        const int end = m_regionEdges[region + 1];
        float depth = 0;
        float likePrevious = 0;
        float likeEarlier = 0;
        float likeRecent = 0;
        float drift = 0;
#pragma omp simd reduction(+ : depth, likePrevious, likeEarlier, likeRecent, drift)
        for (int k = first; k < end; ++k) {
            depth += now[k] * now[k];
            likePrevious += now[k] * previous[k];
            likeEarlier += now[k] * earlier[k];
            likeRecent += now[k] * recent[k];
            drift += now[k] * previous[k - 1] - now[k - 1] * previous[k];
        }
        const float inverse = 1 / (depth + 0.02F * float(end - first));
        *next++ = 4 * std::sqrt(depth / float(end - first));
        for (const float product : {likePrevious, likeEarlier, likeRecent, drift})
            *next++ = clampTo(product * inverse, -1.5F, 1.5F);
    }
    smoothToZero(m_ripple, m_rippleRetention, m_recentRipple);
}

/// The mean over m_neighbours bins on either side. The first and last bins stand for those beyond them.
void SpeechFeatures::averageNeighbours(ConstSamples in, Samples out)
{
    float total = 0;
    auto next = m_runningSum.begin() + 1;
    for (int k = 0; k < m_neighbours; ++k)
        *next++ = total += in.front();
    for (const float value : in)
        *next++ = total += value;
    for (int k = 0; k < m_neighbours; ++k)
        *next++ = total += in.back();
    const int width = 2 * m_neighbours + 1;
    const float share = 1 / float(width);
    forEachIndex(out.size(), [&](int k) { out[k] = share * (m_runningSum[k + width] - m_runningSum[k]); });
}

} // namespace periphon::methods
