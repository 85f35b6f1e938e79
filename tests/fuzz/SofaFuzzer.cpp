#include "Fuzzer.h"
#include "io/setup/Sofa.h"
#include "io/setup/sofa/SofaResponses.h"

#include <cstring>

/// Whole files go to libmysofa and libhdf5. As nearly any change to one breaks a checksum, other input is taken as the
/// numbers of a small set of spectra or sections, which are then converted.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    if (bytes.starts_with("\x89HDF")) {
        const MeasuredHead head = readSofa(MemoryFile(bytes).path());
        return require(head.responses.channels() == 2 * std::ssize(head.directions), "each direction has two ears");
    }
    Floats numbers(bytes.size() / sizeof(float));
    if (numbers.size() < 5)
        return;
    std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(float));
    const std::size_t each = numbers.size() / 5;
    const NetCdfVariable data{{2, 2, each}, {numbers.end() - std::ptrdiff_t(4 * each), numbers.end()}};
    const NetCdfVariable start{{each}, {numbers.begin(), numbers.begin() + std::ptrdiff_t(each)}};
    for (NetCdfVariables set : {NetCdfVariables{{"Data.SOS", data}, {"Data.SamplingRate", start}},
                                NetCdfVariables{{"Data.Real", data}, {"Data.Imag", data}, {"N", start}}})
        if (addImpulseResponses(set).empty())
            require(set["Data.IR"].values.size() == 4 * set["Data.IR"].shape.at(2), "there are four responses");
}
