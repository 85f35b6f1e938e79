#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace periphon::base {

/// A count of sample frames, or a place in a stream of them.
using FrameCount = std::int64_t;

/// A length of time, or a moment in a scene or a recording.
using Seconds = double;

inline constexpr double pi = std::numbers::pi;
inline constexpr float halfPower = std::numbers::sqrt2_v<float> / 2;
inline constexpr double speedOfSound = 343.0; // m/s

/// Keeps divisions by a power finite. It is far below the quietest sound, and its square is still a normal float.
inline constexpr float tinyPower = 1e-18F;

/// Faders at or below this level are off.
inline constexpr double silenceDb = -60.0;

inline float gainFromDb(double db)
{
    return static_cast<float>(std::pow(10.0, db / 20));
}

inline float faderGain(double db)
{
    return db <= silenceDb ? 0.0F : gainFromDb(db);
}

inline double dbFromPower(double power)
{
    return 10 * std::log10(std::max(power, 1e-30));
}

constexpr double radians(double degrees)
{
    return degrees * pi / 180;
}

constexpr double degrees(double radians)
{
    return radians * 180 / pi;
}

template <typename T>
constexpr T square(T value)
{
    return value * value;
}

/// These take and return values. The references of std::min, std::max and std::clamp keep loops from vectorising.
constexpr float minOf(float a, float b)
{
    return a < b ? a : b;
}

constexpr float maxOf(float a, float b)
{
    return a > b ? a : b;
}

constexpr float clampTo(float value, float low, float high)
{
    return minOf(maxOf(value, low), high);
}

} // namespace periphon::base
