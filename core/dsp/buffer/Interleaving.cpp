#include "dsp/buffer/Interleaving.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/buffer/Interleaving.cpp"
#include <hwy/foreach_target.h>

#include "dsp/simd/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace periphon::dsp::HWY_NAMESPACE {

/// to[column·toStride + row] = from[row·fromStride + column]
void transpose(const float* from, std::size_t fromStride, std::size_t rows, std::size_t columns, float* to,
               std::size_t toStride)
{
    if (rows == 2 && toStride == 2)
        return forEachVector(columns, [=](auto at) HWY_ATTR {
            StoreInterleaved2(LoadU(at.tag, from + at.first), LoadU(at.tag, from + fromStride + at.first), at.tag,
                              to + 2 * at.first);
        });
    if (columns == 2 && fromStride == 2)
        return forEachVector(rows, [=](auto at) HWY_ATTR {
            auto left = Zero(at.tag);
            auto right = left;
            LoadInterleaved2(at.tag, from + 2 * at.first, left, right);
            StoreU(left, at.tag, to + at.first);
            StoreU(right, at.tag, to + toStride + at.first);
        });
    if ((rows == 1 && toStride == 1) || (columns == 1 && fromStride == 1)) {
        std::copy_n(from, rows * columns, to);
        return;
    }
#if HWY_TARGET != HWY_SCALAR
    if (rows >= 4 && columns >= 4) {
        // Squares of four by four, of which the last in each direction may overlap the one before.
        const auto square = [=](std::size_t row, std::size_t column) HWY_ATTR {
            constexpr auto tag = FourLanes::tag;
            const float* in = from + std::min(row, rows - 4) * fromStride + std::min(column, columns - 4);
            float* out = to + std::min(column, columns - 4) * toStride + std::min(row, rows - 4);
            const auto a = LoadU(tag, in);
            const auto b = LoadU(tag, in + fromStride);
            const auto c = LoadU(tag, in + 2 * fromStride);
            const auto d = LoadU(tag, in + 3 * fromStride);
            const auto acLower = InterleaveLower(tag, a, c);
            const auto bdLower = InterleaveLower(tag, b, d);
            const auto acUpper = InterleaveUpper(tag, a, c);
            const auto bdUpper = InterleaveUpper(tag, b, d);
            StoreU(InterleaveLower(tag, acLower, bdLower), tag, out);
            StoreU(InterleaveUpper(tag, acLower, bdLower), tag, out + toStride);
            StoreU(InterleaveLower(tag, acUpper, bdUpper), tag, out + 2 * toStride);
            StoreU(InterleaveUpper(tag, acUpper, bdUpper), tag, out + 3 * toStride);
        };
        // The longer side is the inner loop.
        for (std::size_t across = 0; across < std::min(rows, columns); across += 4)
            for (std::size_t along = 0; along < std::max(rows, columns); along += 4)
                rows < columns ? square(across, along) : square(along, across);
        return;
    }
#endif
    for (std::size_t row = 0; row < rows; ++row)
        for (std::size_t column = 0; column < columns; ++column)
            to[column * toStride + row] = from[row * fromStride + column];
}

/// Each sample's bytes become the highest of a 32-bit integer.
void fromPcm(const std::uint8_t* bytes, std::size_t size, Samples out)
{
    constexpr float unit = 0x1p-31F;
    std::size_t n = 0;
#if HWY_TARGET != HWY_SCALAR
    constexpr auto floats = FourLanes::tag;
    const hn::Repartition<std::uint8_t, hn::CappedTag<float, 4>> octets;
    const hn::RebindToSigned<hn::CappedTag<float, 4>> integers;
    constexpr std::uint8_t zero = 0x80;
    std::uint8_t places[16];
    for (std::size_t i = 0; i < 16; ++i)
        places[i] = i % 4 + size < 4 ? zero : std::uint8_t(i / 4 * size + i % 4 + size - 4);
    const auto spread = LoadU(octets, places);
    for (; n * size + 16 <= out.size() * size; n += 4) {
        const auto whole = BitCast(integers, TableLookupBytesOr0(LoadU(octets, bytes + n * size), spread));
        StoreU(ConvertTo(floats, whole) * Set(floats, unit), floats, out.data() + n);
    }
#endif
    for (; n < out.size(); ++n) {
        std::uint32_t whole = 0;
        for (std::size_t i = 0; i < size; ++i)
            whole = whole >> 8 | std::uint32_t(bytes[n * size + i]) << 24;
        out[n] = float(std::int32_t(whole)) * unit;
    }
}

} // namespace periphon::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace periphon::dsp {

HWY_EXPORT(transpose);
HWY_EXPORT(fromPcm);

void interleave(const AudioBuffer& in, int at, Samples interleaved)
{
    const std::size_t channels = in.channels();
    const auto kernel = HWY_DYNAMIC_DISPATCH(transpose);
    kernel(in[0].data() + at, in.stride(), channels, interleaved.size() / channels, interleaved.data(), channels);
}

void deinterleave(ConstSamples interleaved, int channels, AudioBuffer& out, int at, int firstChannel)
{
    const int kept = std::min(channels, out.channels() - firstChannel);
    if (kept <= 0)
        return;
    const auto kernel = HWY_DYNAMIC_DISPATCH(transpose);
    kernel(interleaved.data(), channels, interleaved.size() / channels, kept, out[firstChannel].data() + at,
           out.stride());
}

void fromPcm(std::span<const std::uint8_t> bytes, int bytesPerSample, Samples out)
{
    HWY_DYNAMIC_DISPATCH(fromPcm)(bytes.data(), bytesPerSample, out);
}

} // namespace periphon::dsp
#endif
