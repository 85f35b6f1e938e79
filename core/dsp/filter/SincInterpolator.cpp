#include "dsp/filter/SincInterpolator.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"

#include <cmath>

namespace periphon::dsp {

using namespace base;

namespace {

/// Straight lines between this many fractions add an error below −95 dB.
constexpr int sincFractions = 256;

AudioBuffer makeSincTable()
{
    constexpr double kaiserBeta = 9.5; // It gives the widest band in which this many taps keep the error low.
    constexpr double reach = SincInterpolator::taps / 2.0;
    AudioBuffer table(sincFractions + 1, SincInterpolator::taps);
    for (int row = 0; row <= sincFractions; ++row) {
        for (int tap = 0; tap < SincInterpolator::taps; ++tap) {
            const double x = tap - SincInterpolator::tapsBefore - double(row) / sincFractions;
            const double window =
                std::cyl_bessel_i(0, kaiserBeta * std::sqrt(1 - square(x / reach))) / std::cyl_bessel_i(0, kaiserBeta);
            table[row][tap] = float(x == 0 ? 1 : window * std::sin(pi * x) / (pi * x));
        }
    }
    return table;
}

} // namespace

void SincInterpolator::setFraction(double fraction)
{
    static const AudioBuffer table = makeSincTable();
    const int row = std::min(static_cast<int>(fraction * sincFractions), sincFractions - 1);
    const auto beyond = float(fraction * sincFractions - row);
    scale(table[row], 1 - beyond, m_weights);
    addScaled(table[row + 1], beyond, m_weights);
}

float SincInterpolator::read(ConstSamples signal) const
{
    return dot(m_weights, signal.first(taps));
}

} // namespace periphon::dsp
