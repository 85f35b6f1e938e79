#include "methods/split/MonoSplitter.h"

#include "base/Random.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

constexpr int factorizationRank = 12;

} // namespace

MonoSplitter::MonoSplitter(const Framing& framing)
    : m_framing(framing), m_power(framing.bins()), m_smoothed(framing.bins()), m_ambientPower(framing.bins()),
      m_gain(framing.bins()), m_past(std::max(1, framing.hopsIn(0.06)), framing.bins()), m_tail(framing.bins()),
      m_floor(framing.bins()), m_bands(framing, 160), m_bases(factorizationRank, m_bands.count()),
      m_numerators(factorizationRank, m_bands.count()), m_weights(factorizationRank), m_magnitudes(m_bands.count()),
      m_model(m_bands.count()), m_ratio(m_bands.count())
{
    reset();
}

void MonoSplitter::reset()
{
    clear(m_smoothed);
    m_past.clear();
    m_oldest = 0;
    clear(m_tail);
    clear(m_floor);
    m_numerators.clear();
    m_hasLearnt = false;

    Random random(1);
    for (int component = 0; component < factorizationRank; ++component)
        for (float& value : m_bases[component])
            value = float(random.uniform(0.1, 1.9)) / float(m_bands.count());
}

void MonoSplitter::process(ConstSpectrum in, const SplitParameters& parameters, Spectrum direct)
{
    takePower(in, 1, m_power);
    smoothWithNeighbours(m_power, m_framing.retention(0.02), m_smoothed);
    if (parameters.mono == SplitParameters::MonoMethod::Decay)
        predictFromDecay();
    else
        leaveUnexplained();

    // The Wiener filter (33) for one channel.
    const float beta = parameters.directBeta();
    forEachIndex(m_gain.size(), [&](int k) {
        const float ambient = minOf(m_ambientPower[k], 0.8F * m_smoothed[k]);
        const float directPower = m_smoothed[k] - ambient;
        m_gain[k] = directPower / (directPower + beta * ambient + tinyPower);
    });
    multiply(in, m_gain, direct);
}

/// Ambience is the tail of what sounded 60 ms and more ago, or else the steady floor. A held note is steady too, but
/// stands above the bins beside it, so those limit the estimate.
void MonoSplitter::predictFromDecay()
{
    const Samples earlier = m_past[m_oldest];
    smooth(earlier, m_framing.retention(0.15), m_tail);
    copy(m_smoothed, earlier);
    m_oldest = (m_oldest + 1) % m_past.channels();

    const float rise = 1 / m_framing.retention(0.8);
    forEachIndex(m_gain.size(), [&](int k) {
        const float risen = maxOf(m_floor[k] * rise, 0.003F * m_tail[k]);
        m_floor[k] = minOf(risen, m_tail[k]);
        m_gain[k] = maxOf(0.3F * m_tail[k], m_floor[k]);
    });
    const int last = m_framing.hop;
    for (int k = 0; k <= last; ++k) {
        const float beside = m_gain[std::max(0, k - 4)] + m_gain[std::min(last, k + 4)];
        m_ambientPower[k] = minOf(m_gain[k], 4 * beside);
    }
}

/// Ambience is what a low-rank non-negative factorisation of the magnitudes fails to explain. The factors minimise
/// the Kullback-Leibler divergence, and are learnt as the frames go by with a memory of three seconds.
void MonoSplitter::leaveUnexplained()
{
    m_bands.sum(m_power, m_magnitudes);
    for (float& magnitude : m_magnitudes)
        magnitude = std::sqrt(magnitude);
    const float total = sum(m_magnitudes);
    if (total < 1e-8F)
        return clear(m_ambientPower);

    const auto fit = [&] {
        std::ranges::fill(m_model, 1e-6F * total);
        for (int component = 0; component < factorizationRank; ++component)
            addScaled(m_bases[component], m_weights[component], m_model);
        for (std::size_t band = 0; band < m_ratio.size(); ++band)
            m_ratio[band] = m_magnitudes[band] / m_model[band];
    };
    std::ranges::fill(m_weights, total / factorizationRank);
    for (int pass = 0; pass < 8; ++pass) {
        fit();
        for (int component = 0; component < factorizationRank; ++component)
            m_weights[component] *= dot(m_bases[component], m_ratio);
    }
    fit();

    const float retention = m_framing.retention(3);
    for (int component = 0; component < factorizationRank; ++component) {
        const Samples basis = m_bases[component];
        const Samples numerator = m_numerators[component];
        if (!m_hasLearnt)
            scale(basis, total, numerator);
        for (std::size_t band = 0; band < basis.size(); ++band)
            numerator[band] =
                retention * numerator[band] + basis[band] * m_weights[component] * m_ratio[band] + 1e-7F * total;
        scale(numerator, 1 / sum(numerator), basis);
    }
    m_hasLearnt = true;

    for (std::size_t band = 0; band < m_ratio.size(); ++band)
        m_ratio[band] = minOf(1, square(m_model[band] - m_magnitudes[band]) / (square(m_magnitudes[band]) + tinyPower));
    m_bands.interpolate(m_ratio, m_gain);
    multiply(m_gain, m_smoothed, m_ambientPower);
}

} // namespace periphon::methods
