#include "dsp/multichannel/LaggedCovariance.h"

#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"

#include <array>

namespace periphon::dsp {

namespace {

/// Two products are four rows, which is what dotEach() takes at once.
constexpr int productsAtOnce = 2;

/// The frames are taken in equal pieces of at most this many, so that all rows at hand stay in the first-level cache.
constexpr int mostPieceFrames = 480;

int pieceFramesFor(int frames)
{
    const int pieces = frames / (mostPieceFrames + 1) + 1;
    return (frames / pieces / rowMultiple + 1) * rowMultiple;
}

} // namespace

LaggedCovariance::LaggedCovariance(int channels, int frames, std::vector<int> lags)
    : m_channels(channels), m_frames(frames), m_lags(std::move(lags)),
      m_products(productsAtOnce, pieceFramesFor(frames))
{
}

std::span<const Eigen::MatrixXcd> LaggedCovariance::of(const Spectra& bin, std::span<const ConstSamples> weights)
{
    const auto count = static_cast<int>(weights.size());
    if (m_weights.channels() != count) {
        const auto size = m_channels * std::ssize(m_lags);
        m_weights = AudioBuffer(count, m_frames + m_products.bins() + m_lags.back());
        m_matrices.assign(count, Eigen::MatrixXcd::Zero(size, size));
    }
    for (int row = 0; row < count; ++row)
        scale(weights[row], 1.0F / float(m_frames), m_weights[row].first(m_frames));
    for (int apart = 0; apart <= m_lags.back() - m_lags.front(); ++apart) {
        m_blocks.clear();
        for (int matrix = 0; matrix < count; ++matrix)
            for (int newer = 0; newer < std::ssize(m_lags); ++newer)
                if (const auto older = std::ranges::find(m_lags, m_lags[newer] + apart); older != m_lags.end())
                    m_blocks.push_back({matrix, newer, static_cast<int>(older - m_lags.begin())});
        m_pairs.clear();
        for (int i = 0; i < m_channels && !m_blocks.empty(); ++i)
            for (int j = apart == 0 ? i : 0; j < m_channels; ++j)
                m_pairs.emplace_back(i, j);
        m_totals.assign(2 * m_pairs.size() * m_blocks.size(), 0);
        for (int first = 0; first + apart < m_frames; first += m_products.bins())
            addPiece(bin, apart, first);
        store();
    }
    return m_matrices;
}

/// The products are of the older frames from `first` on.
void LaggedCovariance::addPiece(const Spectra& bin, int apart, int first)
{
    m_shifted.clear();
    for (const Block& block : m_blocks)
        m_shifted.emplace_back(m_weights[block.matrix].subspan(first + m_lags[block.older], m_products.bins()));
    const int length = std::min(m_products.bins(), m_frames - apart - first);
    for (int product = 0; product < productsAtOnce; ++product)
        clear(partOf(m_products[product], length, m_products.bins() - length));
    const std::array<ConstSamples, 2 * productsAtOnce> rows{m_products[0].re, m_products[0].im, m_products[1].re,
                                                            m_products[1].im};
    m_sums.resize(m_totals.size() + rows.size() * m_blocks.size());
    for (std::size_t pair = 0; pair < m_pairs.size(); ++pair) {
        const auto [i, j] = m_pairs[pair];
        const auto product = static_cast<int>(pair % productsAtOnce);
        multiplyConjugate(partOf(bin[i], first + apart, length), partOf(bin[j], first, length),
                          partOf(m_products[product], 0, length));
        if (product + 1 == productsAtOnce || pair + 1 == m_pairs.size())
            dotEach(rows, m_shifted, Samples(m_sums).subspan(2 * (pair - product) * m_blocks.size()));
    }
    addScaled(m_sums, 1, m_totals);
}

void LaggedCovariance::store()
{
    const std::size_t blocks = m_blocks.size();
    for (std::size_t index = 0; index < blocks; ++index) {
        Eigen::MatrixXcd& matrix = m_matrices[m_blocks[index].matrix];
        for (std::size_t pair = 0; pair < m_pairs.size(); ++pair) {
            const int row = m_blocks[index].newer * m_channels + m_pairs[pair].first;
            const int column = m_blocks[index].older * m_channels + m_pairs[pair].second;
            const std::complex<double> sum(m_totals[2 * pair * blocks + index],
                                           row == column ? 0 : m_totals[(2 * pair + 1) * blocks + index]);
            matrix(row, column) = sum;
            matrix(column, row) = std::conj(sum);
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
