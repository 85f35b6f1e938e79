#include "methods/parametric/EarDecoder.h"

#include "base/Units.h"
#include "dsp/gain/GainMatrix.h"
#include "dsp/simd/Kernels.h"
#include "methods/parametric/SpeakerDecoder.h"

#include <utility>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// A record has 115 bytes at most, at any rate. With room for it, keeping one never allocates.
constexpr int longestCueRecord = 256;
/// ρ is stored in steps of 4 %, so up to a quarter more than it says may have been lost.
constexpr float keptMargin = 1.25F;
/// A front loudspeaker's tail that is much weaker than the others is raised by 12 dB at most, as it would be noise.
constexpr float highestTailGain = 4;

} // namespace

float compensationGain(float alpha, float beta, const FilterEnergies& energies, float limit, std::optional<float> kept)
{
    const float rest = 1 - alpha - beta;
    if (alpha <= 0 || beta <= 0 || rest < 1e-4F)
        return 1;
    const float all = beta * rest * energies.left + alpha * rest * energies.right + alpha * beta * energies.centre;
    const float expectedLoss = 3 * alpha * beta * rest / ((alpha + beta) * rest + alpha * beta);
    const float trust = kept ? minOf(1, keptMargin * (1 - square(*kept)) / expectedLoss) : 1;
    const float lost = trust * alpha * beta * rest * energies.residual;
    return minOf(limit, std::sqrt((all + tinyPower) / (maxOf(0, all - lost) + tinyPower)));
}

EarDecoder::EarDecoder(const Setup& setup)
    : m_bands(cueBands(setup.framing)), m_analyzer(setup.framing, setup.channels),
      m_stream(setup.channels, setup.framing.bins()), m_merged(setup.framing), m_head(setup.head),
      m_cues(m_bands.count()), m_sumFilters{Spectra(3, m_stream.bins()), Spectra(3, m_stream.bins())},
      m_filters(m_sumFilters), m_frame(2, m_stream.bins()), m_earlySynthesizer(setup.framing, earCount),
      m_ears(earCount, setup.framing.hop), m_downmix(2, setup.framing.hop), m_nextDownmix(m_downmix),
      m_sums(3, m_stream.bins()), m_tailEnergies(StreamChannels, m_bands.count()), m_tailGains(2, m_stream.bins()),
      m_work(m_stream.bins()), m_tailSynthesizer(setup.framing, 2), m_tailInput(2, setup.framing.hop),
      m_tails(2, ConvolverInput(setup.framing.hop, setup.head->partitions())), m_fft(setup.framing.size()),
      m_tailSums(setup.framing.hop, earCount)
{
    m_bytes.reserve(longestCueRecord);
}

Timing EarDecoder::timing(const Setup& setup, const Parameters& /*parameters*/)
{
    return {.latencyFrames = setup.framing.hop,
            .tailFrames = setup.framing.size() + setup.head->partitions() * setup.framing.hop};
}

void EarDecoder::process(const AudioBuffer& in, const Parameters& parameters)
{
    const bool isFirst = !std::exchange(m_started, true);
    const bool turned =
        isFirst || m_directions != parameters.directions || m_parameters.phase != parameters.parametric.phase;
    if (turned) {
        m_merged.aim(*m_head, parameters.directions, parameters.parametric.phase);
        m_hasTails = m_merged.responses(FrontLeft).late[0] != nullptr;
        measureTails();
    }
    if (turned || m_parameters != parameters.parametric || !std::ranges::equal(m_bytes, parameters.cueRecord)) {
        m_directions = parameters.directions;
        m_parameters = parameters.parametric;
        m_bytes.assign(parameters.cueRecord.begin(), parameters.cueRecord.end());
        unpackCues(m_bytes, m_cues);
        design(m_stream.channels() > 2);
    }

    std::swap(m_downmix, m_nextDownmix);
    for (const int side : {0, 1})
        copy(in[side], m_nextDownmix[side]);

    m_analyzer.process(in, m_stream);
    m_frame.clear();
    for (int ear = 0; ear < earCount; ++ear)
        for (int channel = 0; channel < m_stream.channels(); ++channel)
            addProduct(m_stream[channel], m_filters[ear][channel], m_frame[ear]);
    m_earlySynthesizer.process(m_frame, m_ears);
    if (!m_hasTails)
        return;
    for (const int side : {0, 1})
        multiply(m_stream[side], m_tailGains[side], m_frame[side]);
    m_tailSynthesizer.process(m_frame, m_tailInput);
    // The first frame completes the hop before the sound began, which must not ring on in the room.
    if (!isFirst)
        addTails();
}

void EarDecoder::reset()
{
    m_started = false;
    m_analyzer.reset();
    m_earlySynthesizer.reset();
    m_tailSynthesizer.reset();
    for (ConvolverInput& tail : m_tails)
        tail.reset();
    m_playedTails = {};
    m_ears.clear();
    m_downmix.clear();
    m_nextDownmix.clear();
}

std::array<float, StreamChannels> EarDecoder::channelPowers()
{
    predictSums(m_stream, m_cues, m_bands, m_sums);
    std::array<float, StreamChannels> powers{};
    for (int band = 0; band < m_bands.count(); ++band) {
        const auto share = [&](int sum, float weight, PowerRatio ratio, int first, int second) {
            const ConstSpectrum part = bandOf(m_sums[sum], m_bands, band);
            const float power = weight * realProduct(part, part);
            powers[first] += power * square(ratio.first());
            powers[second] += power * square(ratio.second());
        };
        const Cues& cue = m_cues[band];
        share(0, 1, cue.sides[0], FrontLeft, BackLeft);
        share(1, 1, cue.sides[1], FrontRight, BackRight);
        share(2, 2, cue.centre, FrontCentre, LowFrequency); // c is 3 dB under the sum of its channels
    }
    return powers;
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
        if (m_hasTails)
            for (const int side : {0, 1})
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
    return minOf(highestTailGain, std::sqrt(std::lerp(own, energy(FrontCentre, cue.centre.first()), centre) /
                                            (energy(FrontLeft + side, 1) + 1e-30F)));
}

void EarDecoder::addTails()
{
    for (const int side : {0, 1}) {
        m_tails[side].push(m_tailInput[side], m_fft);
        for (int ear = 0; ear < earCount; ++ear) {
            const Spectra* tail = m_merged.responses(FrontLeft + side).late[ear];
            const Spectra* before = std::exchange(m_playedTails[side][ear], tail);
            const bool changed = before != nullptr && before != tail;
            m_tails[side].addFiltered(*tail, m_tailSums.sum(ear, changed ? Fade::In : Fade::None));
            if (changed)
                m_tails[side].addFiltered(*before, m_tailSums.sum(ear, Fade::Out));
        }
    }
    m_tailSums.finish(m_fft, m_ears);
}

} // namespace periphon::methods
