#pragma once

#include "dsp/buffer/Slice.h"
#include "engine/render/StateCache.h"
#include "engine/slow/SlowJob.h"
#include "scene/model/Scene.h"
#include "space/hrtf/HrtfSet.h"

namespace periphon::engine {

/// Where the parts of a plan leave their sound.
enum class Bus {
    Speakers, ///< the loudspeakers that beds play on
    Sphere,   ///< for headphones: a dense set of loudspeakers, on which fields and the room are decoded
    Diffuse,  ///< has the channels of Target::fieldBus(), and is added to that through decorrelators
    Ambix,
    Send, ///< the room's input
    Head, ///< filtered for the ears, but not yet equalised
    Ears, ///< binaural already
};
inline constexpr int busCount = 7;

/// A layout with what is needed to play on it.
struct SpeakerSetup {
    explicit SpeakerSetup(const space::Layout& layout) : panner(layout), linear(space::linearDecoder(panner)) {}

    const space::Layout& layout() const { return panner.layout(); }

    space::Panner panner;
    dsp::GainMatrix linear;
};

struct RenderOptions {
    static constexpr int shortestBlockFrames = 64;

    scene::Format output;
    bool live = false;     ///< measures levels, heeds the loudspeakers' mute and solo, and reads further ahead
    bool original = false; ///< plays every recording as it is, for comparison
    std::optional<int> testedSpeaker = {}; ///< That loudspeaker plays a test noise, and all sources are silent.
    bool once = false; ///< no other scene will use the cache, so only the HRTFs that this one needs are prepared
    int spareHops = 0; ///< how much further the feeds may be filled than the hop being rendered
    /// A power of two from shortestBlockFrames on. By default, and at most, a block is one hop.
    std::optional<int> blockFrames = {};
    SlowReach analysisReach = {.ahead = 1};

    bool operator==(const RenderOptions&) const = default;
};

/// What a scene is rendered to. A stream is rendered as AmbiX, 5.1 or 3.0, and encoded when it is written.
struct Target {
    /// `cache` keeps what takes long to make. This may read a SOFA file.
    Target(const scene::Scene& scene, RenderOptions options, StateCache& cache);

    int blockFrames() const { return std::min(options.blockFrames.value_or(framing.hop), framing.hop); }
    dsp::BlockSizes sizes() const { return {blockFrames(), framing.hop}; }
    bool hasShortBlocks() const { return blockFrames() < framing.hop; }

    bool isBinaural() const { return head != nullptr; }
    bool isAmbisonic() const { return !options.output.isBed(); }
    bool hasSphere() const { return fields != speakers; }
    Bus fieldBus() const { return hasSphere() ? Bus::Sphere : Bus::Speakers; }
    int channels(Bus bus) const;
    int outputChannels() const;

    /// Whether one renderer can go on from a plan for this target to a plan for the other.
    bool sameShape(const Target& other) const;
    bool operator==(const Target&) const = default;

    RenderOptions options;
    dsp::Framing framing;
    std::shared_ptr<const SpeakerSetup> speakers;
    std::shared_ptr<const SpeakerSetup> fields;
    std::shared_ptr<const space::HrtfSet> head;
};

} // namespace periphon::engine
