#pragma once

#include "Fuzzer.h"
#include "dsp/simd/Kernels.h"
#include "engine/offline/OfflineRender.h"
#include "support/Namespaces.h"

namespace periphon::fuzz {

inline void playTheStart(const Scene& scene, const Format& output, int blocks)
{
    OfflineRender render(scene, output);
    for (int count = 0; count < blocks; ++count) {
        const AudioBuffer& block = render.next();
        for (int channel = 0; channel < block.channels(); ++channel)
            require(std::isfinite(sum(block[channel])), "every sample is finite");
    }
}

} // namespace periphon::fuzz
