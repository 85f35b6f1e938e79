#pragma once

#include "engine/input/Feed.h"

namespace periphon::engine {

/// Where a voice takes its input. An edit of the clips gives the voice a new feed, and this cross-fades to it over one
/// hop, so the voice goes on as it was.
class FeedInput {
public:
    struct Hop {
        const dsp::AudioBuffer* audio = nullptr;
        std::span<const std::uint8_t> streamRecord = {};
        bool isFromNewFeed = false;
    };

    FeedInput(int channels, int hopFrames) : m_crossFade(channels, hopFrames) {}

    /// The feed of the call before must still be alive.
    const Hop& read(const Feed& feed, dsp::HopIndex hop);
    /// Whether the next read() of that feed would cross-fade. That hop must not be skipped.
    bool isNew(const Feed& feed) const { return m_feed != nullptr && m_feed != &feed; }
    const Hop& latest() const { return m_latest; }

private:
    const Feed* m_feed = nullptr;
    dsp::AudioBuffer m_crossFade;
    Hop m_latest;
};

} // namespace periphon::engine
