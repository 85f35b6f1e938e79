#include "engine/render/CompileContext.h"

namespace periphon::engine {

using namespace base;
using namespace scene;

namespace {

/// Every voice ramps to its gains times the mix's fade, so the keyframes need only move that.
class Automation : public Part {
public:
    Automation(NewPart voice, GainEnvelope keyframes) : m_voice(std::move(voice)), m_keyframes(std::move(keyframes)) {}

    void process(Mix& mix) const override
    {
        const float fade = mix.fade;
        mix.fade *= faderGain(m_keyframes.at(mix.secondsAt(mix.block + 1)));
        m_voice->process(mix);
        mix.fade = fade;
    }

    const void* state() const override { return m_voice->state(); }

private:
    NewPart m_voice;
    GainEnvelope m_keyframes;
};

} // namespace

NewPart automated(NewPart voice, const GainEnvelope& keyframes)
{
    if (keyframes.empty())
        return voice;
    return std::make_unique<Automation>(std::move(voice), keyframes);
}

} // namespace periphon::engine
