#include "methods/spot/joint/MicrophoneModel.h"

#include "dsp/multichannel/Matrices.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "methods/spot/joint/Rows.h"
#include "space/microphones/Directivity.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// For each bin, the matrix from AmbiX to the recorded channels. It undoes what FieldInput does.
std::vector<Eigen::MatrixXcd> channelsOfField(const FieldCapture& capture, const Framing& fine)
{
    const int channels = capture.usedChannels();
    const FieldInput input = capture.input(fine);
    std::vector<Eigen::MatrixXcd> matrices(fine.bins(), Eigen::MatrixXcd(channels, fieldChannels));
    Spectra one(channels, fine.bins());
    Spectra field(fieldChannels, fine.bins());
    for (int channel = 0; channel < channels; ++channel) {
        one.clear();
        std::ranges::fill(one[channel].re, 1.0F);
        input.process(one, field);
        for (int bin = 0; bin < fine.bins(); ++bin)
            for (int component = 0; component < fieldChannels; ++component)
                matrices[bin](channel, component) = std::conj(field[component][bin]);
    }
    for (Eigen::MatrixXcd& matrix : matrices)
        matrix = Cholesky(product(matrix, matrix.adjoint())).solve(matrix);
    return matrices;
}

Eigen::MatrixXcd arrayCoherence(const std::vector<Vector3>& capsules, double hz)
{
    // This much noise of each capsule's own keeps the whitener from raising errors of place and gain in the bass.
    constexpr double ownNoise = 0.1;
    Eigen::MatrixXcd coherence(capsules.size(), capsules.size());
    for (int i = 0; i < coherence.rows(); ++i)
        for (int j = 0; j <= i; ++j)
            coherence(i, j) = coherence(j, i) =
                i == j ? 1 + ownNoise : diffuseCoherence((capsules[i] - capsules[j]).length(), hz);
    return coherence;
}

Eigen::MatrixXcd whitenerOf(const Eigen::MatrixXcd& coherence, const std::vector<int>& alive)
{
    Eigen::MatrixXcd chosen = Eigen::MatrixXcd::Zero(std::ssize(alive), coherence.rows());
    for (int row = 0; row < chosen.rows(); ++row)
        chosen(row, alive[row]) = 1;
    return Cholesky(coherence(alive, alive)).whiten(chosen);
}

} // namespace

MicrophoneModel::MicrophoneModel(PlacedMicrophone microphone, const Framing& fine, const std::vector<int>& alive,
                                 float gain)
    : m_microphone(std::move(microphone)), m_fine(fine)
{
    if (const auto* capture = std::get_if<FieldCapture>(&m_microphone.capsules)) {
        Eigen::Vector4cd diffuse = Eigen::Vector4cd::Constant(square(diffuseDipole));
        diffuse[acn::W] = 1;
        for (const Eigen::MatrixXcd& recorded : channelsOfField(*capture, fine)) {
            const Eigen::MatrixXcd whitener =
                whitenerOf(product(recorded * diffuse.asDiagonal(), recorded.adjoint()), alive) * double(gain);
            m_whiteners.emplace_back(whitener.cast<Complex>());
            m_fromField.emplace_back(product(whitener, recorded).cast<Complex>());
        }
        return;
    }
    const auto* array = std::get_if<SpotProcessor::ArrayCapsules>(&m_microphone.capsules);
    const std::vector<Vector3> capsules = array != nullptr ? *array : std::vector<Vector3>(1);
    m_microphone.capsules = capsules;
    for (int bin = 0; bin < fine.bins(); ++bin)
        m_whiteners.emplace_back(whitenerOf(arrayCoherence(capsules, bin * fine.binHz()), alive).cast<Complex>() *
                                 gain);
}

void MicrophoneModel::steer(std::span<const Vector3> places, const BinRange& bins, const SteeringVisitor& visit) const
{
    const auto* capsules = std::get_if<SpotProcessor::ArrayCapsules>(&m_microphone.capsules);
    const Rotation rotation(m_microphone.orientation);
    const auto count = static_cast<int>(places.size());
    Spectra heard(capsules != nullptr ? static_cast<int>(capsules->size()) : fieldChannels, count);
    Spectra turns = heard; // by how much each capsule's phase turns back from one of the bins to the next
    for (int place = 0; place < count; ++place) {
        const Vector3 offset = rotation.undo(places[place] - m_microphone.position);
        for (int row = 0; row < heard.channels(); ++row) {
            if (capsules == nullptr) {
                heard[row].set(place, encodeDirection(offset.unit())[row]);
                continue;
            }
            const Arrival arrival((*capsules)[row], offset);
            const double radiansPerBin = 2 * pi * m_fine.binHz() * arrival.seconds;
            heard[row].set(place, Complex(std::polar(arrival.gain, -radiansPerBin * bins.first)));
            turns[row].set(place, Complex(std::polar(1.0, radiansPerBin * bins.step)));
        }
    }
    Spectra steering(channels(), count);
    for (int index = 0; index < bins.count; ++index) {
        multiplyRows((capsules != nullptr ? m_whiteners : m_fromField)[bins[index]], heard, steering);
        visit(index, steering);
        for (int row = 0; capsules != nullptr && row < heard.channels(); ++row)
            multiplyConjugate(heard[row], turns[row], heard[row]);
    }
}

} // namespace periphon::methods
