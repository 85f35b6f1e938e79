#pragma once

#include "dsp/neural/Layers.h"

#include <functional>

namespace periphon::methods {

/// Returns the bytes of resources/dialogue/model.bin, which the build compiles in.
std::span<const unsigned char> dialogueModelBytes();

/// Finds the dialogue in some seconds of a channel or a pair. Four convolutions halve the bands. A memory over all of
/// the spectrum follows, forwards and backwards in time, and three convolutions double the bands again, each with its
/// counterpart's output added. On the way, each of 32 places has a small memory of its own.
/// See docs/dialogue-separator.md.
class DialogueNetwork {
public:
    /// The dialogue's mid is Mid·mid + Cross·side, and its side is Cross·mid + Side·side.
    enum Gain { Mid, Side, Cross, Gains };

    struct Output {
        dsp::Activations gains;  ///< Mid and Side are from 0 to 1 in each band, and Cross is within ±0.5.
        dsp::Floats probability; ///< that somebody speaks within 0.2 s of each frame
    };

    /// Throws std::invalid_argument if the model is damaged.
    explicit DialogueNetwork(std::span<const unsigned char> bytes);
    static const DialogueNetwork& builtIn();

    /// Takes dialogueInputs(). It calls `pause` between its layers.
    Output run(const dsp::Activations& inputs, const std::function<void()>& pause) const;

private:
    std::vector<dsp::DenseLayer> m_layers;
};

} // namespace periphon::methods
