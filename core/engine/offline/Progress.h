#pragma once

#include <functional>

namespace periphon::engine {

/// Hears the share of a job that is done, and stops it by throwing Cancelled.
using Progress = std::function<void(double)>;

} // namespace periphon::engine
