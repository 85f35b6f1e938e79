#pragma once

#include "io/file/Files.h"
#include "support/Namespaces.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace periphon::fuzz {

using namespace test;

/// Each fuzzer defines it. An Error is a refusal, and fine. Any other exception is a finding.
void tryInput(const std::string& bytes);

inline void require(bool holds, const std::string& claim)
{
    if (holds)
        return;
    std::fprintf(stderr, "It does not hold that %s\n", claim.c_str());
    std::abort();
}

/// For what must not be refused.
template <typename Action>
auto surely(Action&& action)
{
    try {
        return action();
    } catch (const Error& error) {
        throw std::logic_error(error.what());
    }
}

/// Where a scene stands beside the recordings that the seeds name.
inline Path scenePlace()
{
    return PERIPHON_SOURCE "/tests/formats/fuzzed.periphon";
}

class MemoryFile {
public:
    explicit MemoryFile(const std::string& bytes) : m_descriptor(::memfd_create("input", MFD_CLOEXEC))
    {
        require(::write(m_descriptor, bytes.data(), bytes.size()) == std::ssize(bytes), "the input is stored");
    }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() { ::close(m_descriptor); }

    Path path() const { return "/proc/self/fd/" + std::to_string(m_descriptor); }

private:
    int m_descriptor;
};

} // namespace periphon::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    try {
        periphon::fuzz::tryInput({reinterpret_cast<const char*>(data), size});
    } catch (const periphon::base::Error& error) {
        periphon::fuzz::require(*error.what() != '\0', "a refusal has a cause");
    }
    return 0;
}
