#pragma once

#include "methods/dirac/FieldEditor.h"
#include "space/speakers/Panner.h"

namespace periphon {

/// Divides a field or a stream into three parts, whose powers sum to its own.
class DiracDecoder {
public:
    struct Controls {
        Rotation rotation;
        float linearBlend = 0;
    };

    DiracDecoder(const Framing& framing, int speakers);

    /// The direct part comes from a cardioid aimed at the source.
    void processField(const Spectra& field, const std::vector<Tile>& tiles, const Panner& panner,
                      const Controls& controls);

    /// `field` is the stream as B-format. The direct part is W, and the diffuse part is made of `diffuseSource`.
    void processStream(const Spectra& field, const Spectra& diffuseSource, const std::vector<Tile>& tiles,
                       const Panner& panner, const Controls& controls);

    /// For each loudspeaker, panned and already rotated.
    const Spectra& direct() const { return m_direct; }

    /// B-format for the virtual microphones and the decorrelators.
    const Spectra& diffuse() const { return m_diffuse; }

    /// B-format for the linear decoder: the blend, and the diffuse part of onsets, which decorrelators would smear.
    const Spectra& linear() const { return m_linear; }

private:
    void divide(const Spectra& field, const Spectra& diffuseSource, const std::vector<Tile>& tiles,
                const Panner& panner, const Controls& controls);
    void weigh(const Spectra& in, ConstSamples perBand, Spectra& out);

    Bands m_bands;
    SteeredBeam m_beam;
    Spectra m_signal;
    Spectra m_direct;
    Spectra m_diffuse;
    Spectra m_linear;
    AudioBuffer m_speakerGains;
    Floats m_panned;
    Floats m_beamGains;
    Floats m_diffuseGains;
    Floats m_linearGains;
    Floats m_perBin;
};

} // namespace periphon
