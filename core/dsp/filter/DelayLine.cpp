#include "dsp/filter/DelayLine.h"

#include "dsp/gain/GainMatrix.h"
#include "dsp/simd/Kernels.h"

#include <hwy/cache_control.h>

namespace periphon::dsp {

void DelayLine::write(ConstSamples run)
{
    while (!run.empty()) {
        const int count = std::min(static_cast<int>(run.size()), period() - m_next);
        std::copy_n(run.begin(), count, m_ring.begin() + m_next);
        if (m_next < m_longestRun)
            std::copy_n(run.begin(), std::min(count, m_longestRun - m_next), m_ring.begin() + period() + m_next);
        m_next = (m_next + count) % period();
        run = run.subspan(count);
    }
}

ConstSamples DelayLine::past(int age, int count) const
{
    return ConstSamples(m_ring).subspan((m_next - age + period()) % period(), count);
}

void DelayLine::prefetch(int age, int count) const
{
    constexpr int perCacheLine = 16;
    const ConstSamples run = past(age, count);
    for (int n = 0; n < count; n += perCacheLine)
        hwy::Prefetch(&run[n]);
}

void DelayLine::addDelayed(int previousDelay, int delay, const Slice& crossFade, Samples out) const
{
    const int count = static_cast<int>(out.size());
    if (previousDelay == delay)
        return addScaled(past(count + delay, count), 1, out);
    addRamped(past(count + previousDelay, count), 1, 0, RampShape::Eased, crossFade, out);
    addRamped(past(count + delay, count), 0, 1, RampShape::Eased, crossFade, out);
}

} // namespace periphon::dsp
