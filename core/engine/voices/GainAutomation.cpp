#include "engine/voices/GainAutomation.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

/// A straight line in decibels multiplies the gain by the same factor at each frame.
void fillLine(double fromDb, double toDb, Samples gains)
{
    if (fromDb == toDb)
        return (void)std::ranges::fill(gains, faderGain(fromDb));
    const double stepDb = (toDb - fromDb) / double(gains.size() - 1);
    const double factor = std::pow(10.0, stepDb / 20);
    double gain = std::pow(10.0, fromDb / 20);
    for (std::size_t frame = 0; frame < gains.size(); ++frame) {
        gains[frame] = fromDb + stepDb * double(frame) > silenceDb ? float(gain) : 0;
        gain *= factor;
    }
}

} // namespace

void sampleGains(const GainEnvelope& envelope, const TimeMap& time, FrameCount first, int rate, Samples gains)
{
    time.forEachRun(first, static_cast<int>(gains.size()), [&](int runOffset, int runFrames, FrameCount sceneFrame) {
        envelope.forEachLine(sceneFrame, runFrames, rate, [&](int offset, int frames, double fromDb, double toDb) {
            fillLine(fromDb, toDb, gains.subspan(runOffset + offset, frames));
        });
    });
}

ConstSamples GainAutomation::gainsOfHop(const GainEnvelope& envelope, bool edited, const TimeMap& time,
                                        FrameCount first, int rate)
{
    const float step =
        edited && m_latestGain ? *m_latestGain - faderGain(envelope.atFrame(time.sceneFrame(first - 1), rate)) : 0;
    if (envelope.empty() && step == 0) {
        m_latestGain = 1;
        return {};
    }
    sampleGains(envelope, time, first, rate, m_gains);
    if (step != 0)
        addRamped(m_ones, step, 0, RampShape::Eased, m_gains);
    m_latestGain = m_gains.back();
    return m_gains;
}

} // namespace periphon::engine
