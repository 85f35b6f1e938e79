#include "engine/analysis/Overview.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

namespace {

/// About an hour of single frames; longer recordings share columns.
constexpr HopCount mostColumns = 180'000;
constexpr double azimuthStep = 180.0 / 127;

std::uint8_t packLevel(float power)
{
    return static_cast<std::uint8_t>(
        clampTo(2 * (10 * std::log10(power + tinyPower) - float(Overview::quietestDb)) + 0.5F, 0, 255));
}

Settings analysisSettings(const Settings& settings)
{
    Settings used;
    used.split = settings.split;
    used.split.dereverbDb = 0; // Like the faders, it comes after what is shown.
    used.speech.detectIn = settings.speech.detectIn;
    used.dirac.averageSeconds = settings.dirac.averageSeconds;
    used.tetrahedron = settings.tetrahedron;
    return used;
}

/// All that a beam's or a spot's own signal depends on.
Scene subjectOf(const Scene& scene, const Source& source)
{
    Scene subject;
    if (source.sound() != nullptr)
        return subject;
    subject.sources = scene.sources;
    subject.settings = scene.settings;
    subject.statedRate = scene.statedRate;
    subject.soloOnly(source.name);
    return subject;
}

Recording recordingOf(const Scene& scene, const Source& source)
{
    return source.sound() != nullptr ? source.recording() : Recording{{}, {}, 1, scene.rate(), scene.frames()};
}

} // namespace

Overview::Overview(const Scene& scene, const Source& source)
    : m_subject(subjectOf(scene, source)), m_recording(recordingOf(scene, source)),
      m_settings(analysisSettings(scene.resolved(source))), m_framing(Framing::forRate(m_recording.rate)),
      m_bands(diracBands(m_framing).count()),
      m_framesPerColumn(static_cast<int>(analysisFrames(m_recording.frames, m_framing) / mostColumns + 1)),
      m_columns(static_cast<int>((analysisFrames(m_recording.frames, m_framing) - 1) / m_framesPerColumn + 1))
{
    const Bands bands = diracBands(m_framing);
    for (int row = 0; row <= rows; ++row)
        m_rowEdges[row] = static_cast<int>(std::lround(rowHz(row - 0.5) / m_framing.binHz()));
    for (int row = 0, band = 0; row < rows; ++row) {
        while (band + 1 < m_bands && bands.firstBin(band + 1) <= m_rowEdges[row])
            ++band;
        m_rowBands[row] = band;
    }
}

bool Overview::isOf(const Scene& scene, const Source& source) const
{
    return recordingOf(scene, source) == m_recording && analysisSettings(scene.resolved(source)) == m_settings &&
           subjectOf(scene, source) == m_subject;
}

Warnings Overview::compute(const Progress& progress)
{
    m_levels.resize(std::size_t(m_columns) * rows);
    m_tiles.resize(std::size_t(m_columns) * m_bands);
    m_speech.resize(m_columns);
    Floats spotGains(m_bands, 1.0F);
    AnalysisSinks sinks;
    sinks.spotGains = [&](ConstSamples gains) { copy(gains, spotGains); };
    sinks.tiles = [&](HopIndex frame, ConstSamples power, const std::vector<Tile>& tiles) {
        store(static_cast<int>((frame - hopZero) / m_framesPerColumn), power, tiles, spotGains);
    };
    sinks.speech = [&](HopIndex frame, float probability) { // it comes after the frame's tiles
        const auto column = static_cast<int>((frame - hopZero) / m_framesPerColumn);
        m_speech[column] = std::max(m_speech[column], static_cast<std::uint8_t>(std::lround(255 * probability)));
        m_ready.store(column, std::memory_order_release);
    };
    Warnings warnings = showsGain() ? analyzeSpot(m_subject, sinks, progress)
                                    : analyzeRecording(m_recording, m_settings, sinks, progress);
    m_ready.store(m_columns, std::memory_order_release);
    return warnings;
}

void Overview::store(int column, ConstSamples power, const std::vector<Tile>& tiles, ConstSamples spotGains)
{
    constexpr float sineOverItsBin = 2.467F; // a sine's squared amplitude against the power in the bin at its peak
    for (int row = 0; row < rows; ++row) {
        if (m_rowEdges[row] >= m_framing.bins())
            break;
        const int count = std::clamp(m_rowEdges[row + 1] - m_rowEdges[row], 1, m_framing.bins() - m_rowEdges[row]);
        std::uint8_t& level = m_levels[std::size_t(column) * rows + row];
        level = std::max(level, packLevel(sineOverItsBin * peak(power.subspan(m_rowEdges[row], count))));
    }
    for (int band = 0; band < m_bands; ++band) {
        const Tile& tile = tiles[band];
        PackedTile& packed = m_tiles[std::size_t(column) * m_bands + band];
        if (const std::uint8_t level = packLevel(tile.energy); level >= packed.level)
            packed = {level, static_cast<std::uint8_t>(std::lround(255 * tile.diffuseness)),
                      static_cast<std::int8_t>(std::lround(tile.direction.azimuth() / azimuthStep)),
                      static_cast<std::int8_t>(std::lround(tile.direction.elevation())),
                      static_cast<std::uint8_t>(std::lround(255 * spotGains[band]))};
    }
}

void Overview::summarize(int first, int last, std::span<Cell> cells) const
{
    std::array<std::uint8_t, rows> levels{};
    for (int column = first; column <= last; ++column)
        for (int row = 0; row < rows; ++row)
            levels[row] = std::max(levels[row], m_levels[std::size_t(column) * rows + row]);

    // A dozen columns stand for the rest, which bounds the work for one pixel. They give their mean diffuseness, and
    // the direction of the loudest.
    const int step = (last - first) / 12 + 1;
    for (int row = 0; row < rows; ++row) {
        if (row > 0 && m_rowBands[row] == m_rowBands[row - 1]) {
            cells[row] = cells[row - 1];
        } else {
            PackedTile loudest;
            int totalDiffuseness = 0;
            int totalGain = 0;
            int count = 0;
            for (int column = first; column <= last; column += step, ++count) {
                const PackedTile& tile = m_tiles[std::size_t(column) * m_bands + m_rowBands[row]];
                loudest = tile.level >= loudest.level ? tile : loudest;
                totalDiffuseness += tile.diffuseness;
                totalGain += tile.spotGain;
            }
            cells[row] = {0, totalDiffuseness / (255.0 * count), loudest.azimuth * azimuthStep,
                          double(loudest.elevation), totalGain / (255.0 * count)};
        }
        cells[row].levelDb = quietestDb + levels[row] / 2.0;
    }
}

} // namespace periphon::engine
