#pragma once

#include "dsp/spectral/FrameHistory.h"
#include "engine/slow/FileStamps.h"
#include "engine/slow/SlowJob.h"
#include "engine/voices/VoiceRecipe.h"

namespace periphon::engine {

/// A bed as its clips give it, before any fader.
struct BedInput {
    BedInput(const VoiceRecipe::Member& bed, const dsp::Framing& grid, io::FileTimes& times);
    /// A whole recording, at its own rate.
    BedInput(const scene::Recording& recording, io::FileTimes& times);

    bool operator==(const BedInput&) const = default;

    dsp::Framing framing;
    space::Layout layout;
    Feed::Stream stream = Feed::Stream::Decoded;
    FrameRange whole;
    FileStamps stamps;
    scene::Track track;
};

/// The spectral frames that the analysis of one stretch hears. They are numbered as in Framing, in the scene's time.
struct BedFrames {
    dsp::HopIndex first = dsp::hopZero; ///< the number of spectra[0]
    std::vector<dsp::Spectra> spectra = {};
    /// The places in `spectra` of the frames that the result must serve. The others are margins.
    int ownFirst = 0;
    int ownCount = 0;
};

/// What has been learnt of a stretch of a bed: how to find one part of each of its frames.
class BedResult : public SlowResult {
public:
    struct Frame {
        dsp::HopIndex number; ///< It may lie outside the stretch, before and after the recording.
        /// How far it really lies after that frame, within half a hop to either side. Hops lie between the scene's in a
        /// range that starts anywhere, and once playback has looped.
        float hopsLate;
        const dsp::Spectra& spectra;
        const dsp::FrameHistory& past;
        std::optional<bool> isSpeech; ///< if the user has corrected the speech lane there
    };

    /// Adds `share` times its part of the frame to `part`, and returns whether that is anything. It never allocates.
    virtual bool addPart(const Frame& frame, float share, dsp::Spectra& part) const = 0;
};

/// A slow analysis of one bed. It reads and transforms each stretch, and a subclass learns from the frames.
class BedJob : public SlowJob {
public:
    /// The same for all jobs of a subclass that have equal inputs.
    struct Needs {
        base::Seconds stretchSeconds = 0; ///< at most
        base::Seconds fadeSeconds = 0;    ///< between two stretches
        base::Seconds marginSeconds = 0;  ///< on each side, as far as the recording reaches
        int bins = 0;                     ///< Only so many are kept of each frame, counted from 0 Hz.
        int pastFrames = 0;               ///< that its results read in addPart()
    };

    /// What a track says of a stretch that is not ready.
    struct Waiting {
        base::Text label;
        base::Text tip;
    };

    const BedInput& input() const { return m_input; }
    const Needs& needs() const { return m_needs; }
    virtual Waiting waiting() const = 0;

    const Stretches& stretches() const final { return m_stretches; }
    /// Jobs of one class with equal inputs are the same.
    bool isSameAs(const SlowJob& other) const override;
    std::shared_ptr<const SlowResult> analyze(int stretch, const std::function<void()>& pause) const final;

protected:
    BedJob(BedInput input, const Needs& needs);

    /// See SlowJob::analyze() for `pause`.
    virtual std::shared_ptr<const BedResult> learn(const BedFrames& frames,
                                                   const std::function<void()>& pause) const = 0;

private:
    BedFrames read(int stretch, const std::function<void()>& pause) const;

    BedInput m_input;
    Needs m_needs;
    Stretches m_stretches;
};

} // namespace periphon::engine
