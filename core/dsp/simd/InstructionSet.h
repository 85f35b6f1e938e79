#pragma once

#include <vector>

namespace periphon::dsp {

/// What vector code is compiled for. The widest that the processor has is chosen when the program runs. They differ
/// in rounding alone.
enum class InstructionSet {
    Baseline, ///< what the compiler may assume of any processor; on 64-bit ARM that is NEON
    Ssse3,
    Avx2,
    Avx512,
};

InstructionSet instructionSet();

/// Those that this processor has, the widest last.
std::vector<InstructionSet> instructionSets();

/// For tests and benchmarks, while nothing is being rendered. It must be one of instructionSets().
void useInstructionSet(InstructionSet set);

} // namespace periphon::dsp
