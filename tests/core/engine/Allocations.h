#pragma once

namespace periphon::test {

/// How often this thread has asked for or returned memory. It stays 0 under a sanitizer, which owns the allocator.
long allocatorCalls();

} // namespace periphon::test
