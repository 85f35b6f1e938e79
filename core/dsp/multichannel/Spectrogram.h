#pragma once

#include "dsp/buffer/Spectra.h"

namespace periphon::dsp {

/// Some seconds of several channels' spectra, for statistics over time. It has one element for each bin, whose rows
/// are the channels and run over the frames.
using Spectrogram = std::vector<Spectra>;

/// `count` values of a row, from `first` on.
template <typename Row>
Row partOf(Row row, int first, int count)
{
    return {row.re.subspan(first, count), row.im.subspan(first, count)};
}

} // namespace periphon::dsp
