#include "methods/sync/TalkerFilter.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>
#include <vector>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// In a window of 32 ms, a bin often holds a talker's direct sound alone. Windows of 128 ms erred four times as often.
constexpr Framing talkerFraming{Take::rate, 128};

class TalkerFilter {
public:
    TalkerFilter(Take take, const std::optional<FieldCapture>& capture, const Vector3& talker)
        : m_take(std::move(take)), m_analyzer(talkerFraming, 1)
    {
        if (capture && capture->arrayCapsules.empty())
            m_field = capture->input(talkerFraming);
        const std::vector<Eigen::MatrixXcd> covariances = measureCovariances();
        for (int bin = 0; bin < talkerFraming.bins(); ++bin) {
            // The loading keeps a dead channel, or a small array's lowest bins, from being raised without limit.
            constexpr double loading = 1e-3;
            Eigen::MatrixXcd covariance = covariances[bin];
            const auto size = covariance.rows();
            covariance /= covariance.trace().real() / double(size) + 1e-30;
            covariance.diagonal().array() += loading;
            const Eigen::MatrixXcd whitener = covariance.llt().matrixL().solve(Eigen::MatrixXcd::Identity(size, size));
            const Eigen::VectorXcd aim = whitener * responseTo(capture, talker, bin * talkerFraming.binHz());
            m_bins.push_back({whitener.cast<Complex>(), aim.normalized().cast<Complex>()});
        }
    }

    AudioBuffer read(FrameCount from, int frames)
    {
        const int hop = talkerFraming.hop;
        StftSynthesizer synthesizer(talkerFraming, 1);
        Spectra kept(1, talkerFraming.bins());
        AudioBuffer block(1, hop);
        AudioBuffer out(1, frames);
        int done = -hop;
        forEachSpectrum(from - hop, (frames + hop - 1) / hop + 1, [&](const Spectra& spectra) {
            for (int bin = 0; bin < kept.bins(); ++bin)
                kept[0].set(bin, keptOf(spectra, bin));
            synthesizer.process(kept, block);
            if (done >= 0)
                copy(block[0], out[0].subspan(done, std::min(hop, frames - done)));
            done += hop;
        });
        return out;
    }

private:
    struct Bin {
        Eigen::MatrixXcf whitener;
        Eigen::VectorXcf aim; ///< the talker's response after whitening, of length 1
    };

    static Eigen::VectorXcd responseTo(const std::optional<FieldCapture>& capture, const Vector3& talker, double hz)
    {
        if (!capture)
            return Eigen::VectorXcd::Ones(1);
        const Vector3 direction = talker.unit();
        if (capture->arrayCapsules.empty())
            return Eigen::Vector4cd(1, direction.y, direction.z, direction.x);
        Eigen::VectorXcd response(std::ssize(capture->arrayCapsules));
        for (int index = 0; index < response.size(); ++index) {
            const double further = (talker - capture->arrayCapsules[index]).length() - talker.length();
            response[index] = std::polar(1.0, -2 * pi * hz * further / speedOfSound);
        }
        return response;
    }

    /// Visits that many windows, of which the first starts at that frame.
    template <typename Visit>
    void forEachSpectrum(FrameCount from, int windows, Visit visit)
    {
        const AudioBuffer audio = m_take.read(from, (windows + 1) * talkerFraming.hop);
        Spectra channels(audio.channels(), talkerFraming.bins());
        Spectra field(fieldChannels, talkerFraming.bins());
        for (int window = 0; window < windows; ++window) {
            m_analyzer.processWindow(ConstAudioView(audio).frameRange(window * talkerFraming.hop, talkerFraming.size()),
                                     channels);
            if (m_field)
                m_field->process(channels, field);
            visit(m_field ? field : channels);
        }
    }

    /// From a second in each of 24 places, in which every talker is likely to be heard.
    std::vector<Eigen::MatrixXcd> measureCovariances()
    {
        constexpr int excerptWindows = 64;
        constexpr FrameCount mostExcerpts = 24;
        const FrameCount frames = std::llround(m_take.seconds * Take::rate);
        const FrameCount step = std::max<FrameCount>(excerptWindows * talkerFraming.hop, frames / mostExcerpts);
        std::vector<Eigen::MatrixXcd> covariances;
        for (FrameCount from = 0; from <= frames; from += step) {
            forEachSpectrum(from, excerptWindows, [&](const Spectra& spectra) {
                const int size = spectra.channels();
                if (covariances.empty())
                    covariances.assign(spectra.bins(), Eigen::MatrixXcd::Zero(size, size));
                for (int row = 0; row < size; ++row)
                    for (int column = 0; column <= row; ++column)
                        for (int bin = 0; bin < spectra.bins(); ++bin)
                            covariances[bin](row, column) += spectra[row][bin] * std::conj(spectra[column][bin]);
            });
        }
        return covariances;
    }

    Complex keptOf(const Spectra& spectra, int bin) const
    {
        constexpr float leastPower = 1e-18F;
        Complex beam = 0;
        float power = leastPower;
        for (int row = 0; row < spectra.channels(); ++row) {
            Complex white = 0;
            for (int column = 0; column <= row; ++column)
                white += m_bins[bin].whitener(row, column) * spectra[column][bin];
            beam += std::conj(m_bins[bin].aim[row]) * white;
            power += std::norm(white);
        }
        // The squared cosine between the bin and the aim. Its eighth power chose the right talker most often.
        const float likeness = std::norm(beam) / power;
        return beam * (square(square(square(likeness))) / std::sqrt(std::norm(beam) + leastPower));
    }

    Take m_take;
    StftAnalyzer m_analyzer;
    std::optional<FieldInput> m_field;
    std::vector<Bin> m_bins;
};

} // namespace

Take talkerOf(const Take& take, const std::optional<FieldCapture>& capture, const Vector3& talker)
{
    return {take.seconds, [filter = std::make_shared<TalkerFilter>(take, capture, talker)](
                              FrameCount from, int frames) { return filter->read(from, frames); }};
}

} // namespace periphon::methods
