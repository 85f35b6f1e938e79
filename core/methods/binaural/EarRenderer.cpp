#include "methods/binaural/EarRenderer.h"

#include "dsp/simd/Kernels.h"

namespace periphon::methods {

using namespace dsp;
using namespace space;

EarBus::EarBus(const Framing& framing, int blockFrames)
    : transforms({blockFrames, framing.hop}), sums({blockFrames, framing.hop}, earCount), interpolated(framing),
      product(1, blockFrames + 1)
{
}

EarRenderer::EarRenderer(const HrtfSet& head, const BlockSizes& sizes)
    : m_head(&head), m_input(sizes, head.partitions()), m_current{{}, {TwoStageFilter(sizes), TwoStageFilter(sizes)}},
      m_fadingOut(m_current)
{
    if (sizes.blocksPerHop() > 1)
        m_anticipated = m_current;
}

void EarRenderer::process(ConstSamples samples, const Slice& block, const Vector3& direction, EarBus& bus)
{
    m_input.push(samples, block, bus.transforms);
    if (m_input.silent())
        return m_current.direction.reset();
    if (block.isFirst() || !m_current.direction)
        turnTo(direction, bus);
    const bool fades = m_fadingOut.direction.has_value();
    for (int ear = 0; ear < earCount; ++ear) {
        m_input.addFiltered(m_current.ears[ear], bus.sums, ear, fades ? Fade::In : Fade::None);
        if (fades)
            m_input.addFiltered(m_fadingOut.ears[ear], bus.sums, ear, Fade::Out);
    }
}

void EarRenderer::anticipate(const Vector3& direction, EarBus& bus)
{
    if (m_anticipated && m_current.direction && m_current.direction != direction)
        design(direction, *m_anticipated, bus);
}

void EarRenderer::push(ConstSamples samples, const Slice& block, EarBus& bus)
{
    m_input.push(samples, block, bus.transforms);
    if (m_input.silent())
        m_current.direction.reset();
}

/// A room's tail is diffuse, so it takes the latest direction without a cross-fade.
void EarRenderer::addTail(EarBus& bus) const
{
    if (m_current.direction)
        for (int ear = 0; ear < earCount; ++ear)
            m_input.addTail(m_current.ears[ear], bus.sums, ear, Fade::None);
}

void EarRenderer::addPiece(int offset, const Slice& crossFade, RampShape shape, const Vector3& direction, EarBus& bus,
                           AudioView ears)
{
    if (m_input.silent())
        return;
    if (crossFade.isFirst() || !m_current.direction)
        turnTo(direction, bus);
    Fft& fft = bus.transforms.ofBlocks();
    const auto add = [&](const Filters& filters, float from, float to) {
        for (int ear = 0; ear < earCount; ++ear) {
            bus.product.clear();
            m_input.addHead(filters.ears[ear], bus.product[0]);
            fft.inverse(bus.product[0]);
            addRamped(fft.time().last(ears.frames()).subspan(offset), from, to, shape, crossFade,
                      ears[ear].subspan(offset, crossFade.frames));
        }
    };
    add(m_current, m_fadingOut.direction ? 0 : 1, 1);
    if (m_fadingOut.direction)
        add(m_fadingOut, 1, 0);
}

void EarRenderer::turnTo(const Vector3& direction, EarBus& bus)
{
    if (m_current.direction == direction)
        return m_fadingOut.direction.reset();
    std::swap(m_current, m_fadingOut);
    if (m_anticipated && m_anticipated->direction == direction) {
        std::swap(m_current, *m_anticipated);
        m_anticipated->direction.reset();
    } else {
        design(direction, m_current, bus);
    }
}

void EarRenderer::design(const Vector3& direction, Filters& filters, EarBus& bus) const
{
    EarFilters& responses = bus.interpolated;
    m_head->interpolate(direction, responses);
    for (int ear = 0; ear < earCount; ++ear) {
        if (responses.late[ear] != nullptr)
            addScaled((*responses.late[ear])[0], 1, responses.early[ear]);
        filters.ears[ear].assign(responses.early[ear], responses.late[ear], bus.transforms);
    }
    filters.direction = direction;
}

} // namespace periphon::methods
