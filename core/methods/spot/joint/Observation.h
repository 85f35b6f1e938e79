#pragma once

#include "dsp/multichannel/Spectrogram.h"
#include "methods/spot/joint/MicrophoneModel.h"
#include "methods/spot/joint/RecordingCheck.h"

namespace periphon::methods {

/// A stretch of all usable microphones in the separated bins: whitened, brought to one level, and with large arrays
/// reduced to their principal components. It is held both as recorded and dereverberated.
class Observation {
public:
    /// The cost grows with the square of the rows, and more than these in all separate little better.
    static constexpr int usualRows = 12;

    struct Microphone {
        int index;         ///< in the setup
        int firstRecorded; ///< its first channel among those of all the setup's microphones
        MicrophoneModel model;
        int first; ///< of its rows in the spectrogram
        int count;
        std::vector<Eigen::MatrixXcf> bases; ///< for each bin, from the whitened channels to those rows

        bool tellsDirections() const { return count > 1; }
    };

    /// `pause` is called whenever a bin is fetched, and may throw.
    Observation(const JointSetup& setup, const StretchAudio& audio, const RecordingCheck& check,
                std::function<void()> pause);

    const JointSetup& setup() const { return m_setup; }
    const std::vector<Microphone>& microphones() const { return m_microphones; }
    int channels() const { return m_recorded.front().channels(); }
    int bins() const { return static_cast<int>(m_recorded.size()); }
    int frames() const { return m_recorded.front().bins(); }
    /// The bins that hold most of a voice, and in which microphones tell directions.
    BinRange voiceBins() const;
    /// The earlier frames from which the room's sound in that bin is predicted. No bin has more than the first.
    std::vector<int> pastLags(int bin) const;
    /// The same after a lag of 0.
    std::vector<int> allLags(int bin) const;

    const dsp::Spectra& recorded(int bin) const;
    const dsp::Spectra& dry(int bin) const;

    /// For each of those bins, the steering vectors of the places as the spectrogram's rows would hold them. Each
    /// microphone's part had a length of 1 before it was reduced.
    dsp::Spectrogram steering(std::span<const space::Vector3> places, const BinRange& bins) const;

private:
    void reduce(Microphone& microphone, const StretchAudio& audio) const;
    void load(const Microphone& microphone, const StretchAudio& audio);
    void dereverberate();

    JointSetup m_setup;
    std::function<void()> m_pause;
    std::vector<Microphone> m_microphones;
    dsp::Spectrogram m_recorded;
    dsp::Spectrogram m_dry;
};

} // namespace periphon::methods
