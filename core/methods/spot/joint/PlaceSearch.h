#pragma once

#include "methods/spot/joint/Observation.h"

namespace periphon::methods {

/// Finds where talkers are, on a grid around the microphones that is finest between them.
class PlaceSearch {
public:
    struct Location {
        space::Vector3 place;
        double directness; ///< as FoundTalker has it

        /// Talkers far off in a reverberant room still have 0.25, and the room's own sound stays under 0.15.
        bool isDirect() const { return directness > 0.2; }
    };

    explicit PlaceSearch(const Observation& observation);

    /// Again and again, the cell that explains most of the tiles that are still unexplained.
    std::vector<space::Vector3> candidates(int most) const;

    /// The place whose steering is most like a talker's mixing, which has a column for each of bins().
    Location locate(const Eigen::MatrixXcf& mixing) const;
    const BinRange& bins() const { return m_bins; }

private:
    /// Two bins by two frames.
    struct Patch {
        int segment;
        float likelihood;                 ///< of the best cell
        std::vector<std::uint8_t> shares; ///< of each cell's likelihood in that, up to 255
    };

    void addPatches(int index, std::vector<Patch>& patches) const;
    dsp::Floats directnessAt(const Eigen::MatrixXcf& mixing, const dsp::Spectrogram& steering) const;

    const Observation& m_observation;
    BinRange m_bins;
    space::Vector3 m_middle;
    double m_scale;
    std::vector<space::Vector3> m_cells;
    dsp::Spectrogram m_steering;
};

} // namespace periphon::methods
