#pragma once

#include "dsp/spectral/Fft.h"

/// Uniformly partitioned overlap-save convolution with no delay, in pieces that combine freely: one input can meet
/// many filters, and many products can share one inverse transform.
namespace periphon::dsp {

/// An impulse response cut into pieces of one block, each a channel of the result. `fft` is two blocks long.
Spectra partitionFilter(ConstSamples response, Fft& fft);

/// The spectra of a signal's recent blocks.
class ConvolverInput {
public:
    ConvolverInput(int blockSize, int partitions);

    void push(ConstSamples block, Fft& fft);

    /// True when all that it remembers is silence.
    bool silent() const { return m_silentBlocks > m_history.channels(); }
    ConstSpectrum newest() const { return m_history[m_newest]; }

    /// sum += this signal through the filter, as far as its memory reaches.
    void addFiltered(const Spectra& filter, Spectrum sum) const;

private:
    Floats m_previous;
    Spectra m_history;
    int m_newest = 0;
    int m_silentBlocks;
};

/// Collects filtered signals for several outputs. A filter that changes adds the old one's product to leaving() and
/// the new one's to entering(), and the two are cross-faded over the block.
class ConvolverOutput {
public:
    ConvolverOutput(int blockSize, int channels);

    Spectrum steady(int channel) { return use(3 * channel); }
    Spectrum leaving(int channel) { return use(3 * channel + 1); }
    Spectrum entering(int channel) { return use(3 * channel + 2); }

    /// Adds another's sums to these, and empties them.
    void take(ConvolverOutput& other);

    /// Adds the block to `out`, and empties the sums for the next.
    void finish(Fft& fft, AudioBuffer& out);

private:
    Spectrum use(int sum)
    {
        m_used[sum] = true;
        return m_sums[sum];
    }

    Spectra m_sums;
    std::vector<bool> m_used;
};

} // namespace periphon::dsp
