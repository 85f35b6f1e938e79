#include "methods/dereverb/PredictionEvidence.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "methods/dereverb/RoomGate.h"

#include <algorithm>
#include <cmath>

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

double shareBetween(double value, double low, double high)
{
    return std::clamp((value - low) / (high - low), 0.0, 1.0);
}

} // namespace

void PredictionEvidence::add(double hz, const Spectra& rows, double predictedPower)
{
    constexpr double lowestSpatialHz = 2000;
    constexpr double highestSpatialHz = 7000;
    const int channels = rows.channels();
    double power = 0;
    for (int i = 0; i < channels; ++i)
        power += dot(rows[i].re, rows[i].re) + dot(rows[i].im, rows[i].im);
    if (hz < lowestVoiceHz || !(power > tinyPower))
        return;

    // The squares of the covariance, over that of its trace, sum to 1 for one source and to 1/N for diffuse sound.
    double inPhase = 0;
    double outOfPhase = 0;
    for (int i = 0; i < channels; ++i) {
        for (int j = 0; j <= i; ++j) {
            const double times = i == j ? 1 : 2;
            inPhase += times * square((dot(rows[i].re, rows[j].re) + dot(rows[i].im, rows[j].im)) / power);
            outOfPhase += times * square((dot(rows[i].im, rows[j].re) - dot(rows[i].re, rows[j].im)) / power);
        }
    }
    const double coherence =
        channels > 1 ? std::sqrt(std::max(0.0, (channels * (inPhase + outOfPhase) - 1) / (channels - 1))) : 1;
    m_heardPower += power;
    m_predictedPower += predictedPower;
    m_diffusePower += (1 - coherence) * power;
    if (hz < lowestSpatialHz || hz > highestSpatialHz)
        return;
    ++m_bins;
    m_predictedShares += predictedPower / power;
    m_outOfPhaseShares += outOfPhase;
    m_diffuseShares += 1 - coherence;
}

void PredictionEvidence::add(const PredictionEvidence& other, double weight)
{
    m_heardPower += weight * other.m_heardPower;
    m_predictedPower += weight * other.m_predictedPower;
    m_diffusePower += weight * other.m_diffusePower;
    m_bins += weight * other.m_bins;
    m_predictedShares += weight * other.m_predictedShares;
    m_diffuseShares += weight * other.m_diffuseShares;
    m_outOfPhaseShares += weight * other.m_outOfPhaseShares;
}

PredictionEvidence::Levels PredictionEvidence::levels() const
{
    const double bins = m_bins + tinyPower;
    return {dbFromPower(m_predictedPower / (m_heardPower + tinyPower)), dbFromPower(m_predictedShares / bins),
            dbFromPower(m_diffusePower / (m_heardPower + tinyPower)), dbFromPower(m_diffuseShares / bins)};
}

/// How much of what is predicted comes from all around, as a room does. The rest is in the voice's own place.
double PredictionEvidence::Levels::fromAround() const
{
    // A voice 10 dB above its room gives less than the first figure, and one level with it the second or more, even
    // between capsules that are 2 cm apart. In a fainter room, as much can be predicted as is diffuse.
    constexpr double faintDb = -9.5;
    constexpr double strongDb = -7.5;
    // Close capsules hear no diffuse bass, and a room with soft walls has little treble, so either will do.
    const double mostDiffuseDb = std::max(diffuseDb, diffuseTrebleDb);
    const double excessDb = std::max({0.0, predictedDb - mostDiffuseDb, predictedTrebleDb - mostDiffuseDb});
    return std::max(shareBetween(mostDiffuseDb, faintDb, strongDb), std::pow(10.0, -excessDb / 5));
}

/// A voice predicts about a tenth of itself, and so does music, so a prediction must be well above that to be trusted.
double PredictionEvidence::Levels::trust(double bonusDb) const
{
    // A voice 10 dB above its room gives less than the first figure of each pair, and one level with it the second.
    constexpr double faintDb = -9.2;
    constexpr double strongDb = -6.3;
    constexpr double faintTrebleDb = -8;
    constexpr double strongTrebleDb = -5;
    const double strength = std::max(shareBetween(predictedDb + bonusDb, faintDb, strongDb),
                                     shareBetween(predictedTrebleDb, faintTrebleDb, strongTrebleDb));
    // A faint prediction gets the gain that did best on voices with a little room of their own. It gets less where the
    // diffuse sound is mostly not predicted: a room gives -2 dB or more, and music under a voice -7 dB.
    constexpr double faintGain = 0.45;
    constexpr double musicDb = -7;
    constexpr double roomDb = -3;
    return std::lerp(faintGain * shareBetween(predictedTrebleDb - diffuseTrebleDb, musicDb, roomDb), 1.0, strength);
}

float PredictionEvidence::gain() const
{
    constexpr double mostOutOfPhaseIfPanned = 0.04; // A delay between channels 8 dB apart gives 0.12.
    constexpr double lessInOnePlaceDb = 5;          // So much less can be predicted of a room in mono.
    const Levels found = levels();
    // A voice that is panned may have its room in the same place. Spaced microphones never hear it there.
    const bool isPanned = m_outOfPhaseShares <= mostOutOfPhaseIfPanned * m_bins;
    // It is there if hardly any of the whole sound is diffuse: under a quarter of what is predicted.
    const double inOnePlace = 1 - shareBetween(m_diffusePower / (m_predictedPower + tinyPower), 0.1, 0.25);
    const double gain = isPanned ? found.trust(inOnePlace * lessInOnePlaceDb) : found.trust(0) * found.fromAround();
    return std::isfinite(gain) ? float(gain) : 0;
}

} // namespace periphon::methods
