#pragma once

#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace periphon::dsp {

/// While one lives, its thread treats denormal floats as zero. Decaying filters would otherwise stall many processors.
class FlushDenormals {
public:
    FlushDenormals() : m_saved(mode()) { setMode(m_saved | flushing); }
    ~FlushDenormals() { setMode(m_saved); }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
#if defined(__SSE2__) || defined(_M_X64)
    using Mode = unsigned;
    static constexpr Mode flushing = 0x8040; // FTZ and DAZ of MXCSR
    static Mode mode() { return _mm_getcsr(); }
    static void setMode(Mode mode) { _mm_setcsr(mode); }
#elif defined(__aarch64__)
    using Mode = unsigned long;
    static constexpr Mode flushing = 1 << 24; // FZ of FPCR
    static Mode mode()
    {
        Mode mode = 0;
        asm volatile("mrs %0, fpcr" : "=r"(mode));
        return mode;
    }
    static void setMode(Mode mode) { asm volatile("msr fpcr, %0" : : "r"(mode) : "memory"); }
#else
    using Mode = unsigned;
    static constexpr Mode flushing = 0;
    static Mode mode() { return 0; }
    static void setMode(Mode /*mode*/) {}
#endif

    Mode m_saved;
};

} // namespace periphon::dsp
