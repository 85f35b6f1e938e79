#pragma once

#include "base/Units.h"

#include <random>

namespace periphon::base {

/// Seeded random numbers. Unlike the standard distributions, these are the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}

    double uniform(double low = 0, double high = 1) { return low + (high - low) * (double(m_engine()) + 0.5) / 0x1p32; }
    int below(int count) { return static_cast<int>(m_engine() % count); }
    float sign() { return below(2) == 0 ? 1.0F : -1.0F; }
    float gaussian()
    {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return static_cast<float>(radius * std::cos(uniform(0, 2 * pi)));
    }

private:
    std::mt19937 m_engine;
};

} // namespace periphon::base
