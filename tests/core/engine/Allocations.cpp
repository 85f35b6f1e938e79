#include "core/engine/Allocations.h"

#include <cstdlib>

namespace {
thread_local long calls = 0;
}

long periphon::test::allocatorCalls()
{
    return calls;
}

// Replacing the C functions counts what libraries do too, and operator new ends in them.
#if defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void __libc_free(void*);

void* malloc(std::size_t size) noexcept
{
    ++calls;
    return __libc_malloc(size);
}

void* calloc(std::size_t count, std::size_t size) noexcept
{
    ++calls;
    return __libc_calloc(count, size);
}

void* realloc(void* memory, std::size_t size) noexcept
{
    ++calls;
    return __libc_realloc(memory, size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept
{
    ++calls;
    return __libc_memalign(alignment, size);
}

void* memalign(std::size_t alignment, std::size_t size) noexcept
{
    return aligned_alloc(alignment, size);
}

void free(void* memory) noexcept
{
    ++calls;
    __libc_free(memory);
}
}
// NOLINTEND(bugprone-reserved-identifier)
#endif
