#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Panner.h"

namespace periphon::space {

/// Sends a bed's channels to loudspeakers as they are. A channel goes to the loudspeaker with its label; one that has
/// none is folded as in ITU-R BS.775, or else panned. LFE goes to LFE, or nowhere.
dsp::GainMatrix routeChannels(const Layout& from, const Panner& to);

/// A different channel of a device for each of the layout's: the one with its label, or for a surround of 5.1 a side.
/// If any has none, they take the device's channels in order.
std::vector<int> placeChannels(const Layout& layout, const Layout& device);

/// Whether there are more loudspeakers than the bed has channels for.
bool needsUpmix(const Layout& from, const Layout& to);

} // namespace periphon::space
