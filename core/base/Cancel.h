#pragma once

#include <functional>

namespace periphon::base {

/// While it lives, the long steps of this thread that report no progress call `check` now and then. That stops them by
/// throwing Cancelled.
class CancelScope {
public:
    explicit CancelScope(std::function<void()> check);
    CancelScope(const CancelScope&) = delete;
    CancelScope& operator=(const CancelScope&) = delete;
    ~CancelScope();

private:
    std::function<void()> m_check;
    const std::function<void()>* m_outer;
};

/// Calls the check of this thread's innermost scope, if it has one.
void throwIfCancelled();

} // namespace periphon::base
