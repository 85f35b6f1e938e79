#pragma once

#include "engine/beds/BedJobs.h"
#include "engine/beds/SlowPart.h"
#include "engine/voices/Voice.h"
#include "methods/dialogue/DialogueProcessor.h"
#include "methods/split/SplitProcessor.h"

namespace periphon::engine {

/// What the voices that split a bed have in common: the dialogue's fader before the split, and the slow analyses.
class BedVoice : public Voice {
protected:
    /// The dialogue's fader and its analysis. A subclass keeps this with its processor, from one plan to the next.
    struct DialogueState {
        struct Setup {
            methods::DialogueProcessor::Setup fader; ///< It has no channels if the dialogue is not separated.
            SlowPart::Setup part;

            bool operator==(const Setup&) const = default;
        };

        explicit DialogueState(const Setup& setup) : part(setup.part)
        {
            if (setup.fader.channels > 0)
                fader.emplace(setup.fader);
        }

        std::optional<methods::DialogueProcessor> fader;
        SlowPart::State part;
        bool isPrimed = false;
    };

    /// What the split is to take next.
    struct Input {
        dsp::HopIndex hop;
        const dsp::AudioBuffer& audio;
        bool isOwnFeed; ///< It is the feed's audio for that hop, so frames that were made of that earlier still hold.
    };

    BedVoice(const CompileContext& context, const VoiceRecipe& recipe);

    /// Takes the timing of what follows the dialogue's fader.
    void openBed(const CompileContext& context, const VoiceRecipe& recipe, methods::Timing timing);
    DialogueState::Setup dialogueSetup() const;

    /// Reads that hop. The dialogue's fader gives the hop before it, and so nothing the first time.
    std::optional<Input> readBed(dsp::HopIndex hop, DialogueState& state) const;
    /// Whether the user has marked the start of that hop as speech or as none. Speech in any clip counts.
    std::optional<bool> markAt(dsp::HopIndex hop) const;

    const methods::SplitProcessor::Setup splitSetup;
    const methods::SplitProcessor::Parameters splitParameters;
    const SlowPart reverberation;

private:
    BedVoice(const CompileContext& context, const VoiceRecipe& recipe, const BedJobs& jobs);

    SlowPart m_dialogue;
    scene::DialogueFader m_fader;
};

} // namespace periphon::engine
