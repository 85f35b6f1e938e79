#include "base/Cancel.h"

#include <utility>

namespace periphon::base {
namespace {

thread_local const std::function<void()>* cancelCheck = nullptr;

} // namespace

CancelScope::CancelScope(std::function<void()> check)
    : m_check(std::move(check)), m_outer(std::exchange(cancelCheck, &m_check))
{
}

CancelScope::~CancelScope()
{
    cancelCheck = m_outer;
}

void throwIfCancelled()
{
    if (cancelCheck != nullptr)
        (*cancelCheck)();
}

} // namespace periphon::base
