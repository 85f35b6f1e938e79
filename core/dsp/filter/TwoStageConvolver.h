#pragma once

#include "dsp/filter/Convolver.h"

#include <optional>

/// Convolution without delay for blocks that may be shorter than a hop, at little more cost than for whole hops.
///
/// The first hop of a response, its head, is convolved in partitions of one block. The rest, its tail, is convolved in
/// partitions of one hop. What the tail adds to a hop depends only on earlier hops, so it is worked out during the hop
/// before, a share in each block. When a block is a whole hop, the two stages are one.
namespace periphon::dsp {

/// The transforms of both stages. An instance serves one thread at a time.
class TwoStageTransforms {
public:
    explicit TwoStageTransforms(const BlockSizes& sizes);

    Fft& ofBlocks() { return m_blocks; }
    Fft& ofHops() { return m_hops ? *m_hops : m_blocks; }

private:
    Fft m_blocks;
    std::optional<Fft> m_hops;
};

class TwoStageFilter {
public:
    explicit TwoStageFilter(const BlockSizes& sizes);
    /// The partitions are one hop each, and must outlive the filter.
    TwoStageFilter(const BlockSizes& sizes, const Spectra& partitions);

    /// Makes the head from one partition of a hop. The tail is the partitions of `tail` after its first, if there are
    /// any. It does not allocate.
    void assign(ConstSpectrum head, const Spectra* tail, TwoStageTransforms& transforms);

    const Spectra& head() const { return m_head; }
    const Spectra* tail() const { return m_tail; }

private:
    Spectra m_head;
    const Spectra* m_tail = nullptr;
};

/// Collects filtered signals for several outputs. Filters that change are cross-faded over the hop.
class TwoStageOutput {
public:
    TwoStageOutput(const BlockSizes& sizes, int channels);

    /// Adds another's sums to these, and empties them.
    void take(TwoStageOutput& other);
    /// Adds the block to `out`. It must be called for every block of a hop, in order.
    void finish(const Slice& block, TwoStageTransforms& transforms, AudioBuffer& out);
    void reset();

private:
    friend class TwoStageInput;

    ConvolverOutput m_thisBlock;
    std::optional<ConvolverOutput> m_nextHop;
    AudioBuffer m_tails; // what m_nextHop held at the end of the hop before
};

/// A signal's recent past.
class TwoStageInput {
public:
    /// It remembers enough for responses of that many hops.
    TwoStageInput(const BlockSizes& sizes, int hopPartitions);

    /// Blocks come in order. Silent ones may be left out while the input is silent().
    void push(ConstSamples samples, const Slice& block, TwoStageTransforms& transforms);
    /// Whether all that it remembers is silence.
    bool silent() const { return m_blocks.silent() && (!m_hops || m_hops->silent()); }
    void reset();

    /// Adds the latest block through the whole filter.
    void addFiltered(const TwoStageFilter& filter, TwoStageOutput& out, int channel, Fade fade) const;
    /// The two halves of addFiltered(), for callers that cross-fade the head by themselves.
    void addHead(const TwoStageFilter& filter, Spectrum sum) const { m_blocks.addFiltered(filter.head(), sum); }
    void addTail(const TwoStageFilter& filter, TwoStageOutput& out, int channel, Fade fade) const;

private:
    ConvolverInput m_blocks;
    std::optional<ConvolverInput> m_hops;
    Floats m_hopSoFar;
    Slice m_latest;
};

} // namespace periphon::dsp
