#include "dsp/filter/Convolver.h"

#include "dsp/gain/GainMatrix.h"
#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

Spectra partitionFilter(ConstSamples response, Fft& fft)
{
    const int size = static_cast<int>(fft.time().size());
    const std::size_t block = size / 2;
    Spectra filter(static_cast<int>((response.size() + block - 1) / block), size / 2 + 1);
    for (int partition = 0; partition < filter.channels(); ++partition) {
        const ConstSamples rest = response.subspan(partition * block);
        clear(fft.time());
        scale(rest, 1.0F / float(size), fft.time().first(std::min(block, rest.size())));
        fft.forward(filter[partition]);
    }
    return filter;
}

ConvolverInput::ConvolverInput(int blockSize, int partitions)
    : m_previous(blockSize), m_history(std::max(1, partitions), blockSize + 1), m_silentBlocks(m_history.channels() + 1)
{
}

void ConvolverInput::push(ConstSamples block, Fft& fft)
{
    const bool quiet = isSilent(block);
    if (quiet && silent())
        return;
    m_silentBlocks = quiet ? m_silentBlocks + 1 : 0;
    m_newest = (m_newest + m_history.channels() - 1) % m_history.channels();
    copy(m_previous, fft.time().first(block.size()));
    copy(block, fft.time().last(block.size()));
    copy(block, m_previous);
    fft.forward(m_history[m_newest]);
}

void ConvolverInput::addFiltered(const Spectra& filter, Spectrum sum) const
{
    const int remembered = m_history.channels();
    for (int age = std::max(0, m_silentBlocks - 1); age < std::min(remembered, filter.channels()); ++age)
        addProduct(m_history[(m_newest + age) % remembered], filter[age], sum);
}

ConvolverOutput::ConvolverOutput(int blockSize, int channels)
    : m_sums(3 * channels, blockSize + 1), m_used(3 * channels)
{
}

void ConvolverOutput::take(ConvolverOutput& other)
{
    for (int sum = 0; sum < m_sums.channels(); ++sum) {
        if (!other.m_used[sum])
            continue;
        addScaled(other.m_sums[sum], 1, use(sum));
        clear(other.m_sums[sum]);
        other.m_used[sum] = false;
    }
}

void ConvolverOutput::finish(Fft& fft, AudioBuffer& out)
{
    const auto add = [&](int sum, float from, float to, Samples channel) {
        if (!m_used[sum])
            return;
        m_used[sum] = false;
        if (isSilent(m_sums[sum].re) && isSilent(m_sums[sum].im))
            return;
        fft.inverse(m_sums[sum]);
        addRamped(fft.time().last(channel.size()), from, to, RampShape::Eased, channel);
        clear(m_sums[sum]);
    };
    for (int channel = 0; channel < m_sums.channels() / 3; ++channel) {
        add(3 * channel, 1, 1, out[channel]);
        add(3 * channel + 1, 1, 0, out[channel]);
        add(3 * channel + 2, 0, 1, out[channel]);
    }
}

} // namespace periphon::dsp
