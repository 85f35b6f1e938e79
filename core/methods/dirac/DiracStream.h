#pragma once

#include "dsp/gain/Ramp.h"
#include "methods/dirac/FieldEditor.h"

#include <cstdint>

namespace periphon {

/// A stream keeps five bytes for each tile: azimuth and elevation in 16 bits each, and the square root of Ψ in 8.
inline constexpr int bytesPerTile = 5;
void packTiles(const std::vector<Tile>& tiles, std::span<std::uint8_t> bytes);

/// Tiles beyond those that the bytes hold repeat the last.
void unpackTiles(std::span<const std::uint8_t> bytes, std::vector<Tile>& tiles);

/// From AmbiX to a stream's audio: W, or left and right cardioids whose sum is W.
GainMatrix streamDownmix(int channels);

/// Turns a stream's frames back into B-format: W = P and v = β·P·e (11).
class StreamExpander {
public:
    explicit StreamExpander(const Framing& framing);

    /// `audio` has one channel or two. The edits are made to the tiles.
    void process(const Spectra& audio, std::span<const std::uint8_t> parameters, const FieldEdits& edits,
                 const DiracParameters& dirac);

    const Spectra& field() const { return m_field; }
    const std::vector<Tile>& tiles() const { return m_tiles; }

    /// W, and the Y that a stereo stream holds: all that is known of the diffuse sound.
    const Spectra& measured() const { return m_measured; }

private:
    Framing m_framing;
    Bands m_bands;
    std::vector<Tile> m_tiles;
    Spectra m_measured;
    Spectra m_field;
    Floats m_average;
    Floats m_perBand;
    Floats m_perBin;
};

} // namespace periphon
