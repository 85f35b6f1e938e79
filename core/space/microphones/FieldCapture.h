#pragma once

#include "space/microphones/FieldInput.h"

#include <optional>

namespace periphon::space {

/// How the channels of a recording hold a sound field: as B-format, as an array's capsules, or else as A-format.
struct FieldCapture {
    int channels = fieldChannels;
    std::optional<Convention> convention = Convention::Ambix;
    std::vector<Vector3> arrayCapsules = {};
    Tetrahedron tetrahedron = {};

    /// Of B-format, only the first order is read.
    int usedChannels() const { return convention ? std::min(channels, fieldChannels) : channels; }

    FieldInput input(const dsp::Framing& framing) const
    {
        if (convention)
            return {*convention, channels};
        return arrayCapsules.empty() ? FieldInput(tetrahedron, framing) : FieldInput(arrayCapsules, framing);
    }

    bool operator==(const FieldCapture&) const = default;
};

} // namespace periphon::space
