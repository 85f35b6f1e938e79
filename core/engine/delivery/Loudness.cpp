#include "engine/delivery/Loudness.h"

#include "base/Error.h"
#include "base/Units.h"
#include "dsp/simd/Denormals.h"

#include <ebur128.h>

#include <array>
#include <numeric>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

/// The windows move in steps this short so that they find a burst of their own length to 0.1 LU, as EBU Tech 3341 asks.
constexpr int meterStepMilliseconds = 10;
constexpr int stepsInTenth = 100 / meterStepMilliseconds;
constexpr int momentarySteps = 400 / meterStepMilliseconds;
constexpr int shortTermSteps = 3000 / meterStepMilliseconds;
constexpr double absoluteGate = 1e-7; // −70 LUFS

double meanPowerOf(std::span<const double> powers)
{
    return powers.empty() ? 0 : std::reduce(powers.begin(), powers.end()) / double(powers.size());
}

/// From the 10th to the 95th percentile of the short-term loudness, without what is 20 LU under its mean. libebur128
/// takes one value a second, where EBU Tech 3342 asks for ten.
double loudnessRangeOf(std::span<const double> tenths)
{
    constexpr std::size_t windowTenths = shortTermSteps / stepsInTenth;
    std::vector<double> powers;
    for (std::size_t first = 0; first + windowTenths <= tenths.size(); ++first)
        if (const double power = meanPowerOf(tenths.subspan(first, windowTenths)); power >= absoluteGate)
            powers.push_back(power);
    std::erase_if(powers, [gate = meanPowerOf(powers) / 100](double power) { return power < gate; });
    if (powers.empty())
        return 0;
    std::ranges::sort(powers);
    const auto percentile = [&](double share) { return powers[std::lround(share * double(powers.size() - 1))]; };
    return dbFromPower(percentile(0.95) / percentile(0.1));
}

} // namespace

struct LoudnessMeter::State {
    struct Destroy {
        void operator()(ebur128_state* meter) const { ebur128_destroy(&meter); }
    };

    std::unique_ptr<ebur128_state, Destroy> meter;
    /// The powers of the last three seconds. libebur128 would add up all their samples again for each reading.
    std::array<double, shortTermSteps> steps{};
    int stepsSinceTenth = 0;
    /// The powers of a whole file.
    std::vector<double> tenths;
};

std::vector<int> LoudnessMeter::weightsOf(const Format& format)
{
    std::vector<int> weights(format.channels(), format.isStream() ? EBUR128_CENTER : EBUR128_UNUSED);
    if (format.convention())
        weights.front() = EBUR128_CENTER;
    if (format.isStream())
        return weights;
    for (int channel = 0; channel < format.layout.size(); ++channel) {
        const Speaker& speaker = format.layout[channel];
        // BS.1770 weights loudspeakers from 60° to 120° that are less than 30° high.
        const bool aside =
            std::abs(speaker.elevation) < 30 && std::abs(std::abs(wrapDegrees(speaker.azimuth)) - 90) <= 30;
        weights[channel] = speaker.lfe ? EBUR128_UNUSED : aside ? EBUR128_LEFT_SURROUND : EBUR128_CENTER;
    }
    return weights;
}

LoudnessMeter::LoudnessMeter(const Format& format, int rate, Use use)
    : m_state(std::make_unique<State>()), m_use(use), m_channels(format.channels()),
      m_offsetDb(format.kind == Format::Kind::Fuma ? dbFromPower(2) : 0),
      m_stepFrames(rate * meterStepMilliseconds / 1000)
{
    if (m_channels > mostChannels)
        throw UsageError(
            Text::tr("loudness can be measured of %1 channels at most, not of %2").arg(mostChannels).arg(m_channels));

    m_state->meter.reset(ebur128_init(
        m_channels, rate, EBUR128_MODE_I | EBUR128_MODE_TRUE_PEAK | (use == Use::Live ? EBUR128_MODE_HISTOGRAM : 0)));
    if (!m_state->meter)
        throw std::bad_alloc();
    for (unsigned channel = 0; const int weight : weightsOf(format))
        ebur128_set_channel(m_state->meter.get(), channel++, weight);
}

LoudnessMeter::~LoudnessMeter() = default;

void LoudnessMeter::add(ConstSamples interleaved)
{
    const FlushDenormals flush;
    while (!interleaved.empty()) {
        const int frames = std::min(static_cast<int>(interleaved.size()) / m_channels, m_stepFrames - m_framesInStep);
        ebur128_add_frames_float(m_state->meter.get(), interleaved.data(), frames);
        interleaved = interleaved.subspan(frames * m_channels);
        m_framesInStep = (m_framesInStep + frames) % m_stepFrames;
        if (m_framesInStep == 0)
            update();
    }
    double highest = 0;
    for (int channel = 0; channel < m_channels; ++channel)
        if (double value = 0; ebur128_true_peak(m_state->meter.get(), channel, &value) == EBUR128_SUCCESS)
            highest = std::max(highest, value);
    m_truePeak = 20 * std::log10(highest);
}

Loudness LoudnessMeter::reading() const
{
    const bool live = m_use == Use::Live;
    return {live ? m_integrated.load() : integrate(),   m_shortTerm, m_highestShortTerm, m_truePeak, m_highestMomentary,
            live ? 0 : loudnessRangeOf(m_state->tenths)};
}

/// The dialogue's gate takes the place of BS.1770's relative one.
Loudness LoudnessMeter::readingWithDialogue(const std::function<bool(FrameCount)>& isDialogue) const
{
    const FrameCount tenthFrames = stepsInTenth * m_stepFrames;
    std::vector<double> spoken;
    int sounding = 0;
    for (FrameCount middle = tenthFrames / 2; const double power : m_state->tenths) {
        if (power >= absoluteGate) {
            ++sounding;
            if (isDialogue(middle))
                spoken.push_back(power);
        }
        middle += tenthFrames;
    }
    Loudness loudness = reading();
    loudness.dialogue = 10 * std::log10(meanPowerOf(spoken));
    loudness.dialogueShare = double(spoken.size()) / std::max(1, sounding);
    return loudness;
}

double LoudnessMeter::integrate() const
{
    double value = 0;
    ebur128_loudness_global(m_state->meter.get(), &value);
    return value + m_offsetDb;
}

void LoudnessMeter::update()
{
    double value = 0;
    ebur128_loudness_window(m_state->meter.get(), meterStepMilliseconds, &value);
    const std::span<double> steps = m_state->steps;
    std::shift_right(steps.begin(), steps.end(), 1);
    steps.front() = std::pow(10, (value + m_offsetDb) / 10);
    m_shortTerm = 10 * std::log10(meanPowerOf(steps));
    m_highestShortTerm = std::max<double>(m_highestShortTerm, m_shortTerm);
    m_highestMomentary =
        std::max<double>(m_highestMomentary, 10 * std::log10(meanPowerOf(steps.first(momentarySteps))));
    m_state->stepsSinceTenth = (m_state->stepsSinceTenth + 1) % stepsInTenth;
    if (m_state->stepsSinceTenth != 0)
        return;
    if (m_use == Use::Live) // of a file, integrating takes longer with every block
        m_integrated = integrate();
    else
        m_state->tenths.push_back(meanPowerOf(steps.first(stepsInTenth)));
}

} // namespace periphon::engine
