#include "dsp/spectral/Fft.h"

#include "dsp/spectral/RealSpectrum.h"

#include <fftw3.h>
#include <kiss_fftr.h>

#include <atomic>
#include <map>
#include <mutex>

namespace periphon::dsp {

class Fft::Transform {
public:
    virtual ~Transform() = default;
    virtual void forward(Samples time, Spectrum out) = 0;
    virtual void inverse(ConstSpectrum in, Samples time) = 0;
};

namespace {

std::atomic<Fft::Library> defaultLibrary = Fft::Library::Fftw;

class KissTransform final : public Fft::Transform {
public:
    explicit KissTransform(int size)
        : m_forward(kiss_fftr_alloc(size, 0, nullptr, nullptr)), m_inverse(kiss_fftr_alloc(size, 1, nullptr, nullptr)),
          m_bins(size / 2 + 1)
    {
    }
    void forward(Samples time, Spectrum out) override
    {
        kiss_fftr(m_forward.get(), time.data(), m_bins.data());
        for (int k = 0; k < out.bins(); ++k)
            out.set(k, {m_bins[k].r, m_bins[k].i});
    }
    void inverse(ConstSpectrum in, Samples time) override
    {
        for (int k = 0; k < in.bins(); ++k)
            m_bins[k] = {in.re[k], in.im[k]};
        kiss_fftri(m_inverse.get(), m_bins.data(), time.data());
    }

private:
    struct Free {
        void operator()(kiss_fftr_state* state) const { kiss_fftr_free(state); }
    };
    std::unique_ptr<kiss_fftr_state, Free> m_forward;
    std::unique_ptr<kiss_fftr_state, Free> m_inverse;
    std::vector<kiss_fft_cpx> m_bins;
};

/// FFTW's complex transform of half the size. Its real one takes two to three times as long, and leaves the real and
/// imaginary parts still to be pulled apart.
class FftwTransform final : public Fft::Transform {
public:
    explicit FftwTransform(Samples time) : m_pairs(time.size()), m_plans(plansFor(time, m_pairs)) {}

    void forward(Samples time, Spectrum out) override
    {
        fftwf_execute_dft(m_plans.forward, complex(time), complex(m_pairs));
        m_plans.real.fromHalfSize(m_pairs, out);
    }
    void inverse(ConstSpectrum in, Samples time) override
    {
        m_plans.real.toHalfSize(in, m_pairs);
        fftwf_execute_dft(m_plans.inverse, complex(m_pairs), complex(time));
    }

private:
    struct Plans {
        Plans(int size, fftwf_complex* time, fftwf_complex* pairs)
            : forward(fftwf_plan_dft_1d(size / 2, time, pairs, FFTW_FORWARD, FFTW_ESTIMATE)),
              inverse(fftwf_plan_dft_1d(size / 2, pairs, time, FFTW_BACKWARD, FFTW_ESTIMATE)), real(size)
        {
        }

        fftwf_plan forward;
        fftwf_plan inverse;
        RealSpectrum real;
    };

    static fftwf_complex* complex(Samples pairs) { return reinterpret_cast<fftwf_complex*>(pairs.data()); }

    /// FFTW's planner is not thread-safe but its plans are, so each size is planned once and kept.
    static const Plans& plansFor(Samples time, Samples pairs)
    {
        static std::mutex planner;
        static auto& known = *new std::map<int, Plans>;
        const std::scoped_lock lock(planner);
        const int size = static_cast<int>(time.size());
        return known.try_emplace(size, size, complex(time), complex(pairs)).first->second;
    }

    Floats m_pairs;
    const Plans& m_plans;
};

} // namespace

void Fft::setDefaultLibrary(Library library)
{
    defaultLibrary = library;
}

Fft::Fft(int size) : Fft(size, defaultLibrary) {}

Fft::Fft(int size, Library library) : m_time(size)
{
    if (library == Library::Kiss)
        m_transform = std::make_unique<KissTransform>(size);
    else
        m_transform = std::make_unique<FftwTransform>(m_time);
}

Fft::Fft(Fft&&) noexcept = default;
Fft& Fft::operator=(Fft&&) noexcept = default;
Fft::~Fft() = default;

void Fft::forward(Spectrum out)
{
    m_transform->forward(m_time, out);
}

void Fft::inverse(ConstSpectrum in)
{
    m_transform->inverse(in, m_time);
}

} // namespace periphon::dsp
