#pragma once

#include "dsp/buffer/Spectra.h"

namespace periphon::methods {

/// What speaks for a prediction being a room, and not the voice itself or music under it, summed over bins.
class PredictionEvidence {
public:
    /// `rows` are one bin's channels over some frames, and `predictedPower` is the sum over both of what a filter
    /// predicts of them.
    void add(double hz, const dsp::Spectra& rows, double predictedPower);
    void add(const PredictionEvidence& other, double weight);

    /// How much of the prediction to take, from 0 to 1.
    float gain() const;

private:
    /// Shares of the power that was heard.
    struct Levels {
        double fromAround() const;
        double trust(double bonusDb) const;

        double predictedDb;
        double predictedTrebleDb;
        double diffuseDb;
        double diffuseTrebleDb;
    };

    Levels levels() const;

    double m_heardPower = 0;
    double m_predictedPower = 0;
    double m_diffusePower = 0;
    // These are sums of each bin's shares, over the treble, in which even close microphones hear a room differently.
    double m_bins = 0;
    double m_predictedShares = 0;
    double m_diffuseShares = 0;
    double m_outOfPhaseShares = 0;
};

} // namespace periphon::methods
