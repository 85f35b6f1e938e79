#include "support/Signals.h"

#include "base/Random.h"

#include <limits>

namespace periphon::test {

Floats noise(int frames, unsigned seed, float rms)
{
    Random random(seed);
    Floats signal(frames);
    for (float& sample : signal)
        sample = rms * random.gaussian();
    return signal;
}

Floats tone(int frames, double hz, int rate, float amplitude)
{
    Floats signal(frames);
    for (int n = 0; n < frames; ++n)
        signal[n] = static_cast<float>(amplitude * std::sin(2 * pi * hz * n / rate));
    return signal;
}

double power(ConstSamples signal)
{
    double total = 0;
    for (const double sample : signal)
        total += sample * sample;
    return signal.empty() ? 0 : total / double(signal.size());
}

double ratioDb(ConstSamples a, ConstSamples b)
{
    return dbFromPower(power(a)) - dbFromPower(power(b));
}

double errorDb(ConstSamples found, ConstSamples wanted)
{
    if (found.size() != wanted.size())
        return std::numeric_limits<double>::quiet_NaN();
    Floats difference(found.size());
    for (std::size_t n = 0; n < found.size(); ++n)
        difference[n] = found[n] - wanted[n];
    return ratioDb(difference, wanted);
}

double correlation(ConstSamples a, ConstSamples b)
{
    const std::size_t frames = std::min(a.size(), b.size());
    double product = 0;
    for (std::size_t n = 0; n < frames; ++n)
        product += double(a[n]) * b[n];
    const double most = double(frames) * std::sqrt(power(a.first(frames)) * power(b.first(frames)));
    return most == 0 ? 0 : product / most;
}

} // namespace periphon::test
