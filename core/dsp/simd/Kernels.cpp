#include "dsp/simd/Kernels.h"

#include <array>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/simd/Kernels.cpp"
#include <hwy/foreach_target.h>

#include "dsp/simd/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace periphon::dsp::HWY_NAMESPACE {

void scale(ConstSamples in, float gain, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR { at.store(at.all(gain) * at(in), out); });
}

void addScaled(ConstSamples in, float gain, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR { at.store(MulAdd(at.all(gain), at(in), at(out)), out); });
}

void multiply(ConstSamples a, ConstSamples b, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR { at.store(at(a) * at(b), out); });
}

void multiplyAdd(ConstSamples a, ConstSamples b, ConstSamples c, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR { at.store(MulAdd(at(a), at(b), at(c)), out); });
}

void addRamped(ConstSamples in, float from, float to, RampShape shape, Slice ramp, Samples out)
{
    const float step = 1.0F / float(ramp.totalFrames);
    forEachVector(out.size(), [=](auto at) HWY_ATTR {
        const auto x = (Iota(at.tag, 1) + at.all(float(ramp.offset + int(at.first)))) * at.all(step);
        const auto progress = shape == RampShape::Eased ? x * x * NegMulAdd(at.all(2), x, at.all(3)) : x;
        at.store(MulAdd(at(in), MulAdd(at.all(to - from), progress, at.all(from)), at(out)), out);
    });
}

void smooth(ConstSamples in, float retention, Samples average)
{
    forEachVector(average.size(), [=](auto at) HWY_ATTR {
        at.store(MulAdd(at.all(retention), at(average), at.all(1 - retention) * at(in)), average);
    });
}

void smoothWithNeighbours(ConstSamples in, float retention, Samples average)
{
    const float share = (1 - retention) / 3;
    const std::size_t last = average.size() - 1;
    const auto take = [=](auto at, auto three) HWY_ATTR {
        at.store(MulAdd(at.all(retention), at(average), at.all(share) * three), average);
    };
    const auto inner = [=](auto at) HWY_ATTR {
        take(at, LoadU(at.tag, in.data() + at.first - 1) + at(in) + LoadU(at.tag, in.data() + at.first + 1));
    };
    take(OneLane{0}, Set(OneLane::tag, 2 * in[0] + in[1]));
    // The long run starts where vectors are aligned.
    const std::size_t aligned = std::min(WideLanes::count, last);
    forEachVector(1, aligned, inner);
    forEachVector(aligned, last, inner);
    take(OneLane{last}, Set(OneLane::tag, in[last - 1] + 2 * in[last]));
}

std::size_t passAll(Samples ring, std::size_t next, float gain, Samples signal)
{
    while (!signal.empty()) {
        const Samples memory = ring.subspan(next, std::min(signal.size(), ring.size() - next));
        forEachVector(memory.size(), [=](auto at) HWY_ATTR {
            const auto delayed = at(memory);
            const auto inner = MulAdd(at.all(gain), delayed, at(signal));
            at.store(NegMulAdd(at.all(gain), inner, delayed), signal);
            at.store(inner, memory);
        });
        next = next + memory.size() == ring.size() ? 0 : next + memory.size();
        signal = signal.subspan(memory.size());
    }
    return next;
}

/// Joins `term(lanes)` of all places. Zero must be neutral to `join`; `across(tag, vector)` joins a vector's lanes.
template <typename Term, typename Join, typename Across>
HWY_INLINE float reduce(std::size_t count, Term term, Join join, Across across)
{
    constexpr std::size_t width = WideLanes::count;
    auto total = Zero(OneLane::tag);
    std::size_t first = 0;
    if (count >= width) {
        // Two chains hide each other's latency.
        auto even = Zero(WideLanes::tag);
        auto odd = even;
        for (; first + 2 * width <= count; first += 2 * width) {
            even = join(even, term(WideLanes{first}));
            odd = join(odd, term(WideLanes{first + width}));
        }
        if (first + width <= count) {
            even = join(even, term(WideLanes{first}));
            first += width;
        }
        total = Set(OneLane::tag, GetLane(across(WideLanes::tag, join(even, odd))));
    }
    for (; first < count; ++first)
        total = join(total, term(OneLane{first}));
    return GetLane(total);
}

template <typename Term>
HWY_INLINE float sumOf(std::size_t count, Term term)
{
    return reduce(
        count, term, [](auto a, auto b) HWY_ATTR { return a + b; },
        [](auto tag, auto lanes) HWY_ATTR { return SumOfLanes(tag, lanes); });
}

float dot(ConstSamples a, ConstSamples b)
{
    return sumOf(a.size(), [=](auto at) HWY_ATTR { return at(a) * at(b); });
}

float sum(ConstSamples in)
{
    return sumOf(in.size(), [=](auto at) HWY_ATTR { return at(in); });
}

float peak(ConstSamples in)
{
    return reduce(
        in.size(), [=](auto at) HWY_ATTR { return Abs(at(in)); }, [](auto a, auto b) HWY_ATTR { return Max(a, b); },
        [](auto tag, auto lanes) HWY_ATTR { return MaxOfLanes(tag, lanes); });
}

bool isSilent(ConstSamples in)
{
    constexpr std::size_t width = WideLanes::count;
    const auto from = [=](std::size_t first) HWY_ATTR { return WideLanes{first}(in); };
    std::size_t first = 0;
    for (; first + 4 * width <= in.size(); first += 4 * width) {
        const auto bits = Or(Or3(from(first), from(first + width), from(first + 2 * width)), from(first + 3 * width));
        if (!AllTrue(WideLanes::tag, bits == Zero(WideLanes::tag)))
            return false;
    }
    return std::all_of(in.begin() + std::ptrdiff_t(first), in.end(), [](float sample) { return sample == 0; });
}

/// Products of 16-bit integers are twice as many to an instruction as those of floats. The rows are taken together, so
/// that each vector of `in` is loaded once.
template <std::size_t... Row>
HWY_INLINE void dotSomeRows(const std::int8_t* rows, std::span<const std::int16_t> in, std::int32_t* out,
                            std::index_sequence<Row...> /*rows*/)
{
    std::size_t i = 0;
#if HWY_TARGET == HWY_SCALAR
    ((out[Row] = 0), ...);
#else
    const hn::ScalableTag<std::int16_t> words;
    const hn::Rebind<std::int8_t, decltype(words)> bytes;
    const hn::RepartitionToWide<decltype(words)> sums;
    std::array some{(void(Row), Zero(sums))...};
    std::array others = some;
    for (; i + MaxLanes(words) <= in.size(); i += MaxLanes(words)) {
        const auto values = LoadU(words, &in[i]);
        ((some[Row] = ReorderWidenMulAccumulate(sums, PromoteTo(words, LoadU(bytes, rows + Row * in.size() + i)),
                                                values, some[Row], others[Row])),
         ...);
    }
    ((out[Row] = GetLane(SumOfLanes(sums, some[Row] + others[Row]))), ...);
#endif
    for (; i < in.size(); ++i)
        ((out[Row] += rows[Row * in.size() + i] * in[i]), ...);
}

void dotRows(std::span<const std::int8_t> rows, std::span<const std::int16_t> in, std::span<std::int32_t> out)
{
    std::size_t row = 0;
    for (; row + 4 <= out.size(); row += 4)
        dotSomeRows(rows.data() + row * in.size(), in, &out[row], std::make_index_sequence<4>());
    for (; row < out.size(); ++row)
        dotSomeRows(rows.data() + row * in.size(), in, &out[row], std::make_index_sequence<1>());
}

void multiplyBins(ConstSpectrum in, ConstSamples gains, Spectrum out)
{
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        const auto gain = at(gains);
        at.store(at(in.re) * gain, out.re);
        at.store(at(in.im) * gain, out.im);
    });
}

void addWeighted(ConstSpectrum in, ConstSamples gains, Spectrum out)
{
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        const auto gain = at(gains);
        at.store(MulAdd(at(in.re), gain, at(out.re)), out.re);
        at.store(MulAdd(at(in.im), gain, at(out.im)), out.im);
    });
}

void addProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        const auto re = NegMulAdd(at(a.im), at(b.im), MulAdd(at(a.re), at(b.re), at(out.re)));
        const auto im = MulAdd(at(a.im), at(b.re), MulAdd(at(a.re), at(b.im), at(out.im)));
        at.store(re, out.re);
        at.store(im, out.im);
    });
}

void addConjugateProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    forEachVector(out.re.size(), [=](auto at) HWY_ATTR {
        const auto re = MulAdd(at(a.im), at(b.im), MulAdd(at(a.re), at(b.re), at(out.re)));
        const auto im = NegMulAdd(at(a.re), at(b.im), MulAdd(at(a.im), at(b.re), at(out.im)));
        at.store(re, out.re);
        at.store(im, out.im);
    });
}

void takePower(ConstSpectrum in, float weight, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR {
        at.store(at.all(weight) * MulAdd(at(in.re), at(in.re), at(in.im) * at(in.im)), out);
    });
}

void addPower(ConstSpectrum in, float weight, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR {
        at.store(MulAdd(at.all(weight), MulAdd(at(in.re), at(in.re), at(in.im) * at(in.im)), at(out)), out);
    });
}

void addRealProduct(ConstSpectrum a, ConstSpectrum b, Samples out)
{
    forEachVector(out.size(), [=](auto at) HWY_ATTR {
        at.store(MulAdd(at(a.im), at(b.im), MulAdd(at(a.re), at(b.re), at(out))), out);
    });
}

} // namespace periphon::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace periphon::dsp {

void clear(Samples out)
{
    std::ranges::fill(out, 0.0F);
}

void copy(ConstSamples in, Samples out)
{
    std::copy_n(in.begin(), out.size(), out.begin());
}

HWY_EXPORT(scale);
void scale(ConstSamples in, float gain, Samples out)
{
    if (gain != 1 || in.data() != out.data())
        HWY_DYNAMIC_DISPATCH(scale)(in, gain, out);
}

HWY_EXPORT(addScaled);
void addScaled(ConstSamples in, float gain, Samples out)
{
    if (gain != 0)
        HWY_DYNAMIC_DISPATCH(addScaled)(in, gain, out);
}

HWY_EXPORT(multiply);
void multiply(ConstSamples a, ConstSamples b, Samples out)
{
    HWY_DYNAMIC_DISPATCH(multiply)(a, b, out);
}

HWY_EXPORT(multiplyAdd);
void multiplyAdd(ConstSamples a, ConstSamples b, ConstSamples c, Samples out)
{
    HWY_DYNAMIC_DISPATCH(multiplyAdd)(a, b, c, out);
}

HWY_EXPORT(addRamped);
void addRamped(ConstSamples in, float from, float to, RampShape shape, const Slice& ramp, Samples out)
{
    if (from == to)
        return addScaled(in, to, out);
    HWY_DYNAMIC_DISPATCH(addRamped)(in, from, to, shape, ramp, out);
}

HWY_EXPORT(smooth);
void smooth(ConstSamples in, float retention, Samples average)
{
    HWY_DYNAMIC_DISPATCH(smooth)(in, retention, average);
}

HWY_EXPORT(smoothWithNeighbours);
void smoothWithNeighbours(ConstSamples in, float retention, Samples average)
{
    HWY_DYNAMIC_DISPATCH(smoothWithNeighbours)(in, retention, average);
}

HWY_EXPORT(passAll);
std::size_t passAll(Samples ring, std::size_t next, float gain, Samples signal)
{
    return HWY_DYNAMIC_DISPATCH(passAll)(ring, next, gain, signal);
}

HWY_EXPORT(dot);
float dot(ConstSamples a, ConstSamples b)
{
    return HWY_DYNAMIC_DISPATCH(dot)(a, b);
}

HWY_EXPORT(sum);
float sum(ConstSamples in)
{
    return HWY_DYNAMIC_DISPATCH(sum)(in);
}

HWY_EXPORT(peak);
float peak(ConstSamples in)
{
    return HWY_DYNAMIC_DISPATCH(peak)(in);
}

HWY_EXPORT(isSilent);
bool isSilent(ConstSamples in)
{
    return HWY_DYNAMIC_DISPATCH(isSilent)(in);
}

HWY_EXPORT(dotRows);
void dotRows(std::span<const std::int8_t> rows, std::span<const std::int16_t> in, std::span<std::int32_t> out)
{
    HWY_DYNAMIC_DISPATCH(dotRows)(rows, in, out);
}

void clear(Spectrum out)
{
    clear(out.re);
    clear(out.im);
}

void copy(ConstSpectrum in, Spectrum out)
{
    copy(in.re, out.re);
    copy(in.im, out.im);
}

void scale(ConstSpectrum in, float gain, Spectrum out)
{
    scale(in.re, gain, out.re);
    scale(in.im, gain, out.im);
}

void addScaled(ConstSpectrum in, float gain, Spectrum out)
{
    addScaled(in.re, gain, out.re);
    addScaled(in.im, gain, out.im);
}

HWY_EXPORT(multiplyBins);
void multiply(ConstSpectrum in, ConstSamples gains, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(multiplyBins)(in, gains, out);
}

HWY_EXPORT(addWeighted);
void addProduct(ConstSpectrum in, ConstSamples gains, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(addWeighted)(in, gains, out);
}

HWY_EXPORT(addProduct);
void addProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(addProduct)(a, b, out);
}

HWY_EXPORT(addConjugateProduct);
void addConjugateProduct(ConstSpectrum a, ConstSpectrum b, Spectrum out)
{
    HWY_DYNAMIC_DISPATCH(addConjugateProduct)(a, b, out);
}

HWY_EXPORT(takePower);
void takePower(ConstSpectrum in, float weight, Samples out)
{
    HWY_DYNAMIC_DISPATCH(takePower)(in, weight, out);
}

HWY_EXPORT(addPower);
void addPower(ConstSpectrum in, float weight, Samples out)
{
    HWY_DYNAMIC_DISPATCH(addPower)(in, weight, out);
}

HWY_EXPORT(addRealProduct);
void addRealProduct(ConstSpectrum a, ConstSpectrum b, Samples out)
{
    HWY_DYNAMIC_DISPATCH(addRealProduct)(a, b, out);
}

} // namespace periphon::dsp
#endif
