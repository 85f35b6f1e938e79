#include "dsp/spectral/RealSpectrum.h"

#include "base/Units.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/spectral/RealSpectrum.cpp"
#include <hwy/foreach_target.h>

#include "dsp/simd/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace periphon::dsp::HWY_NAMESPACE {

// Each step takes the bins k and m − k, for k from 1 to m/2. The mirrored vector is turned round so that they line up.

void fromHalfSize(ConstSamples pairs, ConstSpectrum turns, Spectrum out)
{
    const std::size_t m = pairs.size() / 2;
    forEachVector(1, m / 2 + 1, [=](auto at) HWY_ATTR {
        const decltype(at) mirror{m + 1 - at.first - at.count};
        typename decltype(at)::Vector re, im, mirrorRe, mirrorIm;
        LoadInterleaved2(at.tag, pairs.data() + 2 * at.first, re, im);
        LoadInterleaved2(at.tag, pairs.data() + 2 * mirror.first, mirrorRe, mirrorIm);
        mirrorRe = Reverse(at.tag, mirrorRe);
        mirrorIm = Reverse(at.tag, mirrorIm);

        const auto half = at.all(0.5F);
        const auto evenRe = half * (re + mirrorRe);
        const auto evenIm = half * (im - mirrorIm);
        const auto oddRe = half * (im + mirrorIm);
        const auto oddIm = half * (mirrorRe - re);
        const auto turnedRe = NegMulAdd(at(turns.im), oddIm, at(turns.re) * oddRe);
        const auto turnedIm = MulAdd(at(turns.im), oddRe, at(turns.re) * oddIm);
        at.store(evenRe + turnedRe, out.re);
        at.store(evenIm + turnedIm, out.im);
        mirror.store(Reverse(at.tag, evenRe - turnedRe), out.re);
        mirror.store(Reverse(at.tag, turnedIm - evenIm), out.im);
    });
    out.set(0, pairs[0] + pairs[1]);
    out.set(int(m), pairs[0] - pairs[1]);
}

void toHalfSize(ConstSpectrum in, ConstSpectrum turns, Samples pairs)
{
    const std::size_t m = pairs.size() / 2;
    forEachVector(1, m / 2 + 1, [=](auto at) HWY_ATTR {
        const decltype(at) mirror{m + 1 - at.first - at.count};
        const auto mirrorRe = Reverse(at.tag, mirror(in.re));
        const auto mirrorIm = Reverse(at.tag, mirror(in.im));

        const auto evenRe = at(in.re) + mirrorRe;
        const auto evenIm = at(in.im) - mirrorIm;
        const auto turnedRe = at(in.re) - mirrorRe;
        const auto turnedIm = at(in.im) + mirrorIm;
        const auto oddRe = MulAdd(at(turns.im), turnedIm, at(turns.re) * turnedRe);
        const auto oddIm = NegMulAdd(at(turns.im), turnedRe, at(turns.re) * turnedIm);
        StoreInterleaved2(evenRe - oddIm, evenIm + oddRe, at.tag, pairs.data() + 2 * at.first);
        StoreInterleaved2(Reverse(at.tag, evenRe + oddIm), Reverse(at.tag, oddRe - evenIm), at.tag,
                          pairs.data() + 2 * mirror.first);
    });
    pairs[0] = in.re[0] + in.re[m];
    pairs[1] = in.re[0] - in.re[m];
}

} // namespace periphon::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace periphon::dsp {

using namespace base;

HWY_EXPORT(fromHalfSize);
HWY_EXPORT(toHalfSize);

RealSpectrum::RealSpectrum(int size) : m_turns(1, size / 4 + 1)
{
    for (int k = 0; k < m_turns.bins(); ++k)
        m_turns[0].set(k, Complex(std::polar(1.0, -2 * pi * k / size)));
}

void RealSpectrum::fromHalfSize(ConstSamples pairs, Spectrum out) const
{
    HWY_DYNAMIC_DISPATCH(fromHalfSize)(pairs, m_turns[0], out);
}

void RealSpectrum::toHalfSize(ConstSpectrum in, Samples pairs) const
{
    HWY_DYNAMIC_DISPATCH(toHalfSize)(in, m_turns[0], pairs);
}

} // namespace periphon::dsp
#endif
