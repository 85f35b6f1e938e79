#pragma once

#include "io/setup/sofa/NetCdf.h"

namespace periphon::io {

/// Gives a SOFA set that holds spectra or second-order sections the Data.IR and Data.SamplingRate that are equal to
/// them. Returns why that cannot be done, or nothing.
base::Text addImpulseResponses(NetCdfVariables& set);

} // namespace periphon::io
