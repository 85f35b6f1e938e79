#include "methods/spot/joint/Observation.h"

#include "dsp/multichannel/Dereverberation.h"
#include "dsp/multichannel/LaggedCovariance.h"
#include "dsp/multichannel/Matrices.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"
#include "methods/spot/joint/Rows.h"

#include <numeric>

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// So many frames are transformed at once, which keeps those of a large array in the cache.
constexpr int pieceFrames = 64;

/// The most rows that any microphone keeps, so that all have no more than the usual rows. But a microphone needs four
/// to tell all directions apart, so up to four keep those.
int rowsOfEach(const RecordingCheck& check)
{
    const auto total = [&](int most) {
        int sum = 0;
        for (const RecordingCheck::Microphone& microphone : check.microphones)
            sum += std::min(most, static_cast<int>(microphone.alive.size()));
        return sum;
    };
    int most = Observation::usualRows;
    while (most > 2 && total(most) > (most <= fieldChannels ? 4 * fieldChannels : Observation::usualRows))
        --most;
    return most;
}

/// Calls `visit(firstFrame, spectrogram)` for each piece of a microphone's recorded channels. Frame n is centred on the
/// start of hop n.
template <typename Visit>
void forEachPiece(const JointSetup& setup, int microphone, const StretchAudio& audio, int frames, Visit visit)
{
    const int channels = setup.microphones[microphone].channels();
    const int hop = setup.framing.hop;
    const int size = setup.fine().size();
    HannTransform transform(setup.framing);
    AudioBuffer samples(channels, pieceFrames * hop + size);
    Spectra spectra(pieceFrames, setup.fine().bins());
    Spectrogram piece(setup.separatedBins(), Spectra(channels, pieceFrames));
    for (int first = 0; first < frames; first += pieceFrames) {
        audio.read(microphone, FrameCount(first) * hop - size / 2, samples);
        for (int channel = 0; channel < channels; ++channel) {
            for (int frame = 0; frame < pieceFrames; ++frame)
                transform.forward(samples[channel].subspan(frame * hop, size), spectra[frame]);
            for (int bin = 0; bin < std::ssize(piece); ++bin) {
                const Spectrum row = piece[bin][channel];
                for (int frame = 0; frame < pieceFrames; ++frame)
                    row.set(frame, spectra[frame][bin]);
            }
        }
        visit(first, piece);
    }
}

} // namespace

Observation::Observation(const JointSetup& setup, const StretchAudio& audio, const RecordingCheck& check,
                         std::function<void()> pause)
    : m_setup(setup), m_pause(std::move(pause))
{
    const int most = rowsOfEach(check);
    int rows = 0;
    int recorded = 0;
    for (int index = 0; index < std::ssize(setup.microphones); ++index) {
        if (const auto& [alive, meanSquare] = check.microphones[index]; !alive.empty()) {
            const int count = std::min(most, static_cast<int>(alive.size()));
            const MicrophoneModel model(setup.microphones[index], setup.fine(), alive,
                                        float(1 / std::sqrt(meanSquare)));
            m_microphones.push_back({index, recorded, model, rows, count, {}});
            rows += count;
        }
        recorded += setup.microphones[index].channels();
    }
    m_recorded.assign(setup.separatedBins(), Spectra(rows, static_cast<int>(setup.framing.hopsFor(audio.frames))));
    for (Microphone& microphone : m_microphones) {
        if (microphone.count < microphone.model.channels())
            reduce(microphone, audio);
        else
            microphone.bases.assign(bins(), Eigen::MatrixXcf::Identity(microphone.count, microphone.count));
        load(microphone, audio);
    }
    dereverberate();
}

BinRange Observation::voiceBins() const
{
    const int first = m_setup.binAt(100);
    return {first, m_setup.binAt(4700) - first};
}

std::vector<int> Observation::pastLags(int bin) const
{
    // The window of the frame before holds too much of this frame's own sound.
    constexpr int firstLag = 2;
    // More gains than this, or than one for so many frames, begin to fit the voices themselves.
    // Rooms ring less long above the voice's main bins, so those have half as many.
    const int mostGains = bin < voiceBins().end() ? 64 : 32;
    constexpr int framesPerGain = 6;
    std::vector<int> lags(std::clamp(std::min(mostGains, frames() / framesPerGain) / channels(), 1,
                                     JointFilters::longestLag - firstLag + 1));
    std::iota(lags.begin(), lags.end(), firstLag);
    return lags;
}

std::vector<int> Observation::allLags(int bin) const
{
    std::vector<int> lags = pastLags(bin);
    lags.insert(lags.begin(), 0);
    return lags;
}

const Spectra& Observation::recorded(int bin) const
{
    m_pause();
    return m_recorded[bin];
}

const Spectra& Observation::dry(int bin) const
{
    m_pause();
    return m_dry[bin];
}

void Observation::dereverberate()
{
    // A second round makes the talkers' places clearer, so only the bins that count most for those get one.
    const int twiceBelow = m_setup.binAt(2500);
    for (int bin = 0; bin < bins(); ++bin)
        m_dry.push_back(dereverberated(recorded(bin), pastLags(bin), bin < twiceBelow ? 2 : 1));
}

/// Every tile counts the same, so that a quiet talker's direction is kept too.
void Observation::reduce(Microphone& microphone, const StretchAudio& audio) const
{
    const int channels = microphone.model.placed().channels();
    std::vector<Eigen::MatrixXcd> sums(bins(), Eigen::MatrixXcd::Zero(channels, channels));
    LaggedCovariance covariance(channels, pieceFrames);
    Floats weights(pieceFrames);
    forEachPiece(m_setup, microphone.index, audio, frames(), [&](int /*first*/, const Spectrogram& piece) {
        m_pause();
        for (int bin = 0; bin < bins(); ++bin) {
            takeInversePower(piece[bin], 0, channels, weights);
            sums[bin] += covariance.of(piece[bin], weights);
        }
    });
    for (int bin = 0; bin < bins(); ++bin) {
        m_pause();
        const Eigen::MatrixXcd whitener = microphone.model.whitener(bin).cast<std::complex<double>>();
        const Eigen::MatrixXcd whitened = product(product(whitener, sums[bin]), whitener.adjoint());
        microphone.bases.emplace_back(principalVectors(whitened, microphone.count).adjoint().cast<Complex>());
    }
}

void Observation::load(const Microphone& microphone, const StretchAudio& audio)
{
    std::vector<Eigen::MatrixXcf> matrices(bins());
    for (int bin = 0; bin < bins(); ++bin)
        matrices[bin] = microphone.bases[bin].lazyProduct(microphone.model.whitener(bin));
    Spectra rows(microphone.count, pieceFrames);
    forEachPiece(m_setup, microphone.index, audio, frames(), [&](int first, const Spectrogram& piece) {
        m_pause();
        const int count = std::min(pieceFrames, frames() - first);
        for (int bin = 0; bin < bins(); ++bin) {
            multiplyRows(matrices[bin], piece[bin], rows);
            for (int row = 0; row < microphone.count; ++row)
                copy(rows[row], partOf(m_recorded[bin][microphone.first + row], first, count));
        }
    });
}

Spectrogram Observation::steering(std::span<const Vector3> places, const BinRange& bins) const
{
    Spectrogram all(bins.count, Spectra(channels(), static_cast<int>(places.size())));
    Floats scales(places.size());
    for (const Microphone& microphone : m_microphones) {
        microphone.model.steer(places, bins, [&](int index, const Spectra& whitened) {
            takeInversePower(whitened, 0, whitened.channels(), scales);
            forEachIndex(scales.size(), [scale = scales.data()](int place) { scale[place] = std::sqrt(scale[place]); });
            multiplyRows(microphone.bases[bins[index]], whitened, all[index], microphone.first);
            for (int row = microphone.first; row < microphone.first + microphone.count; ++row)
                multiply(all[index][row], scales, all[index][row]);
        });
    }
    return all;
}

} // namespace periphon::methods
