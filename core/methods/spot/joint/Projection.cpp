#include "methods/spot/joint/Projection.h"

#include "methods/spot/joint/Rows.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// For each bin, a column of gains for the microphone's rows that give the pressure of a sound from that place.
Eigen::MatrixXcf beamOnRows(const Observation::Microphone& microphone, const Vector3& place)
{
    const auto bins = static_cast<int>(microphone.bases.size());
    Eigen::MatrixXcf gains(microphone.count, bins);
    microphone.model.steer({&place, 1}, {0, bins}, [&](int bin, const Spectra& whitened) {
        const Eigen::VectorXcf steering = columnOf(whitened, 0, 0, whitened.channels());
        gains.col(bin) = microphone.bases[bin].lazyProduct(steering).conjugate() / (steering.squaredNorm() + tinyPower);
    });
    return gains;
}

/// By how many frames the phases are delayed in all bins, if one delay stands out. The polarity does not matter.
std::optional<double> commonDelay(const Eigen::ArrayXcf& phases, const Framing& fine)
{
    constexpr int stepsPerFrame = 4;
    constexpr float leastPeak = 0.16F; // of the highest possible; unrelated phases reach a tenth
    Fft fft(fine.size() * stepsPerFrame);
    Spectra spectrum(1, fine.size() * stepsPerFrame / 2 + 1);
    for (int bin = 1; bin < phases.size(); ++bin)
        spectrum[0].set(bin, phases[bin]);
    fft.inverse(spectrum[0]);
    const Samples likeness = fft.time();
    const auto best = std::ranges::max_element(likeness, {}, [](float value) { return std::abs(value); });
    if (!(std::abs(*best) > leastPeak * float(2 * phases.size())))
        return std::nullopt;
    return std::remainder(double(best - likeness.begin()) / stepsPerFrame, fine.size());
}

/// How a further microphone's beam is brought in step with the nearest one's, and how far it can be trusted.
struct Matching {
    /// These are what the two beams hear of the talker in each bin.
    Matching(const Eigen::ArrayXcf& nearest, const Eigen::ArrayXcf& further, const Framing& fine)
        : gains(Eigen::ArrayXcf::Zero(nearest.size())), trust(Eigen::ArrayXf::Zero(nearest.size()))
    {
        const Eigen::ArrayXf sizes = (nearest.abs2().sqrt() * further.abs2().sqrt()).max(square(tinyPower));
        Eigen::ArrayXcf phases = further * nearest.conjugate() / sizes;
        lagFrames = commonDelay(phases, fine);
        if (!lagFrames)
            return;
        for (int bin = 0; bin < phases.size(); ++bin)
            gains[bin] = Complex(std::polar(1.0, 2 * pi * bin * *lagFrames / fine.size()));
        phases *= gains;

        // Averaged over 1.4 kHz, only the microphones' own responses are left, and no reflection.
        constexpr int halfWidth = 60;
        constexpr float fullAgreement = 0.5F; // A talker who sways has less in the treble.
        const Eigen::ArrayXf logRatios = (nearest.abs2() / sizes).max(tinyPower).log();
        for (int bin = 0; bin < phases.size(); ++bin) {
            const int first = std::max(0, bin - halfWidth);
            const int count = std::min(static_cast<int>(phases.size()), bin + halfWidth + 1) - first;
            const Complex agreement = phases.segment(first, count).mean();
            gains[bin] *= std::polar(std::exp(logRatios.segment(first, count).mean()), -std::arg(agreement));
            trust[bin] = minOf(1, std::abs(agreement) / fullAgreement);
        }
    }

    std::optional<double> lagFrames;
    Eigen::ArrayXcf gains;
    Eigen::ArrayXf trust;
};

} // namespace

Projection::Projection(const Observation& observation, const Eigen::MatrixXcf& mixing, const Vector3& place)
    : m_beams(mixing.rows(), mixing.cols())
{
    const Framing fine = observation.setup().fine();
    const auto distance = [&](const Observation::Microphone& microphone) {
        constexpr double closest = 0.1;
        return std::max(closest, (place - microphone.model.placed().position).length());
    };
    // A single capsule has no beam, so it is the last choice.
    m_nearest =
        &*std::ranges::min_element(observation.microphones(), {}, [&](const Observation::Microphone& microphone) {
            return std::pair(!microphone.tellsDirections(), distance(microphone));
        });
    const auto steer = [&](const Observation::Microphone& microphone) -> Eigen::ArrayXcf {
        auto rows = m_beams.middleRows(microphone.first, microphone.count);
        rows = beamOnRows(microphone, place);
        return rows.cwiseProduct(mixing.middleRows(microphone.first, microphone.count)).colwise().sum().transpose();
    };
    const Eigen::ArrayXcf own = steer(*m_nearest);
    Eigen::ArrayXf total = Eigen::ArrayXf::Ones(own.size());
    for (const Observation::Microphone& microphone : observation.microphones()) {
        if (&microphone == m_nearest) {
            m_lagFrames.emplace_back(0);
            continue;
        }
        const Matching matching(own, steer(microphone), fine);
        m_lagFrames.push_back(matching.lagFrames);
        // The direct sound's share of a beam falls with the square of the distance, and with a wider pattern.
        const float pattern = microphone.tellsDirections() ? 1 : 1 / float(fieldChannels);
        const Eigen::ArrayXf weights =
            matching.trust * pattern * minOf(1, float(square(distance(*m_nearest) / distance(microphone))));
        m_beams.middleRows(microphone.first, microphone.count).array().rowwise() *=
            (matching.gains * weights).transpose();
        total += weights;
    }
    // No voice lies under the first frequency, and rumble cannot be told from it there.
    constexpr float cutHz = 50;
    constexpr float fullHz = 90;
    for (int bin = 0; bin < own.size(); ++bin)
        m_beams.col(bin) *= clampTo((float(bin * fine.binHz()) - cutHz) / (fullHz - cutHz), 0, 1) / total[bin];
}

Eigen::RowVectorXcf Projection::gainsFor(const Eigen::MatrixXcf& mixing) const
{
    return m_beams.cwiseProduct(mixing).colwise().sum();
}

Spectra fixedBeam(const MicrophoneModel& model, const Vector3& place, int bins)
{
    Spectra beam(model.placed().channels(), bins);
    model.steer({&place, 1}, {0, bins}, [&](int bin, const Spectra& whitened) {
        const Eigen::VectorXcf steering = columnOf(whitened, 0, 0, whitened.channels());
        const Eigen::RowVectorXcf gains =
            steering.adjoint().lazyProduct(model.whitener(bin)) / (steering.squaredNorm() + tinyPower);
        for (int channel = 0; channel < beam.channels(); ++channel)
            beam[channel].set(bin, gains[channel]);
    });
    return beam;
}

} // namespace periphon::methods
