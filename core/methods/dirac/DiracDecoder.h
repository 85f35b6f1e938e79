#pragma once

#include "methods/dirac/FieldEditor.h"
#include "space/speakers/Panner.h"

namespace periphon::methods {

/// Divides a field or a stream into three parts, whose powers sum to its own.
class DiracDecoder {
public:
    struct Controls {
        space::Rotation rotation;
        float linearBlend = 0;
    };

    DiracDecoder(const dsp::Framing& framing, int speakers);
    void reset();

    /// The direct part comes from a cardioid aimed at the source.
    void processField(const dsp::Spectra& field, const std::vector<space::Tile>& tiles, const space::Panner& panner,
                      const Controls& controls);

    /// `field` is the stream as B-format. The direct part is W, and the diffuse part is made of `diffuseSource`.
    void processStream(const dsp::Spectra& field, const dsp::Spectra& diffuseSource,
                       const std::vector<space::Tile>& tiles, const space::Panner& panner, const Controls& controls);

    /// For each loudspeaker, panned and already rotated.
    const dsp::Spectra& direct() const { return m_direct; }

    /// B-format for the virtual microphones and the decorrelators.
    const dsp::Spectra& diffuse() const { return m_diffuse; }

    /// B-format for the linear decoder: the blend, and the diffuse part of onsets, which decorrelators would smear.
    const dsp::Spectra& linear() const { return m_linear; }

private:
    void divide(const dsp::Spectra& field, const dsp::Spectra& diffuseSource, const std::vector<space::Tile>& tiles,
                const space::Panner& panner, const Controls& controls);
    void weigh(const dsp::Spectra& in, dsp::ConstSamples perBand, dsp::Spectra& out);

    dsp::Bands m_bands;
    SteeredBeam m_beam;
    dsp::Spectra m_signal;
    dsp::Spectra m_direct;
    dsp::Spectra m_diffuse;
    dsp::Spectra m_linear;
    dsp::AudioBuffer m_speakerGains;
    dsp::Floats m_panned;
    dsp::Floats m_beamGains;
    dsp::Floats m_diffuseGains;
    dsp::Floats m_linearGains;
    dsp::Floats m_perBin;
};

} // namespace periphon::methods
