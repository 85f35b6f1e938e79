#pragma once

#include "base/Units.h"
#include "dsp/buffer/AudioBuffer.h"
#include "scene/model/Format.h"

#include <atomic>
#include <functional>
#include <memory>

namespace periphon::engine {

/// These are the measures of ITU-R BS.1770. A value is minus infinity until there has been enough sound for it.
struct Loudness {
    double integrated = -HUGE_VAL; ///< LUFS
    double shortTerm = -HUGE_VAL;  ///< LUFS, of the last three seconds
    double highestShortTerm = -HUGE_VAL;
    double truePeak = -HUGE_VAL;         ///< dBTP, of any channel
    double highestMomentary = -HUGE_VAL; ///< LUFS, over 0.4 s
    double range = 0;                    ///< LU, by EBU Tech 3342; only of a whole file
    double dialogue = -HUGE_VAL;         ///< LUFS, of the whole mix while there is dialogue
    double dialogueShare = 0;            ///< of the time that is not silent
};

/// Measures by libebur128. One thread adds samples, and any may read a live meter.
class LoudnessMeter {
public:
    static constexpr int mostChannels = 64; ///< libebur128's limit

    /// A live meter never allocates, and has the integrated loudness to 0.05 LU. One for a whole file has it exactly.
    enum class Use { Live, File };

    /// How each channel counts: an LFE not at all, one to the side 1.41 times, and of B-format only W.
    static std::vector<int> weightsOf(const scene::Format& format);

    /// Throws if there are too many channels.
    LoudnessMeter(const scene::Format& format, int rate, Use use = Use::Live);
    ~LoudnessMeter();

    /// Takes whole frames.
    void add(dsp::ConstSamples interleaved);
    /// The reading is at most a tenth of a second old.
    Loudness reading() const;
    /// Of a whole file. `isDialogue` is asked about a frame in each tenth of a second.
    Loudness readingWithDialogue(const std::function<bool(base::FrameCount)>& isDialogue) const;

private:
    struct State;

    void update();
    double integrate() const;

    std::unique_ptr<State> m_state;
    Use m_use;
    int m_channels;
    double m_offsetDb; // makes up for FuMa's W, which is 3 dB down
    int m_stepFrames;
    int m_framesInStep = 0;
    std::atomic<double> m_integrated = -HUGE_VAL;
    std::atomic<double> m_shortTerm = -HUGE_VAL;
    std::atomic<double> m_highestShortTerm = -HUGE_VAL;
    std::atomic<double> m_highestMomentary = -HUGE_VAL;
    std::atomic<double> m_truePeak = -HUGE_VAL;
};

} // namespace periphon::engine
