#pragma once

#include <cstddef>
#include <cstdint>

namespace periphon::dsp {

/// The number of a hop. It is a type of its own, so that it cannot be taken for a frame: Framing converts the two.
enum class HopIndex : std::int64_t {};
using HopCount = std::int64_t;

constexpr HopIndex operator+(HopIndex hop, HopCount count)
{
    return HopIndex{static_cast<std::int64_t>(hop) + count};
}

constexpr HopIndex operator-(HopIndex hop, HopCount count)
{
    return hop + -count;
}

constexpr HopCount operator-(HopIndex later, HopIndex earlier)
{
    return static_cast<std::int64_t>(later) - static_cast<std::int64_t>(earlier);
}

constexpr HopIndex& operator++(HopIndex& hop)
{
    return hop = hop + 1;
}

inline constexpr HopIndex hopZero{0};

/// The place of a hop in a ring of that size. Hops before zero have places too.
constexpr std::size_t placeInRing(HopIndex hop, std::size_t size)
{
    const auto count = static_cast<HopCount>(size);
    return ((hop - hopZero) % count + count) % count;
}

} // namespace periphon::dsp
