#pragma once

#include "dsp/spectral/Bands.h"
#include "methods/split/GroupSplitter.h"
#include "methods/split/MonoSplitter.h"
#include "space/speakers/Layout.h"

namespace periphon::methods {

/// Splits a bed of any number of channels into direct sound and ambience, which sum to it. LFE counts as direct.
class Splitter {
public:
    /// The parameters' groups and average are fixed here; the others may change with each frame.
    Splitter(const dsp::Framing& framing, const space::Layout& layout, const SplitParameters& parameters);
    void reset();

    /// `groups` and `average` must be those that it was made with.
    void process(const dsp::Spectra& in, const SplitParameters& parameters);
    const dsp::Spectra& direct() const { return m_direct; }
    const dsp::Spectra& ambient() const { return m_ambient; }

private:
    struct Group {
        std::vector<int> channels;
        dsp::Spectra in;
        dsp::Spectra direct;
        std::optional<GroupSplitter> several;
        std::optional<MonoSplitter> single;
    };

    void addGroup(const std::vector<int>& channels, const SplitParameters& parameters);
    void levelAmbience(const dsp::Spectra& in, const std::vector<int>& channels, float retention);

    dsp::Framing m_framing;
    std::vector<Group> m_groups;
    std::vector<int> m_unsplit;
    dsp::Spectra m_direct;
    dsp::Spectra m_ambient;
    dsp::Bands m_bands;
    dsp::AudioBuffer m_ambientLevels;
    dsp::Floats m_perBin;
    dsp::Floats m_perBand;
    dsp::Floats m_meanLevel;
};

} // namespace periphon::methods
