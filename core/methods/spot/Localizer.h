#pragma once

#include "dsp/spectral/Fft.h"
#include "dsp/spectral/Framing.h"
#include "space/geometry/Geometry.h"

namespace periphon::methods {

/// A map of where sound has come from, on a horizontal square of cells.
struct FloorMap {
    static constexpr int side = 72;
    static constexpr int cellCount = side * side;

    space::Vector3 corner; ///< The middle of cell 0, which has the lowest x and y.
    double cellMetres = 0;
    std::vector<float> cells = std::vector<float>(cellCount); ///< Each is from 0 to 1, and x changes slowest.

    space::Vector3 place(int cell) const;

    /// Returns the places that stand out, the strongest first.
    std::vector<space::Vector3> peaks() const;
};

/// Finds talkers by triangulation. In each short stretch of time and range of frequencies, where one talker tends to
/// prevail, every microphone rates every cell, and the cell that all rate best gets a vote.
///
/// In a room, one talker often prevails at one AmbiX microphone and another at the next, and their directions cross
/// where nobody is. So there narrow bands vote instead, each for all cells by their ratings.
class Localizer {
public:
    struct Microphone {
        space::Vector3 position;
        space::Rotation rotation;
        std::vector<space::Vector3> capsules; ///< An AmbiX microphone has none.
    };

    Localizer(const dsp::Framing& framing, std::vector<Microphone> microphones);

    /// Takes one frame from each microphone.
    void add(const std::vector<dsp::Spectra>& frames);
    FloorMap map() const;

private:
    struct MicrophoneState {
        Microphone microphone;
        std::vector<std::pair<int, int>> channelPairs;
        dsp::Spectra products;     // Each pair's cross-spectrum is summed here from one vote to the next.
        dsp::AudioBuffer cellLags; // An array has each cell's lag in samples here, for each pair.
        dsp::Floats cellAzimuths;  // An AmbiX microphone has each cell's azimuth here.
    };

    MicrophoneState arrayState(Microphone microphone) const;
    MicrophoneState ambixState(Microphone microphone) const;
    void rateByArray(const MicrophoneState& state, int firstBin, int endBin);
    void rateByIntensity(const MicrophoneState& state, int firstBin, int endBin);
    bool mayBeTalker(int cell) const;
    void vote(int firstBin, int endBin);
    void shareVote(int firstBin, int endBin);

    dsp::Framing m_framing;
    FloorMap m_votes;
    std::vector<float> m_sharedVotes =
        std::vector<float>(FloorMap::cellCount); // Only AmbiX microphones alone give them.
    double m_directEnergy = 0;                   // This and the next are summed over the bands of those votes.
    double m_energy = 0;
    std::vector<MicrophoneState> m_microphones;
    dsp::Fft m_fft;
    dsp::Spectra m_whitened;
    dsp::Floats m_rating;
    int m_frames = 0;
};

} // namespace periphon::methods
