#pragma once

#include "methods/spot/joint/JointSetup.h"

#include <Eigen/Core>
#include <functional>

namespace periphon::methods {

/// Evenly spaced bins.
struct BinRange {
    int first = 0;
    int count = 0;
    int step = 1;

    int operator[](int index) const { return first + index * step; }
    int end() const { return first + count * step; }
};

/// How a microphone hears a place, in channels that are whitened for a diffuse field. In those, the plain angle between
/// a sound and a steering vector tells how well they match, whatever the kind of microphone.
class MicrophoneModel {
public:
    /// Its rows are the whitened channels, and run over the places.
    using SteeringVisitor = std::function<void(int index, const dsp::Spectra& steering)>;

    /// It uses only the channels that are `alive`, and takes them times `gain`.
    MicrophoneModel(PlacedMicrophone microphone, const dsp::Framing& fine, const std::vector<int>& alive, float gain);

    const PlacedMicrophone& placed() const { return m_microphone; }
    int channels() const { return static_cast<int>(m_whiteners.front().rows()); }
    /// From all recorded channels to the whitened ones.
    const Eigen::MatrixXcf& whitener(int bin) const { return m_whiteners[bin]; }

    /// Gives what a sound from each place leaves in each of those bins, if its pressure at the microphone is 1.
    void steer(std::span<const space::Vector3> places, const BinRange& bins, const SteeringVisitor& visit) const;

private:
    PlacedMicrophone m_microphone;
    dsp::Framing m_fine;
    std::vector<Eigen::MatrixXcf> m_whiteners;
    std::vector<Eigen::MatrixXcf> m_fromField; // for B-format and A-format: from AmbiX to the whitened channels
};

} // namespace periphon::methods
