#pragma once

#include "dsp/gain/GainMatrix.h"
#include "space/speakers/Layout.h"

namespace periphon::space {

/// Folds a height, a bottom or a wide channel into loudspeakers that lack it, as the direct-speakers rules of the EBU's
/// ADM renderer (ITU-R BS.2127) do. Returns false, and leaves the gains alone, if no rule applies. The rules go by
/// labels, so none applies to a layout with a loudspeaker whose label is not a standard one.
bool foldByRule(const Speaker& channel, const Layout& to, dsp::Samples gains);

} // namespace periphon::space
