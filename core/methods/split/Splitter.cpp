#include "methods/split/Splitter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

Splitter::Splitter(const Framing& framing, const Layout& layout, const SplitParameters& parameters)
    : m_framing(framing), m_direct(layout.size(), framing.bins()), m_ambient(layout.size(), framing.bins()),
      m_bands(framing, 36, 2), m_ambientLevels(layout.size(), m_bands.count()), m_perBin(framing.bins()),
      m_perBand(m_bands.count()), m_meanLevel(m_bands.count())
{
    std::vector<int> fronts;
    std::vector<int> others;
    for (const int channel : layout.mainChannels()) {
        const bool front = layout[channel].isFront() && !layout[channel].isHigh();
        (front || parameters.groups == SplitParameters::Groups::All ? fronts : others).push_back(channel);
    }
    for (int channel = 0; channel < layout.size(); ++channel)
        if (layout[channel].lfe)
            m_unsplit.push_back(channel);
    addGroup(fronts, parameters);
    addGroup(others, parameters);
}

void Splitter::reset()
{
    for (Group& group : m_groups) {
        if (group.single)
            group.single->reset();
        else
            group.several->reset();
    }
    m_direct.clear();
    m_ambient.clear();
    m_ambientLevels.clear();
}

void Splitter::addGroup(const std::vector<int>& channels, const SplitParameters& parameters)
{
    const int count = static_cast<int>(channels.size());
    if (count == 0)
        return;
    Group group{channels, Spectra(count, m_framing.bins()), Spectra(count, m_framing.bins()), {}, {}};
    if (count == 1)
        group.single.emplace(m_framing);
    else
        group.several.emplace(m_framing, count, parameters.average == SplitParameters::Average::Moving);
    m_groups.push_back(std::move(group));
}

void Splitter::process(const Spectra& in, const SplitParameters& parameters)
{
    for (const int channel : m_unsplit)
        copy(in[channel], m_direct[channel]);
    for (Group& group : m_groups) {
        // A group of all the channels needs no copies.
        const bool whole = group.in.channels() == in.channels();
        for (int i = 0; i < group.in.channels() && !whole; ++i)
            copy(in[group.channels[i]], group.in[i]);
        const Spectra& part = whole ? in : group.in;
        Spectra& direct = whole ? m_direct : group.direct;
        if (group.single)
            group.single->process(part[0], parameters, direct[0]);
        else
            group.several->process(part, parameters, direct);
        for (int i = 0; i < part.channels(); ++i) {
            if (!whole)
                copy(direct[i], m_direct[group.channels[i]]);
            forEachIndex(in.bins(), [y = part[i], d = direct[i], a = m_ambient[group.channels[i]]](int k) {
                a.set(k, y[k] - d[k]);
            });
        }
        if (parameters.levelAmbience)
            levelAmbience(in, group.channels, m_framing.retention(parameters.averageSeconds));
    }
}

/// (43) to (47). A channel is raised by 6 dB at most, so that a dead one stays quiet.
void Splitter::levelAmbience(const Spectra& in, const std::vector<int>& channels, float retention)
{
    clear(m_meanLevel);
    for (const int channel : channels) {
        takePower(m_ambient[channel], 1, m_perBin);
        m_bands.sum(m_perBin, m_perBand);
        smooth(m_perBand, retention, m_ambientLevels[channel]);
        addScaled(m_ambientLevels[channel], 1.0F / float(channels.size()), m_meanLevel);
    }
    for (const int channel : channels) {
        for (int band = 0; band < m_bands.count(); ++band)
            m_perBand[band] = minOf(2, std::sqrt(m_meanLevel[band] / (m_ambientLevels[channel][band] + tinyPower)));
        m_bands.interpolate(m_perBand, m_perBin);
        multiply(m_ambient[channel], m_perBin, m_ambient[channel]);
        copy(in[channel], m_direct[channel]);
        addScaled(m_ambient[channel], -1, m_direct[channel]);
    }
}

} // namespace periphon::methods
