#include "dsp/simd/InstructionSet.h"

#include <hwy/targets.h>

#include <array>
#include <atomic>

namespace periphon::dsp {
namespace {

/// In the order of InstructionSet.
constexpr std::array<std::int64_t, 4> highwayTargets{HWY_STATIC_TARGET, HWY_SSSE3, HWY_AVX2, HWY_AVX3};

// Chosen before main(), so that the renderer never waits for it.
std::atomic<InstructionSet> chosenInstructionSet = instructionSets().back();

} // namespace

InstructionSet instructionSet()
{
    return chosenInstructionSet.load(std::memory_order_relaxed);
}

std::vector<InstructionSet> instructionSets()
{
    static const std::int64_t available = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_STATIC_TARGET;
    std::vector<InstructionSet> sets;
    for (std::size_t set = 0; set < highwayTargets.size(); ++set)
        if ((available & highwayTargets[set]) != 0)
            sets.push_back(static_cast<InstructionSet>(set));
    return sets;
}

void useInstructionSet(InstructionSet set)
{
    chosenInstructionSet = set;
    hwy::GetChosenTarget().Update(highwayTargets[static_cast<int>(set)]);
}

} // namespace periphon::dsp
