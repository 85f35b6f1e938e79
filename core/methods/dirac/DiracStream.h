#pragma once

#include "dsp/gain/GainMatrix.h"
#include "methods/dirac/FieldEditor.h"

#include <cstdint>

namespace periphon::methods {

/// A stream keeps five bytes for each tile: azimuth and elevation in 16 bits each, and the square root of Ψ in 8.
inline constexpr int bytesPerTile = 5;
void packTiles(const std::vector<space::Tile>& tiles, std::span<std::uint8_t> bytes);

/// If the bytes hold too few tiles, the last one is repeated. If they hold none, `tiles` stays as it is.
void unpackTiles(std::span<const std::uint8_t> bytes, std::vector<space::Tile>& tiles);

/// Makes a stream's audio from AmbiX. One channel is W, and two are left and right cardioids whose sum is W.
dsp::GainMatrix streamDownmix(int channels);

/// Turns a stream's frames back into B-format: W = P and v = β·P·e (11).
class StreamExpander {
public:
    explicit StreamExpander(const dsp::Framing& framing);
    void reset();

    /// `audio` has one channel or two. The edits are made to the tiles.
    void process(const dsp::Spectra& audio, std::span<const std::uint8_t> parameters, const FieldEdits& edits,
                 const DiracParameters& dirac);

    const dsp::Spectra& field() const { return m_field; }
    const std::vector<space::Tile>& tiles() const { return m_tiles; }

    /// These are the components that the stream really holds: W, and for a stereo stream Y. The others are silent.
    const dsp::Spectra& measured() const { return m_measured; }

private:
    dsp::Framing m_framing;
    dsp::Bands m_bands;
    std::vector<space::Tile> m_tiles;
    dsp::Spectra m_measured;
    dsp::Spectra m_field;
    dsp::Floats m_binEnergy;
    dsp::Floats m_bandEnergy;
    dsp::Floats m_averageEnergy;
    dsp::Floats m_editGains;   // This has one gain for each band.
    dsp::Floats m_dipoleGains; // This has one gain for each band, for one dipole at a time.
    dsp::Floats m_binGains;
};

} // namespace periphon::methods
