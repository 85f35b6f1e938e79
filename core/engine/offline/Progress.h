#pragma once

#include <functional>

namespace periphon::engine {

/// A job calls this with the share of its work that is done. It may stop the job by throwing Cancelled.
using Progress = std::function<void(double)>;

} // namespace periphon::engine
