#include "methods/split/MonoSplitter.h"

#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// Sound that follows an onset within this time belongs to it. What comes later may be its reverberation.
constexpr Seconds monoTailDelay = 0.06;

/// The model has few enough bases that it can learn the notes that recur, but not the noise around them.
constexpr int factorizationRank = 12;

/// The bands are narrow enough to keep the lower partials of a note apart, and far fewer than the bins.
constexpr int factorizationBands = 160;

} // namespace

MonoSplitter::MonoSplitter(const Framing& framing)
    : m_framing(framing), m_framePower(framing.bins()), m_smoothedPower(framing.bins()), m_ambientPower(framing.bins()),
      m_directGain(framing.bins()), m_pastPowers(std::max(1, framing.hopsIn(monoTailDelay)), framing.bins()),
      m_tailPower(framing.bins()), m_floorPower(framing.bins()), m_predictedPower(framing.bins()),
      m_bands(framing, factorizationBands), m_bases(factorizationRank, m_bands.count()),
      m_numerators(factorizationRank, m_bands.count()), m_weights(factorizationRank), m_bandPower(m_bands.count()),
      m_magnitudes(m_bands.count()), m_model(m_bands.count()), m_magnitudeOverModel(m_bands.count()),
      m_unexplainedPerBand(m_bands.count()), m_unexplainedPerBin(framing.bins())
{
    reset();
}

void MonoSplitter::reset()
{
    clear(m_smoothedPower);
    m_pastPowers.clear();
    m_oldest = 0;
    clear(m_tailPower);
    clear(m_floorPower);
    m_numerators.clear();
    m_hasLearnt = false;

    // The bases start unlike each other and above zero, as the updates could neither part equal ones nor raise a zero.
    Random random(1);
    for (int component = 0; component < factorizationRank; ++component)
        for (float& value : m_bases[component])
            value = float(random.uniform(0.1, 1.9)) / float(m_bands.count());
}

void MonoSplitter::process(ConstSpectrum in, const SplitParameters& parameters, Spectrum direct)
{
    constexpr Seconds smoothingTime = 0.02;  // This is about one hop, so onsets stay sharp.
    constexpr float mostAmbientShare = 0.8F; // A prediction that is too high must not empty the direct sound.
    takePower(in, 1, m_framePower);
    smoothWithNeighbours(m_framePower, m_framing.retention(smoothingTime), m_smoothedPower);
    if (parameters.mono == SplitParameters::MonoMethod::Decay)
        predictFromDecay();
    else
        predictFromFactorization();

    // This is the Wiener filter (33) for one channel.
    const float beta = parameters.directBeta();
    forEachIndex(m_directGain.size(), [&](int k) {
        const float ambient = minOf(m_ambientPower[k], mostAmbientShare * m_smoothedPower[k]);
        const float directPower = m_smoothedPower[k] - ambient;
        m_directGain[k] = directPower / (directPower + beta * ambient + tinyPower);
    });
    multiply(in, m_directGain, direct);
}

/// Takes the ambience to be the reverberant tail of earlier sound, or the steady noise floor where that is stronger.
void MonoSplitter::predictFromDecay()
{
    constexpr Seconds tailTime = 0.15;     // The tail's power decays as in a room with a reverberation time of 2 s.
    constexpr float tailShare = 0.3F;      // Reverberation is taken to be 5 dB weaker than the sound that caused it.
    constexpr Seconds floorRiseTime = 0.8; // The floor rises by 5 dB a second, so a short note hardly lifts it.
    constexpr float lowestFloorShare = 0.003F; // The floor stays within 25 dB of the tail, to recover after silence.
    const Samples earlier = m_pastPowers[m_oldest];
    smooth(earlier, m_framing.retention(tailTime), m_tailPower);
    copy(m_smoothedPower, earlier);
    m_oldest = (m_oldest + 1) % m_pastPowers.channels();

    const float rise = 1 / m_framing.retention(floorRiseTime);
    forEachIndex(m_predictedPower.size(), [&](int k) {
        const float risen = maxOf(m_floorPower[k] * rise, lowestFloorShare * m_tailPower[k]);
        m_floorPower[k] = minOf(risen, m_tailPower[k]);
        m_predictedPower[k] = maxOf(tailShare * m_tailPower[k], m_floorPower[k]);
    });

    // A held note is steady too, but unlike noise it stands far above the bins beside it. So those limit the
    // prediction.
    constexpr int binsAside = 4;           // This is just outside the peak that one partial makes.
    constexpr float mostOverBinsAside = 4; // The bins of a noise seldom differ by more.
    const int last = m_framing.bins() - 1;
    for (int k = 0; k <= last; ++k) {
        const float aside =
            m_predictedPower[std::max(0, k - binsAside)] + m_predictedPower[std::min(last, k + binsAside)];
        m_ambientPower[k] = minOf(m_predictedPower[k], mostOverBinsAside * aside);
    }
}

/// Takes the ambience to be what a low-rank non-negative factorisation of the magnitudes fails to explain. The factors
/// minimise the Kullback-Leibler divergence by multiplicative updates, and are learnt as the frames go by.
void MonoSplitter::predictFromFactorization()
{
    constexpr float silentMagnitude = 1e-8F; // There is nothing to learn from a frame below this.
    m_bands.sum(m_framePower, m_bandPower);
    for (int band = 0; band < m_bands.count(); ++band)
        m_magnitudes[band] = std::sqrt(m_bandPower[band]);
    const float totalMagnitude = sum(m_magnitudes);
    if (totalMagnitude < silentMagnitude)
        return clear(m_ambientPower);

    fitWeights(totalMagnitude);
    learnBases(totalMagnitude);
    for (std::size_t band = 0; band < m_model.size(); ++band)
        m_unexplainedPerBand[band] =
            minOf(1, square(m_model[band] - m_magnitudes[band]) / (square(m_magnitudes[band]) + tinyPower));
    m_bands.interpolate(m_unexplainedPerBand, m_unexplainedPerBin);
    multiply(m_unexplainedPerBin, m_smoothedPower, m_ambientPower);
}

/// Finds the weights with which the present bases best explain this frame.
void MonoSplitter::fitWeights(float totalMagnitude)
{
    constexpr int passes = 8; // A fixed number keeps the cost of every frame the same.
    std::ranges::fill(m_weights, totalMagnitude / factorizationRank);
    for (int pass = 0; pass < passes; ++pass) {
        rebuildModel(totalMagnitude);
        for (int component = 0; component < factorizationRank; ++component)
            m_weights[component] *= dot(m_bases[component], m_magnitudeOverModel);
    }
    rebuildModel(totalMagnitude);
}

void MonoSplitter::rebuildModel(float totalMagnitude)
{
    constexpr float leastShare = 1e-6F; // The model is divided by, so it must stay above zero.
    std::ranges::fill(m_model, leastShare * totalMagnitude);
    for (int component = 0; component < factorizationRank; ++component)
        addScaled(m_bases[component], m_weights[component], m_model);
    for (std::size_t band = 0; band < m_model.size(); ++band)
        m_magnitudeOverModel[band] = m_magnitudes[band] / m_model[band];
}

/// Moves each basis toward the part of this frame that it explains.
void MonoSplitter::learnBases(float totalMagnitude)
{
    constexpr Seconds memoryTime = 3;   // The bases remember a few bars of music.
    constexpr float leastShare = 1e-7F; // A band of a basis that reached zero could never grow again.
    const float retention = m_framing.retention(memoryTime);
    for (int component = 0; component < factorizationRank; ++component) {
        const Samples basis = m_bases[component];
        const Samples numerator = m_numerators[component];
        if (!m_hasLearnt)
            scale(basis, totalMagnitude, numerator);
        for (std::size_t band = 0; band < basis.size(); ++band)
            numerator[band] = retention * numerator[band] +
                              basis[band] * m_weights[component] * m_magnitudeOverModel[band] +
                              leastShare * totalMagnitude;
        scale(numerator, 1 / sum(numerator), basis);
    }
    m_hasLearnt = true;
}

} // namespace periphon::methods
