#include "engine/render/Activity.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;

void Activity::clear()
{
    dsp::clear(speakers);
    halo = {};
    ears = {};
    diffuse = peak = 0;
}

void Activity::add(const Activity& other)
{
    addScaled(other.speakers, 1, speakers);
    addScaled(other.halo, 1, halo);
    addScaled(other.ears, 1, ears);
    diffuse += other.diffuse;
    peak = std::max(peak, other.peak);
}

void Activity::addDirect(double azimuth, float power)
{
    halo[std::lround((wrapDegrees(azimuth) / 360 + 1) * haloSectors) % haloSectors] += power;
}

void Activity::addChannels(const AudioBuffer& audio, const Layout& layout, float gain)
{
    for (int channel = 0; channel < layout.size(); ++channel)
        if (!layout[channel].lfe)
            addDirect(layout[channel].azimuth, square(gain) * meanSquare(audio[channel]));
}

} // namespace periphon::engine
