#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Panner.h"

namespace periphon::space {

/// Sends a bed's channels to loudspeakers as they are. A channel goes to the loudspeaker with its label; one that has
/// none is folded as in ITU-R BS.775 and BS.2127, or else panned. LFE goes to LFE, or nowhere.
dsp::GainMatrix routeChannels(const Layout& from, const Panner& to);

/// Chooses a different channel of the device for each of the layout's. That is the one with the same label, but Ls and
/// Rs may take the side channels. If any finds none, all take the device's channels in order.
std::vector<int> placeChannels(const Layout& layout, const Layout& device);

/// Whether there are more loudspeakers than the bed has channels for.
bool needsUpmix(const Layout& from, const Layout& to);

} // namespace periphon::space
