#include "dsp/filter/TwoStageConvolver.h"

#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

TwoStageTransforms::TwoStageTransforms(const BlockSizes& sizes) : m_blocks(2 * sizes.blockFrames)
{
    if (sizes.blocksPerHop() > 1)
        m_hops.emplace(2 * sizes.hopFrames);
}

TwoStageFilter::TwoStageFilter(const BlockSizes& sizes) : m_head(sizes.blocksPerHop(), sizes.blockFrames + 1) {}

TwoStageFilter::TwoStageFilter(const BlockSizes& sizes, const Spectra& partitions) : TwoStageFilter(sizes)
{
    TwoStageTransforms transforms(sizes);
    assign(partitions[0], &partitions, transforms);
}

void TwoStageFilter::assign(ConstSpectrum head, const Spectra* tail, TwoStageTransforms& transforms)
{
    m_tail = tail != nullptr && tail->channels() > 1 ? tail : nullptr;
    if (m_head.channels() == 1)
        return copy(head, m_head[0]);
    Fft& whole = transforms.ofHops();
    whole.inverse(head);
    partitionFilter(whole.time().first(whole.time().size() / 2), transforms.ofBlocks(), m_head);
}

TwoStageOutput::TwoStageOutput(const BlockSizes& sizes, int channels) : m_thisBlock(sizes.blockFrames, channels)
{
    if (sizes.blocksPerHop() == 1)
        return;
    m_nextHop.emplace(sizes.hopFrames, channels);
    m_tails = AudioBuffer(channels, sizes.hopFrames);
}

void TwoStageOutput::take(TwoStageOutput& other)
{
    m_thisBlock.take(other.m_thisBlock);
    if (m_nextHop)
        m_nextHop->take(*other.m_nextHop);
}

void TwoStageOutput::finish(const Slice& block, TwoStageTransforms& transforms, AudioBuffer& out)
{
    m_thisBlock.finish(transforms.ofBlocks(), block, out);
    if (!m_nextHop)
        return;
    for (int channel = 0; channel < m_tails.channels(); ++channel)
        addScaled(m_tails[channel].subspan(block.offset), 1, out[channel]);
    if (block.isLast()) {
        m_tails.clear();
        m_nextHop->finish(transforms.ofHops(), m_tails);
    }
}

void TwoStageOutput::reset()
{
    m_thisBlock.reset();
    if (m_nextHop)
        m_nextHop->reset();
    m_tails.clear();
}

TwoStageInput::TwoStageInput(const BlockSizes& sizes, int hopPartitions)
    : m_blocks(sizes.blockFrames, sizes.blocksPerHop() > 1 ? sizes.blocksPerHop() : hopPartitions)
{
    if (sizes.blocksPerHop() == 1 || hopPartitions <= 1)
        return;
    m_hops.emplace(sizes.hopFrames, hopPartitions);
    m_hopSoFar.resize(sizes.hopFrames);
}

void TwoStageInput::push(ConstSamples samples, const Slice& block, TwoStageTransforms& transforms)
{
    m_latest = block;
    m_blocks.push(samples, transforms.ofBlocks());
    if (!m_hops)
        return;
    copy(samples, Samples(m_hopSoFar).subspan(block.offset, block.frames));
    if (block.isLast())
        m_hops->push(m_hopSoFar, transforms.ofHops());
}

void TwoStageInput::reset()
{
    m_blocks.reset();
    if (m_hops)
        m_hops->reset();
    clear(m_hopSoFar);
}

void TwoStageInput::addFiltered(const TwoStageFilter& filter, TwoStageOutput& out, int channel, Fade fade) const
{
    addHead(filter, out.m_thisBlock.sum(channel, fade));
    addTail(filter, out, channel, fade);
}

void TwoStageInput::addTail(const TwoStageFilter& filter, TwoStageOutput& out, int channel, Fade fade) const
{
    if (filter.tail() == nullptr)
        return;
    const Spectra& tail = *filter.tail();
    if (!out.m_nextHop)
        return m_blocks.addPartitions(tail, 1, tail.channels(), 0, out.m_thisBlock.sum(channel, fade));
    if (!m_hops)
        return;
    // For the next hop, partition 1 meets this hop, which only its last block completes. The later partitions meet the
    // hops before this one, and the other blocks share them.
    const Spectrum sum = out.m_nextHop->sum(channel, fade);
    if (m_latest.isLast())
        return m_hops->addPartitions(tail, 1, 2, 1, sum);
    const auto dueAfter = [&](int frames) {
        return 2 + (tail.channels() - 2) * frames / (m_latest.totalFrames - m_latest.frames);
    };
    m_hops->addPartitions(tail, dueAfter(m_latest.offset), dueAfter(m_latest.end()), 2, sum);
}

} // namespace periphon::dsp
