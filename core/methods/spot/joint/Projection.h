#pragma once

#include "methods/spot/joint/Observation.h"

namespace periphon::methods {

/// Separation leaves each bin of a talker at an arbitrary gain and phase. This finds those that give the direct sound
/// at the nearest microphone. It takes them from a beam of every microphone: the beams agree on the direct sound and
/// not on the early reflections, so their mean is drier than any one.
class Projection {
public:
    /// `mixing` is what the talker's output leaves in the observation's channels, with a column for each bin.
    Projection(const Observation& observation, const Eigen::MatrixXcf& mixing, const space::Vector3& place);

    const Observation::Microphone& nearest() const { return *m_nearest; }
    /// For each of the observation's microphones, how much later it hears the talker than the nearest does, if it
    /// clearly hears them.
    const std::vector<std::optional<double>>& lagFrames() const { return m_lagFrames; }

    /// For each bin, the gain that makes this talker's sound of an output with that mixing.
    Eigen::RowVectorXcf gainsFor(const Eigen::MatrixXcf& mixing) const;

private:
    const Observation::Microphone* m_nearest;
    std::vector<std::optional<double>> m_lagFrames;
    Eigen::MatrixXcf m_beams; // a gain for each channel and bin
};

/// A fixed beam on a place, as FoundTalker has it.
dsp::Spectra fixedBeam(const MicrophoneModel& model, const space::Vector3& place, int bins);

} // namespace periphon::methods
