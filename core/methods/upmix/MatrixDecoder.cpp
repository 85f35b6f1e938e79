#include "methods/upmix/MatrixDecoder.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

namespace {

/// About three hops, which is short enough to follow syllables. A longer average would steer noise more steadily.
constexpr Seconds steeringTime = 0.06;

/// The gains of a surround in the coded channel of its own side and of the other. Their squares sum to 1.
constexpr float ownSide = 0.8718F;
constexpr float otherSide = 0.4899F;

struct Coding {
    float lt;
    float rt;
};

constexpr Coding codings[MatrixDecoder::ChannelCount] = {
    {1, 0}, {0, 1}, {halfPower, halfPower}, {-ownSide, otherSide}, {-otherSide, ownSide}};

} // namespace

MatrixDecoder::MatrixDecoder(const Framing& framing)
    : m_retention(framing.retention(steeringTime)), m_decoded(ChannelCount, framing.bins()),
      m_shares(ChannelCount, framing.bins()), m_product(framing.bins()), m_leftPower(framing.bins()),
      m_rightPower(framing.bins()), m_crossPower(framing.bins())
{
}

void MatrixDecoder::reset()
{
    for (Floats* average : {&m_leftPower, &m_rightPower, &m_crossPower})
        clear(*average);
}

void MatrixDecoder::followCovariance(ConstSpectrum lt, ConstSpectrum rt)
{
    const auto follow = [product = Samples(m_product), this](ConstSpectrum a, ConstSpectrum b, Samples average) {
        forEachIndex(a.bins(), [=](int k) { product[k] = a.re[k] * b.re[k] + a.im[k] * b.im[k]; });
        smoothWithNeighbours(product, m_retention, average);
    };
    follow(lt, lt, m_leftPower);
    follow(rt, rt, m_rightPower);
    follow(lt, rt, m_crossPower);
}

/// With the coding matrix A and the shares on the diagonal of P, this is the Wiener estimate P·Aᵀ·(A·P·Aᵀ)⁻¹·x. It is
/// written as a weighted mean of the exact solutions for each pair of channels, because the inverse itself would lose
/// its digits when one channel has nearly all of the power.
void MatrixDecoder::process(ConstSpectrum lt, ConstSpectrum rt, float centreAmount)
{
    followCovariance(lt, rt);
    estimateShares(centreAmount);
    const Samples totalWeight = m_product;
    clear(totalWeight);
    m_decoded.clear();
    for (int first = 0; first < ChannelCount; ++first) {
        for (int second = first + 1; second < ChannelCount; ++second) {
            const Coding a = codings[first];
            const Coding b = codings[second];
            const float determinant = a.lt * b.rt - a.rt * b.lt;
            forEachIndex(lt.bins(), [=, shareA = m_shares[first], shareB = m_shares[second], outA = m_decoded[first],
                                     outB = m_decoded[second]](int k) {
                const float weight = shareA[k] * shareB[k] * determinant;
                totalWeight[k] += weight * determinant;
                outA.set(k, outA[k] + weight * (b.rt * lt[k] - b.lt * rt[k]));
                outB.set(k, outB[k] + weight * (a.lt * rt[k] - a.rt * lt[k]));
            });
        }
    }
    forEachIndex(lt.bins(), [=](int k) { totalWeight[k] = 1 / totalWeight[k]; });
    for (int channel = 0; channel < ChannelCount; ++channel)
        multiply(m_decoded[channel], totalWeight, m_decoded[channel]);
}

/// The balance of Lt and Rt and their likeness cannot fix five shares, so the front is preferred: what is in phase is
/// shared among left, centre and right, and the surrounds get only what antiphase demands. A sound that is panned
/// between two neighbours gets those two alone.
void MatrixDecoder::estimateShares(float centreAmount)
{
    constexpr float surroundLikeness = -2 * ownSide * otherSide;
    constexpr float surroundBalance = ownSide * ownSide - otherSide * otherSide;
    constexpr float least = 1e-5F; // leaves a pair to solve for when one channel has it all
    forEachIndex(m_shares.frames(), [=, this, left = m_shares[Left], right = m_shares[Right], centre = m_shares[Centre],
                                     leftBehind = m_shares[LeftSurround],
                                     rightBehind = m_shares[RightSurround]](int k) {
        const float total = m_leftPower[k] + m_rightPower[k] + tinyPower;
        const float balance = (m_leftPower[k] - m_rightPower[k]) / total;
        const float likeness = 2 * m_crossPower[k] / total;
        centre[k] = maxOf(0, likeness) * centreAmount;
        const float behind = clampTo(likeness / surroundLikeness, 0, 1);
        const float sides = maxOf(0, 1 - centre[k] - behind);
        const float toLeft = (1 + clampTo(balance / (sides + behind * surroundBalance + least), -1, 1)) / 2;
        left[k] = sides * toLeft + least;
        right[k] = sides * (1 - toLeft) + least;
        leftBehind[k] = behind * toLeft;
        rightBehind[k] = behind * (1 - toLeft);
    });
}

} // namespace periphon::methods
