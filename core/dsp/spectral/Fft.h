#pragma once

#include "dsp/buffer/Spectra.h"

#include <memory>

namespace periphon::dsp {

/// A real transform of one power-of-two size. An instance serves one thread at a time.
class Fft {
public:
    /// KissFFT is the portable transform; FFTW is vectorised, and planned so that every run gives the same bits.
    enum class Library { Fftw, Kiss };
    class Transform;

    /// Chooses the library for all transforms made afterwards.
    static void setDefaultLibrary(Library library);

    explicit Fft(int size);
    Fft(int size, Library library);
    Fft(Fft&&) noexcept;
    Fft& operator=(Fft&&) noexcept;
    ~Fft();

    /// The transform's time side: fill it before forward(), read it after inverse().
    Samples time() { return m_time; }

    /// out[k] = Σ time[n]·exp(−2πi·k·n/size), for all size/2 + 1 bins
    void forward(Spectrum out);

    /// Not normalised: forward() and then inverse() multiply by the size.
    void inverse(ConstSpectrum in);

private:
    Floats m_time;
    std::unique_ptr<Transform> m_transform;
};

} // namespace periphon::dsp
