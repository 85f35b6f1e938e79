#include "dsp/spectral/Stft.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::dsp {

using namespace base;

namespace {

Floats sineWindow(int size, double gain)
{
    Floats window(size);
    for (int n = 0; n < size; ++n)
        window[n] = static_cast<float>(gain * std::sin(pi * n / size));
    return window;
}

} // namespace

StftAnalyzer::StftAnalyzer(const Framing& framing, int channels)
    : m_fft(framing.size()), m_window(sineWindow(framing.size(), 2.0 / framing.size())),
      m_previous(channels, framing.hop)
{
}

void StftAnalyzer::process(const AudioBuffer& block, Spectra& out)
{
    processHops(m_previous, block, out);
    for (int channel = 0; channel < m_previous.channels(); ++channel)
        copy(block[channel], m_previous[channel]);
}

void StftAnalyzer::processHops(ConstAudioView earlier, ConstAudioView later, Spectra& out)
{
    const int hop = earlier.frames();
    const ConstSamples window = m_window;
    for (int channel = 0; channel < earlier.channels(); ++channel) {
        multiply(earlier[channel], window.first(hop), m_fft.time().first(hop));
        multiply(later[channel], window.last(hop), m_fft.time().last(hop));
        m_fft.forward(out[channel]);
    }
}

void StftAnalyzer::processWindow(ConstAudioView window, Spectra& out)
{
    const int hop = window.frames() / 2;
    processHops(window.frameRange(0, hop), window.frameRange(hop, hop), out);
}

StftSynthesizer::StftSynthesizer(const Framing& framing, int channels)
    : m_fft(framing.size()), m_window(sineWindow(framing.size(), 0.5)), m_overlap(channels, framing.hop),
      m_overlaps(channels)
{
}

void StftSynthesizer::reset()
{
    m_overlap.clear();
    std::fill(m_overlaps.begin(), m_overlaps.end(), false);
}

void StftSynthesizer::process(const Spectra& frame, AudioBuffer& out)
{
    const int hop = m_overlap.frames();
    const ConstSamples window = m_window;
    for (int channel = 0; channel < m_overlap.channels(); ++channel) {
        const bool sounds = !isSilent(frame[channel].re) || !isSilent(frame[channel].im);
        if (sounds) {
            m_fft.inverse(frame[channel]);
            multiplyAdd(m_fft.time().first(hop), window.first(hop), m_overlap[channel], out[channel]);
            multiply(m_fft.time().last(hop), window.last(hop), m_overlap[channel]);
        } else if (m_overlaps[channel]) {
            copy(m_overlap[channel], out[channel]);
            clear(m_overlap[channel]);
        } else {
            clear(out[channel]);
        }
        m_overlaps[channel] = sounds;
    }
}

} // namespace periphon::dsp
