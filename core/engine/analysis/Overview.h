#pragma once

#include "engine/analysis/Analysis.h"

#include <atomic>

namespace periphon::engine {

/// A recording's analysis in a byte for each value, for the displays. One thread computes it while others read the
/// columns that are ready.
class Overview {
public:
    static constexpr int rows = 160;
    static constexpr double lowestHz = 40;
    static constexpr double highestHz = 20'000;
    static constexpr double quietestDb = -127.5;

    struct Cell {
        double levelDb = quietestDb; ///< what a sine at that frequency would have, against full scale
        double diffuseness = 0;
        double azimuth = 0;
        double elevation = 0;
        double spotGain = 1;
    };

    /// It will show the source's recording, or a beam's or a spot's own signal.
    Overview(const scene::Scene& scene, const scene::Source& source);

    /// Whether an overview of that source would come out the same as this one.
    bool isOf(const scene::Scene& scene, const scene::Source& source) const;

    /// Whether cells have a spot's gain. They then have no diffuseness and no direction.
    bool showsGain() const { return !m_subject.sources.empty(); }

    base::Warnings compute(const Progress& progress);

    int columns() const { return m_columns; }
    int readyColumns() const { return m_ready.load(std::memory_order_acquire); }

    /// Column n is centred on n times this.
    double columnSeconds() const { return m_framesPerColumn * m_framing.hopSeconds(); }
    static double rowHz(double row) { return lowestHz * std::pow(highestHz / lowestHz, row / (rows - 1)); }

    /// Merges the ready columns from `first` to `last` into one. Levels are their peaks, so that transients stay
    /// visible.
    void summarize(int first, int last, std::span<Cell> cells) const;
    float speech(int column) const { return float(m_speech[column]) / 255; }

private:
    struct PackedTile {
        std::uint8_t level = 0;
        std::uint8_t diffuseness = 0;
        std::int8_t azimuth = 0;
        std::int8_t elevation = 0;
        std::uint8_t spotGain = 0;
    };

    void store(int column, dsp::ConstSamples power, const std::vector<space::Tile>& tiles, dsp::ConstSamples spotGains);

    scene::Scene m_subject; // what a beam's or a spot's signal depends on; empty for a recording
    scene::Recording m_recording;
    scene::Settings m_settings;
    dsp::Framing m_framing;
    int m_bands;
    int m_framesPerColumn;
    int m_columns;
    std::array<int, rows + 1> m_rowEdges{}; // the first bin of each row
    std::array<int, rows> m_rowBands{};
    std::vector<std::uint8_t> m_levels;
    std::vector<PackedTile> m_tiles;
    std::vector<std::uint8_t> m_speech;
    std::atomic<int> m_ready = 0;
};

} // namespace periphon::engine
