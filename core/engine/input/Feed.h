#pragma once

#include "dsp/spectral/Framing.h"
#include "engine/input/TrackReader.h"
#include "engine/render/TimeMap.h"
#include "methods/parametric/SpeakerDecoder.h"

#include <atomic>
#include <mutex>

namespace periphon::engine {

/// A window of a track's hops around the one being rendered. A worker fills it, and the renderer reads it without
/// waiting.
class Feed {
public:
    struct Hop {
        dsp::AudioBuffer audio;
        std::vector<std::uint8_t> streamRecord; ///< for the spectral frame that ends with this hop
        int silentHops = 0;                     ///< in a row, up to and with this one
    };

    /// How many hops it holds on each side of the current one.
    struct Window {
        int aheadHops = 0;
        int behindHops = 1;

        bool operator==(const Window&) const = default;
    };

    /// A parametric stream comes as 5.1, with or without its loss factor, or as z1, z2 and any residual, with its cues.
    enum class Stream { Decoded, DecodedWithLoss, Coded };

    struct Recipe {
        scene::Track track;
        dsp::Framing framing;
        TimeMap time = {};
        Window window = {};
        int spareHops = 0; ///< It keeps this many further hops behind, once it has read them.
        Stream stream = Stream::Decoded;
        bool playsOn = false; ///< If so, a file that cannot be read is silent. Otherwise fill() throws.

        bool operator==(const Recipe&) const = default;
    };

    /// Of B-format it keeps the first order.
    Feed(Recipe recipe, ReaderPool& pool);
    /// The same, with readers that nothing shares.
    static std::unique_ptr<Feed> alone(const scene::Track& track, const dsp::Framing& framing);

    const Recipe& recipe() const { return m_recipe; }
    int channels() const { return m_silence.audio.channels(); }
    const ClipMap& clips() const { return m_track.clips(); }

    /// Reads what is missing. `current` must not lie further than the spare hops beyond the one being rendered.
    void fill(dsp::HopIndex current);

    /// It is silence if the worker has fallen behind.
    const Hop& operator[](dsp::HopIndex index) const;
    /// Adds a channel's samples from any of the renderer's frames on.
    void addSamples(base::FrameCount from, int channel, float gain, dsp::Samples out) const;

    const std::set<SharedReader*>& readers() const { return m_track.readers(); }
    /// Why a clip could not be read, if one could not.
    base::Text failure();
    /// What was wrong with the audio read so far.
    base::Warnings warnings() const;

private:
    static constexpr dsp::HopIndex noHop{std::numeric_limits<std::int64_t>::min()};

    struct Slot {
        std::atomic<dsp::HopIndex> index = noHop;
        Hop hop;
    };

    void read(dsp::HopIndex index, Hop& hop);
    void decode(dsp::HopIndex index, dsp::AudioBuffer& out);

    const Recipe m_recipe;
    Hop m_silence;
    std::vector<Slot> m_slots;

    std::mutex m_filling;
    TrackReader m_track;
    dsp::HopIndex m_next = noHop;
    int m_silentHops = 0;
    // These make 5.1 of a parametric stream, so that it is a bed like any other.
    std::optional<methods::SpeakerDecoder> m_decoder;
    Hop m_coded;
    dsp::HopIndex m_nextCoded = noHop;
};

} // namespace periphon::engine
