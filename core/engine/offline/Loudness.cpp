#include "engine/offline/Loudness.h"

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

struct LoudnessMeter::State {
    struct Destroy {
        void operator()(ebur128_state* meter) const { ebur128_destroy(&meter); }
    };

    std::unique_ptr<ebur128_state, Destroy> meter;
    /// The powers of the last three seconds. libebur128 would add up all their samples again for each reading.
    std::array<double, 30> tenths{};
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
      m_offsetDb(format.kind == Format::Kind::Fuma ? dbFromPower(2) : 0), m_tenthFrames((rate + 5) / 10)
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
        const int frames = std::min(static_cast<int>(interleaved.size()) / m_channels, m_tenthFrames - m_framesInTenth);
        ebur128_add_frames_float(m_state->meter.get(), interleaved.data(), frames);
        interleaved = interleaved.subspan(frames * m_channels);
        m_framesInTenth = (m_framesInTenth + frames) % m_tenthFrames;
        if (m_framesInTenth == 0)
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
    return {m_use == Use::Live ? m_integrated.load() : integrate(), m_shortTerm, m_highestShortTerm, m_truePeak};
}

double LoudnessMeter::integrate() const
{
    double value = 0;
    ebur128_loudness_global(m_state->meter.get(), &value);
    return value + m_offsetDb;
}

void LoudnessMeter::update()
{
    if (m_use == Use::Live) // of a file, it takes longer with every block
        m_integrated = integrate();
    double value = 0;
    ebur128_loudness_window(m_state->meter.get(), 100, &value);
    auto& tenths = m_state->tenths;
    std::shift_right(tenths.begin(), tenths.end(), 1);
    tenths.front() = std::pow(10, value / 10);
    m_shortTerm = 10 * std::log10(std::reduce(tenths.begin(), tenths.end()) / double(tenths.size())) + m_offsetDb;
    m_highestShortTerm = std::max<double>(m_highestShortTerm, m_shortTerm);
}

} // namespace periphon::engine
