#include "methods/parametric/EarDecoder.h"

#include "base/Units.h"
#include "dsp/gain/GainMatrix.h"
#include "dsp/simd/Kernels.h"

#include <utility>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

float compensationGain(float alpha, float beta, const FilterEnergies& energies, float limit, std::optional<float> kept)
{
    const float rest = 1 - alpha - beta;
    if (alpha <= 0 || beta <= 0 || rest < 1e-4F)
        return 1;
    const float all = beta * rest * energies.left + alpha * rest * energies.right + alpha * beta * energies.centre;
    const float expectedLoss = 3 * alpha * beta * rest / ((alpha + beta) * rest + alpha * beta);
    const float trust =
        kept ? minOf(1, 1.25F * (1 - square(*kept)) / expectedLoss) : 1; // the margin is for ρ's coarse steps
    const float lost = trust * alpha * beta * rest * energies.residual;
    return minOf(limit, std::sqrt((all + tinyPower) / (maxOf(0, all - lost) + tinyPower)));
}

EarDecoder::EarDecoder(const Framing& framing, int partitions)
    : m_bands(cueBands(framing)), m_merged(framing), m_cues(m_bands.count()),
      m_sumFilters{Spectra(3, framing.bins()), Spectra(3, framing.bins())}, m_filters(m_sumFilters),
      m_frame(2, framing.bins()), m_earlySynthesizer(framing, earCount), m_early(earCount, framing.hop),
      m_tailEnergies(StreamChannels, m_bands.count()), m_tailGains(2, framing.bins()), m_work(framing.bins()),
      m_tailSynthesizer(framing, 2), m_tailInput(2, framing.hop), m_tails(2, ConvolverInput(framing.hop, partitions))
{
    m_bytes.reserve(256); // more than any rate's set
}

void EarDecoder::process(const Spectra& stream, std::span<const std::uint8_t> cueBytes, const HrtfSet& set,
                         const StreamDirections& directions, const ParametricParameters& parameters)
{
    const bool turned = m_set != &set || m_directions != directions || m_parameters.phase != parameters.phase;
    if (turned) {
        m_merged.aim(set, directions, parameters.phase);
        m_hasTails = m_merged.responses(FrontLeft).late[0] != nullptr;
        measureTails();
    }
    if (turned || m_parameters != parameters || !std::ranges::equal(m_bytes, cueBytes)) {
        m_set = &set;
        m_directions = directions;
        m_parameters = parameters;
        m_bytes.assign(cueBytes.begin(), cueBytes.end());
        unpackCues(m_bytes, m_cues);
        design(stream.channels() > 2);
    }

    m_frame.clear();
    for (int ear = 0; ear < earCount; ++ear)
        for (int channel = 0; channel < stream.channels(); ++channel)
            addProduct(stream[channel], m_filters[ear][channel], m_frame[ear]);
    m_earlySynthesizer.process(m_frame, m_early);
    if (!m_hasTails)
        return;
    for (const int side : {0, 1})
        multiply(stream[side], m_tailGains[side], m_frame[side]);
    m_tailSynthesizer.process(m_frame, m_tailInput);
}

void EarDecoder::design(bool hasResidual)
{
    using Compensation = ParametricParameters::Compensation;
    const float limit = gainFromDb(m_parameters.limitDb);
    for (int band = 0; band < m_bands.count(); ++band) {
        const Cues& cue = m_cues[band];
        std::array<FilterEnergies, earCount> energies;
        for (int ear = 0; ear < earCount; ++ear) {
            m_merged.get(ear, band, cue, m_sumFilters[ear]);
            const auto b = [&](int i) { return bandOf(m_sumFilters[ear][i], m_bands, band); };
            const Spectrum residual =
                bandOf(m_filters[ear][2], m_bands, band); // b3 − b1 − b2, as c gains what l and r lose
            copy(b(2), residual);
            addScaled(b(0), -1, residual);
            addScaled(b(1), -1, residual);
            energies[ear] = {realProduct(b(0), b(0)), realProduct(b(1), b(1)), realProduct(b(2), b(2)),
                             realProduct(residual, residual)};
        }
        if (m_parameters.compensation == Compensation::Common) { // (28)
            const auto& [first, second] = energies;
            energies.fill({first.left + second.left, first.right + second.right, first.centre + second.centre,
                           first.residual + second.residual});
        }

        const bool compensates = m_parameters.compensation != Compensation::Off;
        const std::optional<float> kept = m_parameters.conservative ? std::optional(cue.kept) : std::nullopt;
        const float lossFactor = m_parameters.lossFactor == ParametricParameters::LossFactor::Always ? 1 / cue.kept : 1;
        for (int ear = 0; ear < earCount; ++ear) {
            const float gain = hasResidual   ? 1
                               : compensates ? compensationGain(cue.alpha, cue.beta, energies[ear], limit, kept)
                                             : lossFactor;
            for (const int side : {0, 1}) { // (7)
                const Spectrum filter = bandOf(m_filters[ear][side], m_bands, band);
                scale(bandOf(m_sumFilters[ear][side], m_bands, band), gain, filter);
                addScaled(bandOf(m_filters[ear][2], m_bands, band), gain * (side == 0 ? cue.alpha : cue.beta), filter);
            }
        }
        for (int side = 0; side < 2 && m_hasTails; ++side)
            std::ranges::fill(m_tailGains[side].subspan(m_bands.firstBin(band), m_bands.width(band)),
                              tailGain(side, band));
    }
}

void EarDecoder::measureTails()
{
    for (const int channel : {FrontLeft, FrontRight, FrontCentre, BackLeft, BackRight}) {
        const EarFilters& responses = m_merged.responses(channel);
        if (std::exchange(m_measuredTails[channel], responses.late[0]) == responses.late[0] || !m_hasTails)
            continue;
        clear(m_work);
        for (const Spectra* tail : responses.late)
            for (int partition = 0; partition < tail->channels(); ++partition)
                addPower((*tail)[partition], 1, m_work);
        m_bands.sum(m_work, m_tailEnergies[channel]);
    }
}

/// For unrelated l, r and c, the share of c in z1 is α/(1 − β). Each side carries half of the centre channel's tail.
float EarDecoder::tailGain(int side, int band) const
{
    const Cues& cue = m_cues[band];
    const float centre =
        clampTo((side == 0 ? cue.alpha : cue.beta) / maxOf(1e-3F, 1 - (side == 0 ? cue.beta : cue.alpha)), 0, 1);
    const auto energy = [&](int channel, float weight) { return square(weight) * m_tailEnergies[channel][band]; };
    const float own =
        (energy(FrontLeft + side, cue.sides[side].first()) + energy(BackLeft + side, cue.sides[side].second())) /
        cue.sumPower(side);
    return minOf(4, std::sqrt(std::lerp(own, energy(FrontCentre, cue.centre.first()), centre) /
                              (energy(FrontLeft + side, 1) + 1e-30F)));
}

void EarDecoder::addLate(float fromGain, float toGain, Fft& fft, ConvolverOutput& ears)
{
    for (int side = 0; side < 2 && m_hasTails; ++side) {
        const Samples block = Samples(m_work).first(m_tailInput.frames());
        clear(block);
        addRamped(m_tailInput[side], fromGain, toGain, RampShape::Eased, block);
        m_tails[side].push(block, fft);
        for (int ear = 0; ear < earCount; ++ear) {
            const Spectra* tail = m_merged.responses(FrontLeft + side).late[ear];
            const Spectra* before = std::exchange(m_playedTails[side][ear], tail);
            const bool changed = before != nullptr && before != tail;
            m_tails[side].addFiltered(*tail, changed ? ears.entering(ear) : ears.steady(ear));
            if (changed)
                m_tails[side].addFiltered(*before, ears.leaving(ear));
        }
    }
}

} // namespace periphon::methods
