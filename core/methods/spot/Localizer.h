#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"
#include "space/geometry/Geometry.h"

namespace periphon::methods {

/// Where sound has come from, on a level square of the floor.
struct FloorMap {
    static constexpr int side = 72;
    static constexpr int cellCount = side * side;

    space::Vector3 corner; ///< the middle of cell 0, at the lowest x and y
    double cellMetres = 0;
    std::vector<float> cells = std::vector<float>(cellCount); ///< from 0 to 1; x changes slowest

    space::Vector3 place(int cell) const;

    /// The strongest first.
    std::vector<space::Vector3> peaks() const;
};

/// Triangulates. In each short stretch of time and range of frequencies, where one talker tends to prevail, every
/// microphone rates every cell, and the cell that all rate best gets a vote.
class Localizer {
public:
    struct Microphone {
        space::Vector3 position;
        space::Rotation rotation;
        std::vector<space::Vector3> capsules; ///< none for AmbiX
    };

    Localizer(const dsp::Framing& framing, std::vector<Microphone> microphones);

    /// A frame for each microphone.
    void add(const std::vector<dsp::Spectra>& frames);
    FloorMap map() const;

private:
    struct MicrophoneState {
        Microphone microphone;
        std::vector<std::pair<int, int>> pairs; // of channels
        dsp::Spectra products;                  // summed over the frames so far
        dsp::AudioBuffer geometry;              // for each pair, each cell's lag; for AmbiX, its azimuth
    };

    MicrophoneState stateOf(Microphone microphone) const;
    void rateByArray(const MicrophoneState& state, int firstBin, int endBin);
    void rateByIntensity(const MicrophoneState& state, int firstBin, int endBin);
    void vote(int firstBin, int endBin);

    dsp::Framing m_framing;
    FloorMap m_votes;
    std::vector<MicrophoneState> m_microphones;
    dsp::Fft m_fft;
    dsp::Spectra m_whitened;
    dsp::Floats m_rating;
    int m_frames = 0;
};

} // namespace periphon::methods
