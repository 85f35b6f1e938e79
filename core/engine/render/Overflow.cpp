#include "engine/render/Overflow.h"

#include "dsp/simd/Kernels.h"

#include <cmath>

namespace periphon::engine {

using namespace base;
using namespace dsp;

bool hasOverflowed(const AudioBuffer& sound)
{
    float power = 0;
    for (int channel = 0; channel < sound.channels(); ++channel)
        power += dot(sound[channel], sound[channel]);
    return !std::isfinite(power);
}

Text overflowAt(Seconds seconds)
{
    return Text::tr("the sound overflows at %1 s: a recording or a gain there is far too loud")
        .arg(std::round(10 * seconds) / 10);
}

} // namespace periphon::engine
