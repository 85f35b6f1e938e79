#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/split/GroupSplitter.h"
#include "methods/split/MonoSplitter.h"
#include "space/speakers/Layout.h"

namespace periphon {

/// Splits a bed of any number of channels into direct sound and ambience, which sum to it. LFE counts as direct.
class Splitter {
public:
    /// The parameters' groups and average are fixed here; the others may change with each frame.
    Splitter(const Framing& framing, const Layout& layout, const SplitParameters& parameters);

    /// `groups` and `average` must be those that it was made with.
    void process(const Spectra& in, const SplitParameters& parameters);
    const Spectra& direct() const { return m_direct; }
    const Spectra& ambient() const { return m_ambient; }

private:
    struct Group {
        std::vector<int> channels;
        Spectra in;
        Spectra direct;
        std::optional<GroupSplitter> several;
        std::optional<MonoSplitter> single;
    };

    void addGroup(const std::vector<int>& channels, const SplitParameters& parameters);
    void levelAmbience(const Spectra& in, const std::vector<int>& channels, float retention);

    Framing m_framing;
    std::vector<Group> m_groups;
    std::vector<int> m_unsplit;
    Spectra m_direct;
    Spectra m_ambient;
    Bands m_bands;
    AudioBuffer m_ambientLevels;
    Floats m_perBin;
    Floats m_perBand;
    Floats m_meanLevel;
};

} // namespace periphon
