#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "space/geometry/Geometry.h"

namespace periphon::demo {

/// A room with six flat walls, whose sound is made of image sources (Allen and Berkley).
struct Shoebox {
    space::Vector3 lowCorner;
    space::Vector3 highCorner;
    double reverbSeconds;

    /// Adds to `field` what an AmbiX microphone that faces the front records of a sound, which has its own level at 1
    /// m.
    void record(dsp::ConstSamples sound, const space::Vector3& source, const space::Vector3& microphone,
                dsp::AudioBuffer& field) const;
};

} // namespace periphon::demo
