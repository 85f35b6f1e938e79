#pragma once

#include "dsp/simd/InstructionSet.h"
#include "support/Namespaces.h"

#include <array>

namespace periphon::test {

inline const char* nameOf(InstructionSet set)
{
    return std::array{"baseline", "SSSE3", "AVX2", "AVX-512"}[static_cast<int>(set)];
}

/// Chooses an instruction set for as long as it lives.
class UsingInstructionSet {
public:
    explicit UsingInstructionSet(InstructionSet set) { useInstructionSet(set); }
    ~UsingInstructionSet() { useInstructionSet(m_before); }
    UsingInstructionSet(const UsingInstructionSet&) = delete;
    UsingInstructionSet& operator=(const UsingInstructionSet&) = delete;

private:
    InstructionSet m_before = instructionSet();
};

} // namespace periphon::test
