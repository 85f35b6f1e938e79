#include "methods/parametric/CueEncoder.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

GainMatrix parametricDownmix()
{
    GainMatrix downmix(2, StreamChannels);
    for (const int side : {0, 1}) {
        downmix(side, FrontLeft + side) = downmix(side, BackLeft + side) = 1;
        downmix(side, FrontCentre) = downmix(side, LowFrequency) = halfPower;
    }
    return downmix;
}

CueEncoder::CueEncoder(const Framing& framing)
    : m_bands(cueBands(framing)), m_signals(framesPerCueSet, Spectra(Signals, framing.bins())), m_cues(m_bands.count()),
      m_bytes(cueSetBytes(m_bands.count()))
{
}

void CueEncoder::reset()
{
    for (Spectra& signals : m_signals)
        signals.clear();
    std::ranges::fill(m_cues, Cues{});
}

std::span<const std::uint8_t> CueEncoder::encode(std::span<const Spectra> frames)
{
    for (int frame = 0; frame < framesPerCueSet; ++frame) {
        Spectra& signal = m_signals[frame];
        scale(frames[frame][FrontCentre], halfPower, signal[Centre]);
        addScaled(frames[frame][LowFrequency], halfPower, signal[Centre]);
        for (const int side : {0, 1}) {
            copy(signal[Centre], signal[FirstDownmix + side]);
            addScaled(frames[frame][FrontLeft + side], 1, signal[FirstDownmix + side]);
            addScaled(frames[frame][BackLeft + side], 1, signal[FirstDownmix + side]);
        }
    }
    for (int band = 0; band < m_bands.count(); ++band)
        m_cues[band] = measure(frames, band);
    packCues(m_cues, m_bytes);
    unpackCues(m_bytes, m_cues);
    return m_bytes;
}

Cues CueEncoder::measure(std::span<const Spectra> frames, int band) const
{
    const auto product = [&](std::span<const Spectra> of, int a, int b) {
        double total = 0;
        for (const Spectra& frame : of)
            total += realProduct(bandOf(frame[a], m_bands, band), bandOf(frame[b], m_bands, band));
        return total;
    };
    Cues cues;
    for (const int side : {0, 1}) {
        const double front = product(frames, FrontLeft + side, FrontLeft + side);
        const double back = product(frames, BackLeft + side, BackLeft + side);
        cues.sides[side] = PowerRatio::of(float(front), float(back));
        cues.coherence[side] =
            float(product(frames, FrontLeft + side, BackLeft + side) / (std::sqrt(front * back) + tinyPower));
    }
    cues.centre = PowerRatio::of(float(product(frames, FrontCentre, FrontCentre)),
                                 float(product(frames, LowFrequency, LowFrequency)));

    // α and β are fitted by least squares. That is regularised slightly, as z1 and z2 are often the same signal, or one
    // of them is silent.
    constexpr double relativeDamping = 1e-4;
    const double z11 = product(m_signals, FirstDownmix, FirstDownmix);
    const double z22 = product(m_signals, SecondDownmix, SecondDownmix);
    const double z12 = product(m_signals, FirstDownmix, SecondDownmix);
    const double c1 = product(m_signals, Centre, FirstDownmix);
    const double c2 = product(m_signals, Centre, SecondDownmix);
    const double cc = product(m_signals, Centre, Centre);
    const double damping = relativeDamping * (z11 + z22) + tinyPower;
    const double determinant = (z11 + damping) * (z22 + damping) - z12 * z12;
    const double alpha = (c1 * (z22 + damping) - c2 * z12) / determinant;
    const double beta = (c2 * (z11 + damping) - c1 * z12) / determinant;
    cues.alpha = float(alpha);
    cues.beta = float(beta);

    // The decoded l, r and c each lose the energy of the residual, which is orthogonal to all that is predicted.
    const double all = z11 + z22 - 2 * (c1 + c2) + 3 * cc + tinyPower;
    cues.kept = float(std::sqrt(std::clamp(1 - 3 * (cc - alpha * c1 - beta * c2) / all, 0.0, 1.0)));
    return cues;
}

void CueEncoder::residual(int frame, Spectrum out) const
{
    const Spectra& signal = m_signals[frame];
    copy(signal[Centre], out);
    for (int band = 0; band < m_bands.count(); ++band) {
        addScaled(bandOf(signal[FirstDownmix], m_bands, band), -m_cues[band].alpha, bandOf(out, m_bands, band));
        addScaled(bandOf(signal[SecondDownmix], m_bands, band), -m_cues[band].beta, bandOf(out, m_bands, band));
    }
}

} // namespace periphon::methods
