#pragma once

#include "dsp/buffer/AudioBuffer.h"
#include "io/file/Files.h"

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace periphon::io {

/// The most numbers that are read from one file, or made of it. They take 512 MB.
inline constexpr std::size_t mostNetCdfValues = 1 << 27;

struct NetCdfVariable {
    std::vector<std::size_t> shape = {};
    dsp::Floats values = {};
    std::map<std::string, std::string> attributes = {};
};

/// The file's own attributes are those of the variable whose name is empty.
using NetCdfVariables = std::map<std::string, NetCdfVariable>;

/// Whether the file starts as HDF5 does, of which netCDF-4 and SOFA are kinds.
bool isHdf5(const Path& file);

/// Reads those of the named variables that the file has, each with those of the named attributes that it has as text.
/// Links and data that lead to other files are refused.
///
/// libhdf5 does the reading, and a damaged file can make it crash or loop. So it is loaded in a child process only,
/// which also spares every other run the time to load it.
NetCdfVariables readNetCdf(const Path& file, const std::vector<std::string>& variables,
                           const std::vector<std::string>& attributes);

} // namespace periphon::io
