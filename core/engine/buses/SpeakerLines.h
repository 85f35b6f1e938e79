#pragma once

#include "dsp/filter/DelayLine.h"
#include "engine/render/Mix.h"

namespace periphon::engine {

/// Gives each loudspeaker its own delay and gain.
class SpeakerLines {
public:
    struct Setup {
        int rate = 0;
        int blockFrames = 0;
        int speakers = 0;

        bool operator==(const Setup&) const = default;
    };

    struct Trim {
        float gain = 1;
        int delayFrames = 0;

        bool operator==(const Trim&) const = default;
    };

    explicit SpeakerLines(const Setup& setup);

    /// Changes the loudspeakers' bus in place.
    void process(std::span<const Trim> trims, Mix& mix);

private:
    std::vector<dsp::DelayLine> m_lines;
    std::vector<HopRamp<Trim>> m_trims;
    dsp::Floats m_delayed;
};

} // namespace periphon::engine
