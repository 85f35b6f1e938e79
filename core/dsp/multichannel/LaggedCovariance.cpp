#include "dsp/multichannel/LaggedCovariance.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"

#include <array>
#include <utility>

namespace periphon::dsp {

namespace {

/// Two products are four rows, which is what dotEach() takes at once.
constexpr int productsAtOnce = 2;

} // namespace

LaggedCovariance::LaggedCovariance(int channels, int frames, std::vector<int> lags)
    : m_channels(channels), m_frames(frames), m_lags(std::move(lags)),
      m_products(productsAtOnce, (frames + rowMultiple - 1) / rowMultiple * rowMultiple)
{
}

std::span<const Eigen::MatrixXcd> LaggedCovariance::of(const Spectra& bin, std::span<const ConstSamples> weights)
{
    const auto count = static_cast<int>(weights.size());
    if (m_weights.channels() != count) {
        const auto size = m_channels * std::ssize(m_lags);
        m_weights = AudioBuffer(count, m_products.bins() + m_lags.back());
        m_matrices.assign(count, Eigen::MatrixXcd::Zero(size, size));
    }
    for (int row = 0; row < count; ++row)
        scale(weights[row], 1.0F / float(m_frames), m_weights[row].first(m_frames));
    for (int apart = 0; apart <= m_lags.back() - m_lags.front(); ++apart)
        addLag(bin, apart);
    return m_matrices;
}

void LaggedCovariance::addLag(const Spectra& bin, int apart)
{
    m_shifted.clear();
    m_blocks.clear();
    for (int matrix = 0; matrix < m_weights.channels(); ++matrix) {
        for (int newer = 0; newer < std::ssize(m_lags); ++newer) {
            if (const auto older = std::ranges::find(m_lags, m_lags[newer] + apart); older != m_lags.end()) {
                m_shifted.emplace_back(m_weights[matrix].subspan(*older, m_products.bins()));
                m_blocks.push_back({matrix, newer * m_channels, int(older - m_lags.begin()) * m_channels});
            }
        }
    }
    if (m_blocks.empty())
        return;

    const int length = std::max(0, m_frames - apart);
    for (int product = 0; product < productsAtOnce; ++product)
        clear(partOf(m_products[product], length, m_products.bins() - length));
    std::array<std::pair<int, int>, productsAtOnce> pairs;
    int held = 0;
    for (int i = 0; i < m_channels; ++i) {
        for (int j = apart == 0 ? i : 0; j < m_channels; ++j) {
            multiplyConjugate(partOf(bin[i], m_frames - length, length), bin[j], partOf(m_products[held], 0, length));
            pairs[held++] = {i, j};
            if (held == productsAtOnce || (i + 1 == m_channels && j == i))
                store(std::span(pairs).first(std::exchange(held, 0)));
        }
    }
}

void LaggedCovariance::store(std::span<const std::pair<int, int>> channelPairs)
{
    const std::array<ConstSamples, 2 * productsAtOnce> rows{m_products[0].re, m_products[0].im, m_products[1].re,
                                                            m_products[1].im};
    const std::size_t blocks = m_blocks.size();
    m_sums.resize(rows.size() * blocks);
    dotEach(rows, m_shifted, m_sums);
    for (std::size_t product = 0; product < channelPairs.size(); ++product) {
        const auto [i, j] = channelPairs[product];
        for (std::size_t index = 0; index < blocks; ++index) {
            const Block& block = m_blocks[index];
            const bool onDiagonal = block.newer + i == block.older + j;
            const std::complex<double> sum(m_sums[2 * product * blocks + index],
                                           onDiagonal ? 0 : m_sums[(2 * product + 1) * blocks + index]);
            m_matrices[block.matrix](block.newer + i, block.older + j) = sum;
            m_matrices[block.matrix](block.older + j, block.newer + i) = std::conj(sum);
        }
    }
}

void addFiltered(const Spectra& bin, std::span<const int> lags, const Eigen::VectorXcd& filter, Spectrum out)
{
    const Eigen::VectorXcf gains = filter.conjugate().cast<Complex>();
    const std::size_t channels = bin.channels();
    for (std::size_t tap = 0; tap < lags.size() && lags[tap] < out.bins(); ++tap)
        addRows(bin, 0, {gains.data() + tap * channels, channels}, partOf(out, lags[tap], out.bins() - lags[tap]));
}

} // namespace periphon::dsp
