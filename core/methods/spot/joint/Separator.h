#pragma once

#include "methods/spot/joint/Observation.h"

namespace periphon::methods {

/// Independent vector analysis with fewer outputs than channels. Each output's filter is made to pass as little as it
/// can at the times when that output is quiet, which is when it hears only the others and the room.
///
/// At first it works on the bins up to the end of Observation::voiceBins(), which are enough to tell who is there.
class Separator {
public:
    /// For a round in which a talker's power is averaged over all bins.
    static constexpr int allBins = 0;

    /// It starts with an output for each place, which favours the tiles that come from there.
    Separator(const Observation& observation, std::vector<space::Vector3> places);

    int outputs() const { return static_cast<int>(m_places.size()); }
    const space::Vector3& place(int output) const { return m_places[output]; }
    void setPlace(int output, const space::Vector3& place);
    /// Adds an output that favours what the others leave unexplained. Its place must be set before the next round.
    void addOutput();
    void keepOnly(const std::vector<int>& kept);
    /// Takes in the higher bins. No output can be added afterwards.
    void widen();

    /// One round, with each talker's power averaged over that many bins. Wide rounds keep all bins of an output on one
    /// talker, and narrow ones use the gaps between harmonics.
    void improve(int widthBins);
    /// The last round. Its filters take the recorded frames at Observation::allLags(), so that each talker's own pauses
    /// decide how the room is taken out (a weighted power minimisation distortionless beamformer).
    void improveWithPast(int widthBins);

    /// A column for each output. After improveWithPast(), it is for the frames stacked as dsp::LaggedCovariance has
    /// them.
    const Eigen::MatrixXcd& filters(int bin) const { return m_filters[bin]; }
    /// What the output leaves in the channels, with a column for each bin.
    Eigen::MatrixXcf mixing(int output) const;
    /// The same for some bins, and at any scale, but from the talker's onsets alone. Those come before the room's
    /// answer, so they point to the talker more truly.
    Eigen::MatrixXcf onsetMixing(int output, const BinRange& bins) const;

    /// A row for each bin, with a mean of 1.
    const dsp::AudioBuffer& powers(int output) const { return m_powers[output]; }
    dsp::Floats broadbandPower(int output) const;
    /// How much the output's level comes and goes: the standard deviation of its power over the mean.
    double fluctuation(int output) const;
    /// The correlation of two outputs' harmonics. Talkers may be loud at the same times, but not on the same pitch.
    double likeness(int one, int other) const;

private:
    void startFilters(std::span<const dsp::AudioBuffer> masks, const BinRange& bins);
    void improve(int widthBins, const BinRange& bins);
    void updateMixing(int bin);
    void takeOutput(int output, int bin, dsp::Spectrum out) const;
    void takePowers(int bin);
    void takeOwnPower(int output, int bin, dsp::Samples out) const;
    std::vector<dsp::AudioBuffer> weightsFor(int widthBins) const;

    const Observation* m_observation;
    std::vector<space::Vector3> m_places;
    dsp::Spectrogram m_steering;
    bool m_takesPast = false; // Until then, the filters take the dereverberated frames.
    // These have a matrix for each bin that is worked on.
    std::vector<Eigen::MatrixXcd> m_totals;
    std::vector<Eigen::MatrixXcd> m_filters;
    std::vector<Eigen::MatrixXcd> m_mixing;
    // These have a buffer for each output.
    std::vector<dsp::AudioBuffer> m_powers;
    std::vector<dsp::AudioBuffer> m_masks; // of the bins that it started with, until it is widened
};

} // namespace periphon::methods
