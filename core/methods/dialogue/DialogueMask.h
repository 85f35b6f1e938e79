#pragma once

#include "methods/dialogue/DialogueFeatures.h"
#include "methods/dialogue/DialogueNetwork.h"

namespace periphon::methods {

/// Which part of some frames of a bed is dialogue, as a byte for each of the network's gains: 18 kB for a second of
/// stereo.
class DialogueMask {
public:
    /// The network hears all the frames, and the mask is kept for `count` of them from `first` on. `speech` says
    /// for each frame, from 0 to 1, whether the speech detector hears anybody in the bed.
    DialogueMask(std::span<const dsp::Spectra> frames, dsp::ConstSamples speech, const space::Layout& layout, int first,
                 int count, const std::function<void()>& pause);

    int frames() const { return m_frames; }
    std::size_t bytes() const;

    /// Adds `share` of the dialogue in that frame, counted from `first`, and returns whether there is any. A gate
    /// shuts it out where the detector hears nobody, and in each pair where the network does not. `isSpeech` overrules
    /// both. It never allocates.
    bool add(int index, const dsp::Spectra& frame, float share, std::optional<bool> isSpeech, dsp::Spectra& out) const;

private:
    struct PairMask {
        ChannelPair pair;
        std::vector<std::uint8_t> gains = {};
        std::vector<float> gate = {};
    };

    int m_frames;
    std::vector<PairMask> m_masks; // A silent pair has none.
};

} // namespace periphon::methods
