#pragma once

#include "methods/dirac/FieldEditor.h"
#include "space/speakers/Panner.h"

namespace periphon::methods {

/// Divides a field or a stream into a direct, a diffuse and a linear part. Their powers sum to the input's.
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

    /// This has a channel for each loudspeaker. It is already rotated and panned.
    const dsp::Spectra& direct() const { return m_direct; }

    /// This is B-format, for the virtual microphones and the decorrelators.
    const dsp::Spectra& diffuse() const { return m_diffuse; }

    /// This is B-format, for the linear decoder. It holds the share that Controls::linearBlend asks for, and the
    /// diffuse part of onsets, which decorrelators would smear.
    const dsp::Spectra& linear() const { return m_linear; }

private:
    void divide(const dsp::Spectra& field, const dsp::Spectra& diffuseSource, const std::vector<space::Tile>& tiles,
                const space::Panner& panner, const Controls& controls);
    void weigh(const dsp::Spectra& in, dsp::ConstSamples perBand, dsp::Spectra& out);

    dsp::Bands m_bands;
    SteeredBeam m_beam;
    dsp::Spectra m_directSignal;
    dsp::Spectra m_direct;
    dsp::Spectra m_diffuse;
    dsp::Spectra m_linear;
    dsp::Floats m_panGains; // This has one gain for each loudspeaker.
    dsp::Floats m_binGains;

    // These have one gain for each band.
    dsp::AudioBuffer m_speakerGains;
    dsp::Floats m_beamGains;
    dsp::Floats m_diffuseGains;
    dsp::Floats m_linearGains;
};

} // namespace periphon::methods
