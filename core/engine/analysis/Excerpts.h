#pragma once

#include "dsp/spectral/Stft.h"
#include "engine/input/TrackReader.h"
#include "scene/model/Scene.h"
#include "space/microphones/FieldInput.h"

#include <optional>
#include <vector>

/// An analysis of a long recording listens only to excerpts of it, which bounds the wait.
namespace periphon::engine {

/// At most `most` excerpts of that length, spread evenly over a range. A short range is covered whole.
std::vector<scene::TimeRange> excerptsOf(const scene::TimeRange& range, base::Seconds length, int most);

/// The time in which all of these sources play. Its length is 0 if there is none.
scene::TimeRange sharedSpan(const std::vector<const scene::Source*>& sources);

/// Reads a recorded microphone's spectra from anywhere in the scene's time: AmbiX for B-format and A-format, and else
/// its channels as they are.
class ExcerptReader {
public:
    ExcerptReader(const scene::Scene& scene, const scene::Source& microphone, const dsp::Framing& framing);

    /// The next frame is centred on that time.
    void seek(base::Seconds seconds);
    /// Throws if the recording cannot be read.
    const dsp::Spectra& next();

private:
    dsp::Framing m_framing;
    ReaderPool m_pool;
    TrackReader m_track;
    std::optional<space::FieldInput> m_input;
    dsp::StftAnalyzer m_transform;
    dsp::AudioBuffer m_hop;
    dsp::Spectra m_channels;
    dsp::Spectra m_field;
    base::FrameCount m_next = 0;
};

} // namespace periphon::engine
