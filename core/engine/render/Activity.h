#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "space/speakers/Layout.h"

namespace periphon::engine {

/// What meters and the canvas show of one hop. All values are mean squares.
struct Activity {
    static constexpr int haloSectors = 72;

    explicit Activity(int speakerCount = 0) : speakers(speakerCount) {}

    void clear();
    void add(const Activity& other);
    void addDirect(double azimuth, float power);

    /// Adds each channel as direct sound from its loudspeaker's direction.
    void addChannels(const dsp::AudioBuffer& audio, const space::Layout& layout, float gain);

    /// On headphones, these are what the loudspeakers would play.
    std::vector<float> speakers;

    /// Direct sound by azimuth; sector n lies n·360°/haloSectors to the left.
    std::array<float, haloSectors> halo{};
    float diffuse = 0;
    std::array<float, 2> ears{};
    float peak = 0; ///< the largest sample of the output
};

} // namespace periphon::engine
