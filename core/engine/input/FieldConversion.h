#pragma once

#include "methods/dirac/FieldSource.h"
#include "methods/spot/SpotProcessor.h"
#include "scene/model/Source.h"

/// How the channels of a recording become AmbiX, or one signal.

namespace periphon::engine {

/// For B-format, A-format or an array.
space::FieldCapture captureOf(const scene::Recording& recording, const space::Tetrahedron& microphone);
methods::SpotProcessor::Capsules capsulesOf(const scene::Source& microphone, const space::Tetrahedron& tetrahedron);
/// For those, and for a DirAC stream.
methods::FieldSource::Setup fieldSourceOf(const scene::Recording& recording, const space::Tetrahedron& microphone,
                                          const dsp::Framing& framing);

/// From a feed's channels to AmbiX, as far as a matrix can do it.
dsp::GainMatrix plainField(const scene::Recording& recording, const space::Tetrahedron& microphone,
                           const dsp::Framing& framing);
/// From a feed's channels to a point source's one.
dsp::GainMatrix monoDownmix(const scene::Recording& recording, const space::Tetrahedron& microphone,
                            const dsp::Framing& framing);

} // namespace periphon::engine
