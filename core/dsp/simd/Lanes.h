// Highway compiles a source once for each instruction set, and this header with it, so the guard must toggle.
#if defined(PERIPHON_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PERIPHON_LANES_H
#undef PERIPHON_LANES_H
#else
#define PERIPHON_LANES_H
#endif

#include "dsp/buffer/AudioBuffer.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace periphon::dsp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A place in arrays of floats, one vector wide.
template <typename Tag>
struct Lanes {
    static constexpr Tag tag{};
    static constexpr std::size_t count = hn::MaxLanes(tag);
    using Vector = hn::Vec<Tag>;

    HWY_INLINE Vector operator()(ConstSamples in) const { return hn::LoadU(tag, in.data() + first); }
    HWY_INLINE void store(Vector value, Samples out) const { hn::StoreU(value, tag, out.data() + first); }
    HWY_INLINE Vector all(float value) const { return hn::Set(tag, value); }

    std::size_t first;
};

using WideLanes = Lanes<hn::ScalableTag<float>>;
using FourLanes = Lanes<hn::CappedTag<float, 4>>;
using OneLane = Lanes<hn::CappedTag<float, 1>>;

template <typename Some>
inline constexpr bool isNarrow = hn::MaxLanes(Some::tag) < WideLanes::count;

/// Calls `step(lanes)` for the places from `first` up to `end`, with narrower vectors for what is left over.
template <typename Step>
HWY_INLINE void forEachVector(std::size_t first, std::size_t end, Step step)
{
    for (; first + WideLanes::count <= end; first += WideLanes::count)
        step(WideLanes{first});
    if constexpr (isNarrow<FourLanes>)
        for (; first + FourLanes::count <= end; first += FourLanes::count)
            step(FourLanes{first});
    if constexpr (isNarrow<OneLane>)
        for (; first < end; ++first)
            step(OneLane{first});
}

template <typename Step>
HWY_INLINE void forEachVector(std::size_t count, Step step)
{
    forEachVector(0, count, step);
}

} // namespace periphon::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
