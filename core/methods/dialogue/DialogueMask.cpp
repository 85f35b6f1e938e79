#include "methods/dialogue/DialogueMask.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// An even number of steps, so that a cross gain of zero is one of them.
constexpr float maskSteps = 254;

/// The network's gate is shut below the first probability, and open above the second. That costs 0.01 dB.
constexpr float gateShutBelow = 0.15F;
constexpr float gateOpenAbove = 0.5F;

bool isSilentIn(std::span<const Spectra> frames, const ChannelPair& pair)
{
    return std::ranges::all_of(
        frames, [&](const Spectra& frame) { return isSilent(frame[pair.left].re) && isSilent(frame[pair.right].re); });
}

float offsetOf(int gain)
{
    return gain == DialogueNetwork::Cross ? 0.5F : 0;
}

int gainsKeptFor(const ChannelPair& pair)
{
    return pair.isMono() ? 1 : DialogueNetwork::Gains;
}

} // namespace

DialogueMask::DialogueMask(std::span<const Spectra> frames, ConstSamples speech, const Layout& layout, int first,
                           int count, const std::function<void()>& pause)
    : m_frames(count)
{
    for (const ChannelPair& pair : channelPairs(layout)) {
        if (isSilentIn(frames, pair))
            continue;
        const DialogueNetwork::Output found = DialogueNetwork::builtIn().run(dialogueInputs(frames, pair), pause);
        PairMask& mask = m_masks.emplace_back(PairMask{pair});
        mask.gains.reserve(count * dialogueBands * gainsKeptFor(pair));
        for (int frame = first; frame < first + count; ++frame) {
            for (int band = 0; band < dialogueBands; ++band) {
                for (int gain = 0; gain < gainsKeptFor(pair); ++gain) {
                    const float value = found.gains[frame][band * DialogueNetwork::Gains + gain] + offsetOf(gain);
                    mask.gains.push_back(std::uint8_t(std::lround(clampTo(value, 0, 1) * maskSteps)));
                }
            }
            mask.gate.push_back(
                speech[frame] *
                clampTo((found.probability[frame] - gateShutBelow) / (gateOpenAbove - gateShutBelow), 0, 1));
        }
    }
}

std::size_t DialogueMask::bytes() const
{
    std::size_t total = 0;
    for (const PairMask& mask : m_masks)
        total += mask.gains.size() + mask.gate.size() * sizeof(float);
    return total;
}

bool DialogueMask::add(int index, const Spectra& frame, float share, std::optional<bool> isSpeech, Spectra& out) const
{
    const auto& edges = dialogueBandEdges();
    bool isFound = false;
    for (const auto& [pair, gains, gate] : m_masks) {
        const float scale = share * (isSpeech ? float(*isSpeech) : gate[index]);
        if (scale == 0)
            continue;
        isFound = true;
        const ConstSpectrum left = frame[pair.left];
        const ConstSpectrum right = frame[pair.right];
        const Spectrum toLeft = out[pair.left];
        const Spectrum toRight = out[pair.right];
        for (int band = 0; band < dialogueBands; ++band) {
            const std::uint8_t* stored = &gains[(index * dialogueBands + band) * gainsKeptFor(pair)];
            const auto gainOf = [&](int gain) { return scale * (float(stored[gain]) / maskSteps - offsetOf(gain)); };
            // The last band's gains also serve all that lies above it.
            const int end = band + 1 < dialogueBands ? std::min(edges[band + 1], frame.bins()) : frame.bins();
            const float mid = gainOf(DialogueNetwork::Mid);
            if (pair.isMono()) {
                for (int k = edges[band]; k < end; ++k)
                    toLeft.set(k, toLeft[k] + mid * left[k]);
                continue;
            }
            const float own = (mid + gainOf(DialogueNetwork::Side)) / 2;
            const float other = mid - own;
            const float cross = gainOf(DialogueNetwork::Cross);
            for (int k = edges[band]; k < end; ++k) {
                toLeft.set(k, toLeft[k] + (own + cross) * left[k] + other * right[k]);
                toRight.set(k, toRight[k] + (own - cross) * right[k] + other * left[k]);
            }
        }
    }
    return isFound;
}

} // namespace periphon::methods
