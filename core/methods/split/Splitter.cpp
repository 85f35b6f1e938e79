#include "methods/split/Splitter.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;
using namespace space;

namespace {

/// The ambience is levelled in bands about as wide as the ear's, none of them a single bin.
constexpr int levellingBands = 36;
constexpr int fewestLevellingBins = 2;

} // namespace

Splitter::Splitter(const Framing& framing, const Layout& layout, const SplitParameters& parameters)
    : m_framing(framing), m_direct(layout.size(), framing.bins()), m_ambient(layout.size(), framing.bins()),
      m_bypass(framing, layout.size()), m_bands(framing, levellingBands, fewestLevellingBins),
      m_averagePowers(layout.size(), m_bands.count()), m_meanPower(m_bands.count()), m_binPower(framing.bins()),
      m_bandPower(m_bands.count()), m_bandGains(m_bands.count()), m_binGains(framing.bins())
{
    std::vector<int> fronts;
    std::vector<int> others;
    for (const int channel : layout.mainChannels()) {
        const bool front = layout[channel].isFront() && !layout[channel].isHigh();
        (front || parameters.groups == SplitParameters::Groups::All ? fronts : others).push_back(channel);
    }
    for (int channel = 0; channel < layout.size(); ++channel)
        if (layout[channel].lfe)
            m_lfeChannels.push_back(channel);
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
    m_bypass.reset();
    m_lowersRoom = false;
    m_averagePowers.clear();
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

void Splitter::process(const Spectra& in, const SplitParameters& parameters, const Spectra* reverberation)
{
    m_lowersRoom = reverberation != nullptr && parameters.dereverbDb > 0;
    if (reverberation == nullptr)
        return splitGroups(in, parameters);
    splitGroups(m_bypass.subtract(in, *reverberation), parameters);
    m_bypass.addTo(m_ambient, gainFromDb(-parameters.dereverbDb));
}

void Splitter::splitGroups(const Spectra& in, const SplitParameters& parameters)
{
    for (const int channel : m_lfeChannels)
        copy(in[channel], m_direct[channel]);
    for (Group& group : m_groups) {
        splitGroup(in, parameters, group);
        if (parameters.levelAmbience)
            levelAmbience(in, group.channels, m_framing.retention(parameters.averageSeconds));
    }
}

void Splitter::splitGroup(const Spectra& in, const SplitParameters& parameters, Group& group)
{
    const auto split = [&](const Spectra& part, Spectra& direct) {
        if (group.single)
            group.single->process(part[0], parameters, direct[0]);
        else
            group.several->process(part, parameters, direct);
    };
    if (group.in.channels() == in.channels()) { // A group of all the channels needs no copies.
        split(in, m_direct);
    } else {
        for (int i = 0; i < group.in.channels(); ++i)
            copy(in[group.channels[i]], group.in[i]);
        split(group.in, group.direct);
        for (int i = 0; i < group.in.channels(); ++i)
            copy(group.direct[i], m_direct[group.channels[i]]);
    }
    for (const int channel : group.channels)
        forEachIndex(in.bins(), [y = in[channel], d = m_direct[channel], a = m_ambient[channel]](int k) {
            a.set(k, y[k] - d[k]);
        });
}

/// Brings the ambient channels to the same power in each band, by (43) to (47). The direct sound is whatever remains.
void Splitter::levelAmbience(const Spectra& in, const std::vector<int>& channels, float retention)
{
    constexpr float highestGain = 2; // A channel is raised by 6 dB at most, so that a dead one stays quiet.
    clear(m_meanPower);
    for (const int channel : channels) {
        takePower(m_ambient[channel], 1, m_binPower);
        m_bands.sum(m_binPower, m_bandPower);
        smooth(m_bandPower, retention, m_averagePowers[channel]);
        addScaled(m_averagePowers[channel], 1.0F / float(channels.size()), m_meanPower);
    }
    for (const int channel : channels) {
        for (int band = 0; band < m_bands.count(); ++band)
            m_bandGains[band] =
                minOf(highestGain, std::sqrt(m_meanPower[band] / (m_averagePowers[channel][band] + tinyPower)));
        m_bands.interpolate(m_bandGains, m_binGains);
        multiply(m_ambient[channel], m_binGains, m_ambient[channel]);
        copy(in[channel], m_direct[channel]);
        addScaled(m_ambient[channel], -1, m_direct[channel]);
    }
}

} // namespace periphon::methods
