#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/split/GroupSplitter.h"
#include "methods/split/MonoSplitter.h"
#include "methods/split/ReverbBypass.h"
#include "space/speakers/Layout.h"

#include <optional>

namespace periphon::methods {

/// Splits a bed of any number of channels into direct sound and ambience, which sum to it. LFE counts as direct.
class Splitter {
public:
    /// This fixes the parameters `groups` and `average`. The others may change with each frame.
    Splitter(const dsp::Framing& framing, const space::Layout& layout, const SplitParameters& parameters);
    void reset();

    /// `groups` and `average` must be the same as in the constructor. Any `reverberation` is a voice's, as predicted
    /// for this frame. It goes to the ambience, and only the rest is split.
    void process(const dsp::Spectra& in, const SplitParameters& parameters,
                 const dsp::Spectra* reverberation = nullptr);
    const dsp::Spectra& direct() const { return m_direct; }
    const dsp::Spectra& ambient() const { return m_ambient; }
    /// What `dereverbDb` has taken from the ambience, so that the two parts lack it of the input. Null if nothing.
    const dsp::Spectra* removed() const { return m_lowersRoom ? &m_bypass.removed() : nullptr; }

private:
    /// Channels that are split together. A group has one of the two splitters, by the number of its channels.
    struct Group {
        std::vector<int> channels;
        dsp::Spectra in;
        dsp::Spectra direct;
        std::optional<GroupSplitter> several;
        std::optional<MonoSplitter> single;
    };

    void addGroup(const std::vector<int>& channels, const SplitParameters& parameters);
    void splitGroups(const dsp::Spectra& in, const SplitParameters& parameters);
    void splitGroup(const dsp::Spectra& in, const SplitParameters& parameters, Group& group);
    void levelAmbience(const dsp::Spectra& in, const std::vector<int>& channels, float retention);

    dsp::Framing m_framing;
    std::vector<Group> m_groups;
    std::vector<int> m_lfeChannels;
    dsp::Spectra m_direct;
    dsp::Spectra m_ambient;
    ReverbBypass m_bypass;
    bool m_lowersRoom = false;

    // These serve only to level the ambience.
    dsp::Bands m_bands;
    dsp::AudioBuffer m_averagePowers; // Each ambient channel has one value for each band.
    dsp::Floats m_meanPower;          // This is the mean of m_averagePowers over a group's channels.
    dsp::Floats m_binPower;
    dsp::Floats m_bandPower;
    dsp::Floats m_bandGains;
    dsp::Floats m_binGains;
};

} // namespace periphon::methods
