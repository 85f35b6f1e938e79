#include "dsp/filter/Convolver.h"

#include "dsp/gain/GainMatrix.h"
#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

Spectra partitionFilter(ConstSamples response, Fft& fft)
{
    const int blockFrames = static_cast<int>(fft.time().size()) / 2;
    Spectra filter((static_cast<int>(response.size()) + blockFrames - 1) / blockFrames, blockFrames + 1);
    partitionFilter(response, fft, filter);
    return filter;
}

/// The filter takes the factor that the unnormalised inverse transform needs.
void partitionFilter(ConstSamples response, Fft& fft, Spectra& filter)
{
    const std::size_t blockFrames = fft.time().size() / 2;
    for (int partition = 0; partition < filter.channels(); ++partition) {
        const ConstSamples rest = response.subspan(partition * blockFrames);
        clear(fft.time());
        scale(rest, 1.0F / float(fft.time().size()), fft.time().first(std::min(blockFrames, rest.size())));
        fft.forward(filter[partition]);
    }
}

ConvolverInput::ConvolverInput(int blockFrames, int partitions)
    : m_previous(blockFrames), m_history(std::max(1, partitions), blockFrames + 1),
      m_silentBlocks(m_history.channels() + 1)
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

void ConvolverInput::reset()
{
    clear(m_previous);
    m_history.clear();
    m_silentBlocks = m_history.channels() + 1;
}

void ConvolverInput::addPartitions(const Spectra& filter, int first, int end, int blocksAhead, Spectrum sum) const
{
    const int remembered = m_history.channels();
    const int youngestSound = m_silentBlocks - 1; // each spectrum spans two blocks
    for (int age = std::max(first - blocksAhead, youngestSound); age < std::min(remembered, end - blocksAhead); ++age)
        addProduct(m_history[(m_newest + age) % remembered], filter[age + blocksAhead], sum);
}

ConvolverOutput::ConvolverOutput(int blockFrames, int channels)
    : m_sums(sumsPerChannel * channels, blockFrames + 1), m_used(m_sums.channels())
{
}

void ConvolverOutput::take(ConvolverOutput& other)
{
    for (int place = 0; place < m_sums.channels(); ++place) {
        if (!other.m_used[place])
            continue;
        addScaled(other.m_sums[place], 1, use(place));
        clear(other.m_sums[place]);
        other.m_used[place] = false;
    }
}

void ConvolverOutput::finish(Fft& fft, const Slice& crossFade, AudioBuffer& out)
{
    for (int channel = 0; channel < m_sums.channels() / sumsPerChannel; ++channel) {
        for (const Fade fade : {Fade::None, Fade::Out, Fade::In}) {
            const int place = placeOf(channel, fade);
            if (!m_used[place])
                continue;
            m_used[place] = false;
            if (isSilent(m_sums[place].re) && isSilent(m_sums[place].im))
                continue;
            fft.inverse(m_sums[place]);
            addRamped(fft.time().last(out.frames()), fade == Fade::In ? 0 : 1, fade == Fade::Out ? 0 : 1,
                      RampShape::Eased, crossFade, out[channel]);
            clear(m_sums[place]);
        }
    }
}

void ConvolverOutput::reset()
{
    m_sums.clear();
    std::fill(m_used.begin(), m_used.end(), false);
}

} // namespace periphon::dsp
