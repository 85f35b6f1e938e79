#pragma once

#include "dsp/simd/InstructionSet.h"

#include <concepts>

/// For a formula that only one method has: it is written once, in plain arithmetic, and the compiler vectorises it
/// for each instruction set. Loops that many share are in Kernels.h.
namespace periphon::dsp {

#if defined(__x86_64__) && defined(__GNUC__)
namespace compiled {

template <typename Work>
[[gnu::target("avx2,fma"), gnu::flatten]] void forAvx2(Work work)
{
    work();
}

template <typename Work>
[[gnu::target("avx2,fma,avx512f,avx512vl,avx512dq,avx512bw"), gnu::flatten]] void forAvx512(Work work)
{
    work();
}

} // namespace compiled
#endif

/// Runs `work()`, and all that it can inline, as compiled for the chosen instruction set.
template <typename Work>
void vectorized(Work work)
{
#if defined(__x86_64__) && defined(__GNUC__)
    const InstructionSet set = instructionSet();
    if (set == InstructionSet::Avx512)
        return compiled::forAvx512(work);
    if (set == InstructionSet::Avx2)
        return compiled::forAvx2(work);
#endif
    work();
}

/// Calls `step(i)` for each i below `count`, many at once: no step may read what another writes.
template <typename Step>
void forEachIndex(std::integral auto count, Step step)
{
    vectorized([end = static_cast<int>(count), step] {
#pragma omp simd
        for (int i = 0; i < end; ++i)
            step(i);
    });
}

} // namespace periphon::dsp
