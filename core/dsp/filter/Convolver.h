#pragma once

#include "dsp/buffer/Slice.h"
#include "dsp/spectral/Fft.h"

/// Uniformly partitioned overlap-save convolution with no delay, in pieces that combine freely: one input can meet
/// many filters, and many products can share one inverse transform.
namespace periphon::dsp {

/// Cuts an impulse response into pieces of one block, each a channel of the result. `fft` is two blocks long.
Spectra partitionFilter(ConstSamples response, Fft& fft);
/// The same without allocating. `filter` has as many channels as the response has pieces.
void partitionFilter(ConstSamples response, Fft& fft, Spectra& filter);

/// The spectra of a signal's recent blocks.
class ConvolverInput {
public:
    ConvolverInput(int blockFrames, int partitions);

    void push(ConstSamples block, Fft& fft);
    /// Whether all that it remembers is silence.
    bool silent() const { return m_silentBlocks > m_history.channels(); }
    void reset();

    /// Adds this signal through the filter to `sum`, as far as its memory reaches.
    void addFiltered(const Spectra& filter, Spectrum sum) const { addPartitions(filter, 0, filter.channels(), 0, sum); }
    /// The same for the partitions from `first` up to `end`, and for the output that comes `blocksAhead` later. No
    /// partition before that number may be asked for, as it would need input that has not come.
    void addPartitions(const Spectra& filter, int first, int end, int blocksAhead, Spectrum sum) const;

private:
    Floats m_previous;
    Spectra m_history;
    int m_newest = 0;
    int m_silentBlocks;
};

/// When a filter changes, the old one's product fades out while the new one's fades in.
enum class Fade { None, Out, In };

/// Collects filtered signals for several outputs.
class ConvolverOutput {
public:
    ConvolverOutput(int blockFrames, int channels);

    Spectrum sum(int channel, Fade fade) { return use(placeOf(channel, fade)); }
    /// Adds another's sums to these, and empties them.
    void take(ConvolverOutput& other);
    /// Adds the block to `out`, and empties the sums for the next. The block is that slice of the cross-fade.
    void finish(Fft& fft, const Slice& crossFade, AudioBuffer& out);
    void finish(Fft& fft, AudioBuffer& out) { finish(fft, Slice::whole(out.frames()), out); }
    void reset();

private:
    static constexpr int sumsPerChannel = 3;

    static int placeOf(int channel, Fade fade) { return sumsPerChannel * channel + static_cast<int>(fade); }
    Spectrum use(int place)
    {
        m_used[place] = true;
        return m_sums[place];
    }

    Spectra m_sums;
    std::vector<bool> m_used;
};

} // namespace periphon::dsp
