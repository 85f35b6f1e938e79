#include "dsp/simd/MatrixKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/simd/MatrixKernels.cpp"
#include <hwy/foreach_target.h>

#include "dsp/simd/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace periphon::dsp::HWY_NAMESPACE {

/// Four rows by three have twelve sums, which leave AVX2 just the registers to load into.
constexpr std::size_t blockRows = 4;
constexpr std::size_t blockColumns = 3;

template <std::size_t Rows, std::size_t Columns>
void dotBlock(const ConstSamples* a, const ConstSamples* b, float* out, std::size_t outStride)
{
    constexpr auto tag = WideLanes::tag;
    WideLanes::Vector sums[Rows][Columns];
    for (auto& row : sums)
        for (auto& sum : row)
            sum = Zero(tag);
    for (std::size_t first = 0; first < a[0].size(); first += WideLanes::count) {
        const WideLanes at{first};
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < Rows; ++i) {
            const auto value = at(a[i]);
            HWY_UNROLL(3)
            for (std::size_t j = 0; j < Columns; ++j)
                sums[i][j] = MulAdd(value, at(b[j]), sums[i][j]);
        }
    }
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < Rows; ++i) {
        HWY_UNROLL(3)
        for (std::size_t j = 0; j < Columns; ++j)
            out[i * outStride + j] = GetLane(SumOfLanes(tag, sums[i][j]));
    }
}

template <std::size_t Rows>
void dotWithEach(const ConstSamples* a, std::span<const ConstSamples> b, float* out)
{
    std::size_t j = 0;
    for (; j + blockColumns <= b.size(); j += blockColumns)
        dotBlock<Rows, blockColumns>(a, &b[j], out + j, b.size());
    if (j + 2 == b.size())
        dotBlock<Rows, 2>(a, &b[j], out + j, b.size());
    else if (j + 1 == b.size())
        dotBlock<Rows, 1>(a, &b[j], out + j, b.size());
}

void dotEach(std::span<const ConstSamples> a, std::span<const ConstSamples> b, Samples out)
{
    std::size_t i = 0;
    for (; i + blockRows <= a.size(); i += blockRows)
        dotWithEach<blockRows>(&a[i], b, out.data() + i * b.size());
    for (; i < a.size(); ++i)
        dotWithEach<1>(&a[i], b, out.data() + i * b.size());
}

void multiplyConjugate(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        const auto re = MulAdd(at(a.im), at(b.im), at(a.re) * at(b.re));
        const auto im = NegMulAdd(at(a.re), at(b.im), at(a.im) * at(b.re));
        at.store(re, out.re);
        at.store(im, out.im);
    });
}

void mixRows(const AudioBuffer& rows, ConstSamples gains, Samples out)
{
    const float* first = rows[0].data();
    const std::size_t stride = rows.stride();
    forEachVector(out.size(), [=](auto at) HWY_ATTR {
        auto sum = at.all(0);
        for (std::size_t i = 0; i < gains.size(); ++i)
            sum = MulAdd(at.all(gains[i]), LoadU(at.tag, first + i * stride + at.first), sum);
        at.store(sum, out);
    });
}

void addRows(const Spectra& rows, int first, std::span<const Complex> gains, Spectrum out)
{
    const float* start = rows[first].re.data();
    const std::size_t stride = rows[first].im.data() - start;
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        // Four sums do not wait for each other as two would.
        auto re = at(out.re);
        auto im = at(out.im);
        auto lessRe = at.all(0);
        auto moreIm = at.all(0);
        for (std::size_t i = 0; i < gains.size(); ++i) {
            const auto rowRe = LoadU(at.tag, start + 2 * i * stride + at.first);
            const auto rowIm = LoadU(at.tag, start + (2 * i + 1) * stride + at.first);
            re = MulAdd(at.all(gains[i].real()), rowRe, re);
            im = MulAdd(at.all(gains[i].real()), rowIm, im);
            lessRe = MulAdd(at.all(gains[i].imag()), rowIm, lessRe);
            moreIm = MulAdd(at.all(gains[i].imag()), rowRe, moreIm);
        }
        at.store(re - lessRe, out.re);
        at.store(im + moreIm, out.im);
    });
}

} // namespace periphon::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace periphon::dsp {

HWY_EXPORT(dotEach);
void dotEach(std::span<const ConstSamples> a, std::span<const ConstSamples> b, Samples out)
{
    HWY_DYNAMIC_DISPATCH(dotEach)(a, b, out);
}

HWY_EXPORT(multiplyConjugate);
void multiplyConjugate(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(multiplyConjugate)(a, b, out);
}

HWY_EXPORT(mixRows);
void mixRows(const AudioBuffer& rows, ConstSamples gains, Samples out)
{
    HWY_DYNAMIC_DISPATCH(mixRows)(rows, gains, out);
}

HWY_EXPORT(addRows);
void addRows(const Spectra& rows, int first, std::span<const Complex> gains, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(addRows)(rows, first, gains, out);
}

} // namespace periphon::dsp
#endif
