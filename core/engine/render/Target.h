#pragma once

#include "engine/render/StateCache.h"
#include "scene/model/Scene.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon::engine {

/// Where the parts of a plan leave their sound.
enum class Bus {
    Speakers, ///< the loudspeakers that beds play on
    Sphere,   ///< for headphones: a dense set of loudspeakers, on which fields and the room are decoded
    Diffuse,  ///< like Target::fieldBus(), to which it is added through decorrelators
    Ambix,
    Send, ///< to the room: W, Y, Z and X, then the pressure
    Head, ///< filtered for the ears, but not yet equalised
    Ears, ///< binaural already
};
inline constexpr int busCount = 7;
inline constexpr int sendPressure = 4;

/// A layout with what is needed to play on it.
struct SpeakerSetup {
    explicit SpeakerSetup(const space::Layout& layout) : panner(layout), linear(space::linearDecoder(panner)) {}

    const space::Layout& layout() const { return panner.layout(); }

    space::Panner panner;
    dsp::GainMatrix linear;
};

struct RenderOptions {
    scene::Format output;
    bool live = false;     ///< measures levels, heeds the loudspeakers' mute and solo, and reads further ahead
    bool original = false; ///< every recording as it is, for comparison
    std::optional<int> testedSpeaker = {}; ///< plays a test noise, and nothing else does
    bool once = false;   ///< no other scene will use the cache, so only the HRTFs that this one needs are prepared
    int spareBlocks = 0; ///< how much further the feeds may be filled than the block being rendered

    bool operator==(const RenderOptions&) const = default;
};

/// What a scene is rendered to. A stream is rendered as AmbiX, 5.1 or 3.0, and encoded when it is written.
struct Target {
    /// `cache` keeps what takes long to make. This may read a SOFA file.
    Target(const scene::Scene& scene, RenderOptions options, StateCache& cache);

    bool isBinaural() const { return head != nullptr; }
    bool isAmbisonic() const { return !options.output.isBed(); }
    bool hasSphere() const { return fields != speakers; }
    Bus fieldBus() const { return hasSphere() ? Bus::Sphere : Bus::Speakers; }
    int channels(Bus bus) const;
    int outputChannels() const;

    /// Whether one renderer can go on from a plan for this target to a plan for the other.
    bool sameShape(const Target& other) const;

    RenderOptions options;
    dsp::Framing framing;
    std::shared_ptr<const SpeakerSetup> speakers;
    std::shared_ptr<const SpeakerSetup> fields;
    std::shared_ptr<const space::HrtfSet> head;
};

} // namespace periphon::engine
