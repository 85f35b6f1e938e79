#include "methods/speech/SpeechFeatures.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

// The model was trained on the features exactly as they are, so no number in this file can change without retraining.

constexpr double speechLowestHz = 60;
constexpr double speechHighestHz = 7000;
constexpr double rippleHighestHz = 4000; // The harmonics of a voice are indistinct above this.
constexpr double rippleEnvelopeHz = 180; // A mean over this much to either side smooths the harmonics away.
constexpr double melBreakHz = 700;       // The mel scale is nearly linear below this, and logarithmic above.

constexpr Seconds usualHopTime = 0.0213;       // The hop lasts this long at 48 kHz, where its feature is 0.
constexpr Seconds speechLevelFallTime = 0.7;   // The level falls by about 6 dB a second.
constexpr Seconds speechBackgroundTime = 0.25; // What is held for longer than a syllable becomes background.
constexpr Seconds recentRippleTime = 0.15;     // A note keeps its harmonics for this long, but a voice moves on.
constexpr Seconds recentPitchTime = 0.1;       // This is shorter than a syllable.
constexpr Seconds lastingPitchTime = 0.8;      // This spans several syllables, or one held note.

// Pitch works on a logarithmic grid that starts at speechLowestHz. There, a harmonic is a fixed shift.
constexpr int pitchStepsPerOctave = 60;
constexpr int pitchGridSteps = 6 * pitchStepsPerOctave;
constexpr int pitchCandidates = 7 * pitchStepsPerOctave / 2;
constexpr std::array pitchHarmonicShifts{0, 60, 95, 120, 139, 155, 168, 180, 190, 199}; // Each is 60·log₂(n).
constexpr int pitchWidestGlide = 8; // A fundamental that moves more steps in one hop counts as a new one.

/// Updates a recursive average so that it reaches zero without passing through denormal numbers.
void smoothToZero(ConstSamples in, float retention, Samples average)
{
    constexpr float negligible = 1e-9F;
    forEachIndex(average.size(), [&](int i) {
        const float next = retention * average[i] + (1 - retention) * in[i];
        average[i] = std::abs(next) > negligible ? next : 0;
    });
}

/// Returns the place of the highest value from `first` to `last`, refined by a parabola through its neighbours.
float salientPlace(ConstSamples values, int first, int last)
{
    constexpr float leastCurvature = 1e-3F; // A flat peak must not cause a division by zero.
    constexpr float mostShift = 0.49F;      // The result must round to the place of the highest value.
    first = std::max(first, 1);
    last = std::min(last, static_cast<int>(values.size()) - 2);
    const auto at = std::max_element(values.begin() + first, values.begin() + last + 1);
    const float curvature = maxOf(2 * at[0] - at[-1] - at[1], leastCurvature);
    return float(at - values.begin()) + clampTo(0.5F * (at[1] - at[-1]) / curvature, -mostShift, mostShift);
}

/// Maps the powers from 70 dB below the level up to the level onto the values from −2 to 1.5.
float levelFeature(float relativePower)
{
    constexpr float atLevel = 1.5F;
    constexpr float perLogUnit = 0.2171F; // This is 1 for every 20 dB.
    constexpr float lowestPower = 1e-7F;
    return atLevel + perLogUnit * std::log(relativePower + lowestPower);
}

} // namespace

SpeechFeatures::Pitch::Pitch(const Framing& framing)
    : m_recentRetention(framing.retention(recentPitchTime)), m_lastingRetention(framing.retention(lastingPitchTime)),
      m_gridBins(pitchGridSteps), m_grid(pitchCandidates + pitchHarmonicShifts.back()), m_salience(pitchCandidates),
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
    constexpr float harmonicFalloff = 0.9F; // Higher harmonics count less, so the octave below scores lower.
    constexpr float noisePeakPower = 0.01F; // Weak peaks stay weak when the peaks are normalised.
    for (int step = 0; step < pitchGridSteps; ++step) {
        const int bin = static_cast<int>(m_gridBins[step]);
        m_grid[step] = ripple[bin] + (m_gridBins[step] - float(bin)) * (ripple[bin + 1] - ripple[bin]);
    }
    clear(m_salience);
    float weight = 1;
    for (const int shift : pitchHarmonicShifts) {
        addScaled(ConstSamples(m_grid).subspan(shift), weight, m_salience);
        weight *= harmonicFalloff;
    }
    forEachIndex(pitchCandidates, [&](int i) { m_peaks[i] = square(maxOf(m_salience[i], 0)); });
    scale(m_peaks, 1 / std::sqrt(dot(m_peaks, m_peaks) + noisePeakPower), m_peaks);
}

void SpeechFeatures::Pitch::process(ConstSamples ripple, Samples out)
{
    std::swap(m_salience, m_previousSalience);
    std::swap(m_peaks, m_previousPeaks);
    sumHarmonics(ripple);

    // The first features describe the strongest fundamental, and where it was in the last frame. Its glide is squashed
    // twice: a wide scale tells its direction and speed, and a narrow one tells a held note from any movement.
    constexpr float wideGlideSteps = 2;
    constexpr float narrowGlideSteps = 0.7F;
    const float place = salientPlace(m_salience, 0, pitchCandidates);
    const int step = static_cast<int>(std::lround(place));
    const float origin = salientPlace(m_previousSalience, step - pitchWidestGlide, step + pitchWidestGlide);
    const float glide = place - origin;
    auto next = out.begin();
    *next++ = m_salience[step];
    *next++ = m_previousSalience[std::lround(origin)];
    *next++ = 2 * place / pitchCandidates - 1;
    *next++ = glide / (wideGlideSteps + std::abs(glide));
    *next++ = std::abs(glide) / (narrowGlideSteps + std::abs(glide));

    // The next tell how well all fundamentals match the last frame's, in place or after a glide, and the longer past's.
    constexpr std::array slowAndFastGlideSteps{2, 5};
    const ConstSamples now = m_peaks;
    const ConstSamples before = m_previousPeaks;
    *next++ = dot(now, before);
    for (const int shift : slowAndFastGlideSteps) {
        *next++ = dot(now.subspan(shift), before);
        *next++ = dot(before.subspan(shift), now);
    }
    *next++ = dot(now, m_recentPeaks);
    *next++ = dot(now, m_lastingPeaks);
    smoothToZero(now, m_recentRetention, m_recentPeaks);
    smoothToZero(now, m_lastingRetention, m_lastingPeaks);

    // The last give the highest salience in each half octave.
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
    : m_hopFeature(float(std::log2(framing.hopSeconds() / usualHopTime))),
      m_levelRetention(framing.retention(speechLevelFallTime)),
      m_backgroundRetention(framing.retention(speechBackgroundTime)),
      m_rippleRetention(framing.retention(recentRippleTime)),
      m_lowestBin(static_cast<int>(std::lround(speechLowestHz / framing.binHz()))),
      m_neighbours(static_cast<int>(std::lround(rippleEnvelopeHz / framing.binHz()))),
      m_power(std::lround(speechHighestHz / framing.binHz()) + 1), m_pitch(framing), m_freshPitch(framing)
{
    const auto melEdge = [&](int index) {
        const double ratio = (melBreakHz + speechHighestHz) / (melBreakHz + speechLowestHz);
        return ((melBreakHz + speechLowestHz) * std::pow(ratio, index / (melCount + 1.0)) - melBreakHz) /
               framing.binHz();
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

    // The regions widen with frequency, and each is wide enough to hold a harmonic of most voices.
    constexpr std::array<double, regionCount + 1> regionHz{70, 300, 550, 850, 1200, 1650, 2200, 2900, 3800};
    for (int edge = 0; edge <= regionCount; ++edge)
        m_regionEdges[edge] = static_cast<int>(std::lround(regionHz[edge] / framing.binHz()));

    const std::size_t bins = std::lround(rippleHighestHz / framing.binHz());
    for (Floats* perBin : {&m_loudness, &m_background, &m_envelope, &m_fresh, &m_freshEnvelope, &m_freshRipple,
                           &m_ripple, &m_previousRipple, &m_earlierRipple, &m_recentRipple})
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
    out[HopFeature] = m_hopFeature;
    out[LevelFeature] = levelFeature(normalise(power));
    out = out.subspan(LeadingFeatures);
    for (int band = 0; band < melCount; ++band) {
        const auto& [firstBin, weights] = m_melBands[band];
        out[band] = levelFeature(dot(weights, ConstSamples(m_power).subspan(firstBin)));
    }
    findRipples();
    describeRipple(out.subspan(melCount));
    m_pitch.process(m_ripple, out.last(2 * Pitch::count));
    m_freshPitch.process(m_freshRipple, out.last(Pitch::count));
}

/// The level rises to a peak at once, so it needs no time to settle, and then falls slowly.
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

    // The background is a fourth root of power relative to the level, so it is rescaled whenever the level moves.
    scale(m_background, std::sqrt(std::sqrt(fallen / m_level / m_levelRetention)), m_background);
    return total / m_level;
}

/// The ripple is the compressed spectrum divided by its envelope, less one. It shows the harmonics without the
/// formants. The fresh ripple is that of what rises above the recent past, which leaves out the held notes of a bed.
void SpeechFeatures::findRipples()
{
    // These two give bins 80 dB below the level little ripple, whatever their shape.
    constexpr float lowestPower = 1e-8F;
    constexpr float lowestLoudness = 0.01F;
    constexpr float freshGain = 2; // The fresh part is only a part of the loudness, so its ripple is shallower.
    std::swap(m_earlierRipple, m_previousRipple);
    std::swap(m_previousRipple, m_ripple);
    const std::size_t bins = m_ripple.size();
    forEachIndex(bins, [&](int k) {
        m_loudness[k] = std::sqrt(std::sqrt(maxOf(m_power[k], 0) + lowestPower));
        m_fresh[k] = maxOf(m_loudness[k] - m_background[k], 0);
    });
    smooth(m_loudness, m_backgroundRetention, m_background);
    averageNeighbours(m_loudness, m_envelope);
    averageNeighbours(m_fresh, m_freshEnvelope);
    forEachIndex(bins, [&](int k) {
        const float inverse = 1 / (m_envelope[k] + lowestLoudness);
        m_ripple[k] = (m_loudness[k] - m_envelope[k]) * inverse;
        m_freshRipple[k] = freshGain * (m_fresh[k] - m_freshEnvelope[k]) * inverse;
    });
}

/// Writes each region's depth of ripple, its likeness to three earlier ripples, and its drift along frequency.
void SpeechFeatures::describeRipple(Samples out)
{
    constexpr float shallowDepth = 0.02F; // A ripple of less power than this is too faint to be like anything.
    constexpr float depthGain = 4;        // It brings the depth to the order of one.
    constexpr float mostLikeness = 1.5F;  // A ripple that fades fast would otherwise give a large value.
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
        const float inverse = 1 / (depth + shallowDepth * float(end - first));
        *next++ = depthGain * std::sqrt(depth / float(end - first));
        for (const float product : {likePrevious, likeEarlier, likeRecent, drift})
            *next++ = clampTo(product * inverse, -mostLikeness, mostLikeness);
    }
    smoothToZero(m_ripple, m_rippleRetention, m_recentRipple);
}

/// Takes the mean over m_neighbours bins on either side. The first and last bins stand for those beyond them.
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
