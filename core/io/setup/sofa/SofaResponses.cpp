#include "io/setup/sofa/SofaResponses.h"

#include "scene/model/Limits.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>

namespace periphon::io {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

/// Makes room for a response for each measurement and receiver of `like`. Returns false if that is too much.
bool shapeResponses(NetCdfVariable& responses, const NetCdfVariable& like, std::size_t taps)
{
    responses.shape = {like.shape[0], like.shape[1], taps};
    if (like.shape[0] * like.shape[1] * taps > mostNetCdfValues)
        return false;
    responses.values.assign(like.shape[0] * like.shape[1] * taps, 0);
    return true;
}

Text tooManyTaps()
{
    return Text::tr("the limit is %1 values in a file").arg(mostNetCdfValues);
}

/// The coefficients are b0, b1, b2, a0, a1 and a2. Returns false if the section is unstable.
bool filterBySection(ConstSamples section, Samples signal)
{
    const double a1 = double(section[4]) / section[3];
    const double a2 = double(section[5]) / section[3];
    if (!(std::abs(a2) <= 1 && std::abs(a1) <= 1 + a2))
        return false;
    double first = 0;
    double second = 0;
    for (float& sample : signal) {
        const double in = double(sample) / section[3];
        const double out = section[0] * in + first;
        first = section[1] * in - a1 * out + second;
        second = section[2] * in - a2 * out;
        sample = float(out);
    }
    return true;
}

Text responsesOfSections(NetCdfVariables& set)
{
    constexpr std::size_t coefficients = 6;
    constexpr std::size_t mostSections = 64;
    constexpr double seconds = 0.02; // four times the length of the usual measured responses
    const NetCdfVariable& sections = set["Data.SOS"];
    const std::size_t each = sections.shape[2];
    if (each % coefficients != 0 || each > coefficients * mostSections)
        return Text::tr("each of its filters must be 1 to %1 sections of six coefficients").arg(mostSections);
    const Floats& rates = set["Data.SamplingRate"].values;
    // A rate that is out of range is refused later, with the reason.
    const bool inRange = !rates.empty() && rates[0] >= limits::lowestRate && rates[0] <= limits::highestRate;
    const auto taps = std::size_t(seconds * (inRange ? rates[0] : limits::lowestRate));
    NetCdfVariable& responses = set["Data.IR"];
    if (!shapeResponses(responses, sections, taps))
        return tooManyTaps();
    for (std::size_t index = 0; index < sections.values.size() / each; ++index) {
        const Samples response = Samples(responses.values).subspan(index * taps, taps);
        response[0] = 1;
        for (std::size_t at = 0; at < each; at += coefficients)
            if (!filterBySection(ConstSamples(sections.values).subspan(index * each + at, coefficients), response))
                return Text::tr("one of its filters is unstable");
    }
    return {};
}

/// The transform of a length with a large prime factor takes time by the square of that factor.
bool hasSmallFactors(std::size_t length)
{
    constexpr std::size_t largest = 1000;
    for (std::size_t factor = 2; factor <= largest; ++factor)
        while (length % factor == 0)
            length /= factor;
    return length == 1;
}

/// Simulated spectra are referred to the centre of the head. The nearer ear then hears the sound before time 0, which
/// wraps around to the end of its response. If so, all responses are delayed alike.
void unwrapEarlyArrivals(Samples responses, std::size_t taps, double rate)
{
    constexpr double leadSeconds = 0.001; // three times what sound takes from an ear to the centre
    constexpr double earlyShare = 0.01;   // the end of a measured response, with its noise, holds far less
    const std::size_t lead = std::min(taps / 4, std::size_t(leadSeconds * rate));
    double early = 0;
    double all = 0;
    for (std::size_t n = 0; n < responses.size(); ++n) {
        const double energy = double(responses[n]) * responses[n];
        all += energy;
        early += n % taps >= taps - lead ? energy : 0;
    }
    for (std::size_t at = 0; early > earlyShare * all && at < responses.size(); at += taps) {
        const Samples response = responses.subspan(at, taps);
        std::rotate(response.begin(), response.end() - std::ptrdiff_t(lead), response.end());
    }
}

/// The frequencies are the variable N. They may leave out 0 Hz, and the highest is half the rate.
Text responsesOfSpectra(NetCdfVariables& set)
{
    const NetCdfVariable& real = set["Data.Real"];
    const Floats& imaginary = set["Data.Imag"].values;
    const Floats& hz = set["N"].values;
    if (hz.size() < 2 || hz.size() != real.shape[2] || imaginary.size() != real.values.size())
        return Text::tr("it does not give a complex value for each frequency");
    const std::size_t first = hz[0] == 0 ? 0 : 1;
    const std::size_t highest = hz.size() - 1 + first;
    const double step = double(hz.back()) / double(highest);
    for (std::size_t bin = 0; bin < hz.size(); ++bin)
        if (!(std::abs(hz[bin] - double(bin + first) * step) < 0.01 * step) || step > limits::highestRate)
            return Text::tr("its frequencies do not rise in equal steps from 0 Hz");
    if (!hasSmallFactors(highest))
        return Text::tr("its %1 frequencies cannot be transformed quickly; store it as impulse responses")
            .arg(hz.size());

    const std::size_t taps = 2 * highest;
    NetCdfVariable& responses = set["Data.IR"];
    if (!shapeResponses(responses, real, taps))
        return tooManyTaps();
    const std::unique_ptr<kiss_fftr_state, void (*)(void*)> inverse(kiss_fftr_alloc(int(taps), 1, nullptr, nullptr),
                                                                    std::free);
    if (!inverse)
        throw std::bad_alloc();
    std::vector<kiss_fft_cpx> spectrum(highest + 1);
    for (std::size_t index = 0; index < real.values.size() / hz.size(); ++index) {
        for (std::size_t bin = 0; bin < hz.size(); ++bin)
            spectrum[bin + first] = {real.values[index * hz.size() + bin], imaginary[index * hz.size() + bin]};
        if (first > 0)
            spectrum[0] = {std::hypot(spectrum[1].r, spectrum[1].i), 0};
        kiss_fftri(inverse.get(), spectrum.data(), &responses.values[index * taps]);
    }
    const float rate = std::round(2 * hz.back());
    unwrapEarlyArrivals(responses.values, taps, rate);
    set["Data.SamplingRate"] = {{1}, {rate}};
    return {};
}

} // namespace

Text addImpulseResponses(NetCdfVariables& set)
{
    const auto holds = [&](const char* name) { return set[name].shape.size() == 3 && !set[name].values.empty(); };
    if (!set["Data.IR"].values.empty())
        return {};
    if (holds("Data.SOS"))
        return responsesOfSections(set);
    if (holds("Data.Real"))
        return responsesOfSpectra(set);
    return Text::tr("it holds no impulse responses, spectra or second-order sections, one for each direction and ear");
}

} // namespace periphon::io
