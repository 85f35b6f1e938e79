#pragma once

#include "dsp/buffer/Spectra.h"
#include "dsp/neural/Layers.h"
#include "space/speakers/Layout.h"

#include <array>

namespace periphon::methods {

/// What the dialogue network hears at once: a left channel and its right one, or a channel alone.
struct ChannelPair {
    int left = 0;
    int right = 0; ///< the same as `left` for a channel alone

    bool isMono() const { return left == right; }
    bool operator==(const ChannelPair&) const = default;
};

/// Channels that mirror each other are paired. An LFE is in no pair, as it holds no dialogue.
std::vector<ChannelPair> channelPairs(const space::Layout& layout);

inline constexpr int dialogueBands = 128;
inline constexpr int dialogueInputsPerBand = 10;

/// The first bin of each band, and the end of the last. At 48 kHz there are single bins up to 1.7 kHz, where a voice's
/// harmonics must be told from a note's, then pairs, then equal ratios up to 12 kHz. The bins are the same at every
/// rate, and the network is trained for the small shift of pitch that this makes.
const std::array<int, dialogueBands + 1>& dialogueBandEdges();

/// The network's inputs for successive frames of StftAnalyzer. None depends on the level. Each band has
///
/// - its power against all bands' mean over a second to either side: as a logarithm, as that less its own mean over
///   the same time, and compressed;
/// - the side's share of its power;
/// - the complex product of mid and side;
/// - the mid's advance of phase from the frame before, which tells where a partial lies in its bin;
/// - the change of that advance to the next frame, which tells a gliding voice from a held note.
dsp::Activations dialogueInputs(std::span<const dsp::Spectra> frames, const ChannelPair& pair);

} // namespace periphon::methods
