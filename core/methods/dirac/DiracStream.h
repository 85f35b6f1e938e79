#pragma once

#include "dsp/gain/GainMatrix.h"
#include "methods/dirac/FieldEditor.h"

#include <cstdint>

namespace periphon::methods {

/// A stream keeps five bytes for each tile: azimuth and elevation in 16 bits each, and the square root of Ψ in 8.
inline constexpr int bytesPerTile = 5;
void packTiles(const std::vector<space::Tile>& tiles, std::span<std::uint8_t> bytes);

/// Tiles beyond those that the bytes hold repeat the last.
void unpackTiles(std::span<const std::uint8_t> bytes, std::vector<space::Tile>& tiles);

/// From AmbiX to a stream's audio: W, or left and right cardioids whose sum is W.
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

    /// W, and the Y that a stereo stream holds: all that is known of the diffuse sound.
    const dsp::Spectra& measured() const { return m_measured; }

private:
    dsp::Framing m_framing;
    dsp::Bands m_bands;
    std::vector<space::Tile> m_tiles;
    dsp::Spectra m_measured;
    dsp::Spectra m_field;
    dsp::Floats m_average;
    dsp::Floats m_perBand;
    dsp::Floats m_perBin;
};

} // namespace periphon::methods
