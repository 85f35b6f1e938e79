#include "engine/analysis/Analysis.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/input/FieldSource.h"
#include "engine/offline/Bounce.h"
#include "engine/render/Renderer.h"
#include "methods/chains/SpeechListener.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

class FrameAnalysis {
public:
    FrameAnalysis(const Recording& recording, const Settings& settings, const Framing& framing)
        : m_settings(settings), m_framing(framing),
          m_layout(recording.format.isBed() ? recording.format.layout : *Layout::named("mono")),
          m_toField(encodeSpeakers(m_layout)), m_transform(framing, m_layout.size()),
          m_channels(m_layout.size(), framing.bins()), m_encoded(fieldChannels, framing.bins()),
          m_listener(framing, m_layout, settings.speech.detectIn, settings.split), m_dirac(framing),
          m_power(framing.bins()), m_perBin(framing.bins()), m_direct(m_dirac.bands().count()),
          m_ambient(m_direct.size())
    {
        if (recording.format.isBed())
            m_splitter.emplace(framing, m_layout, settings.split);
        else
            m_field.emplace(recording, settings.tetrahedron, framing);
    }

    template <typename NextBlock>
    void run(FrameCount length, NextBlock&& nextBlock, const AnalysisSinks& sinks, const Progress& progress)
    {
        const FlushDenormals flush;
        const BlockIndex frames = analysisFrames(length, m_framing);
        const int delay = sinks.speech ? SpeechDetector::lookAhead(m_framing) : 0;
        for (BlockIndex index = 0; index < frames + delay; ++index) {
            progress(double(index) / double(frames + delay));
            const Feed::Block& block = nextBlock(index);
            const Spectra& field = m_field ? m_field->process(block, {}, m_settings.dirac) : m_encoded;
            if (m_field)
                copy(field[acn::W], m_channels[0]);
            else
                m_transform.process(block.audio, m_channels);
            if (sinks.tiles && index < frames) {
                measurePower();
                sinks.tiles(index, m_power, m_field ? fieldTiles(field) : bedTiles());
            }
            if (sinks.speech)
                if (const float probability = m_listener.process(m_channels, m_settings.split); index >= delay)
                    sinks.speech(index - delay, probability);
        }
    }

private:
    void measurePower()
    {
        clear(m_power);
        for (int channel = 0; channel < m_channels.channels(); ++channel)
            addPower(m_channels[channel], 1, m_power);
    }

    const std::vector<Tile>& fieldTiles(const Spectra& field)
    {
        const StreamExpander* stream = m_field->stream();
        return stream != nullptr ? stream->tiles() : m_dirac.process(field, m_settings.dirac.averageSeconds);
    }

    const std::vector<Tile>& bedTiles()
    {
        m_splitter->process(m_channels, m_settings.split);
        m_encoded.clear();
        for (int channel = 0; channel < m_layout.size(); ++channel)
            for (const int component : {acn::W, acn::Y, acn::Z, acn::X})
                addScaled(m_channels[channel], m_toField(component, channel), m_encoded[component]);
        m_tiles = m_dirac.process(m_encoded, m_settings.dirac.averageSeconds);

        for (const auto& [part, perBand] :
             {std::pair{&m_splitter->direct(), &m_direct}, {&m_splitter->ambient(), &m_ambient}}) {
            clear(m_perBin);
            for (int channel = 0; channel < m_layout.size(); ++channel)
                addPower((*part)[channel], 1, m_perBin);
            m_dirac.bands().sum(m_perBin, *perBand);
        }
        for (std::size_t band = 0; band < m_tiles.size(); ++band)
            m_tiles[band].diffuseness = (m_ambient[band] + tinyPower) / (m_ambient[band] + m_direct[band] + tinyPower);
        m_dirac.bands().sum(m_power, m_direct);
        for (std::size_t band = 0; band < m_tiles.size(); ++band)
            m_tiles[band].energy = m_direct[band];
        return m_tiles;
    }

    Settings m_settings;
    Framing m_framing;
    Layout m_layout;
    GainMatrix m_toField;
    StftAnalyzer m_transform;
    Spectra m_channels; // of a field, its W
    Spectra m_encoded;
    std::optional<Splitter> m_splitter;
    std::optional<FieldSource> m_field;
    SpeechListener m_listener;
    DiracAnalyzer m_dirac;
    Floats m_power;
    Floats m_perBin;
    Floats m_direct;
    Floats m_ambient;
    std::vector<Tile> m_tiles;
};

} // namespace

BlockIndex analysisFrames(FrameCount frames, const Framing& framing)
{
    return framing.hopsFor(frames);
}

Warnings analyzeRecording(const Recording& recording, const Settings& settings, const AnalysisSinks& sinks,
                          const Progress& progress)
{
    const Framing framing = Framing::forRate(recording.rate);
    Feed feed(recording, framing, {}, {});
    const auto next = [&](BlockIndex index) -> const Feed::Block& {
        feed.fill(index);
        return feed[index];
    };
    FrameAnalysis(recording, settings, framing).run(recording.frames, next, sinks, progress);
    return feed.warnings();
}

Warnings analyzeSpot(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress)
{
    Scene ungated = scene;
    ungated.impose({{"spot.strength", 0.0}});
    std::array renders{OfflineRender(ungated, *Format::named("mono")), OfflineRender(scene, *Format::named("mono"))};
    const Framing framing = renders[0].framing();
    const Bands bands = diracBands(framing);
    std::array transforms{StftAnalyzer(framing, 1), StftAnalyzer(framing, 1)};
    Spectra frame(1, framing.bins());
    Floats power(framing.bins());
    AudioBuffer energies(2, bands.count());
    std::vector<Tile> tiles(bands.count());
    const BlockIndex frames = analysisFrames(scene.frames(), framing);
    for (BlockIndex index = 0; index < frames; ++index) {
        progress(double(index) / double(frames));
        for (const int gated : {0, 1}) {
            transforms[gated].process(renders[gated].next(), frame);
            clear(power);
            addPower(frame[0], 1, power);
            bands.sum(power, energies[gated]);
        }
        for (int band = 0; band < bands.count(); ++band)
            tiles[band] = {.diffuseness = minOf(1, std::sqrt(energies[1][band] / (energies[0][band] + tinyPower))),
                           .energy = energies[1][band]};
        sinks.tiles(index, power, tiles);
        sinks.speech(index, 0);
    }
    return renders[1].warnings();
}

Warnings analyzeMix(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress)
{
    Scene analysable = scene;
    analysable.impose({{"dirac.beta", "keep-diffuseness"}});
    const Format ambix = Format::of(Format::Kind::Ambix);
    OfflineRender render(analysable, ambix);
    Feed::Block block;
    const auto next = [&](BlockIndex /*index*/) -> const Feed::Block& {
        block.audio = render.next();
        return block;
    };
    const Recording mix{{}, ambix, fieldChannels, scene.rate(), render.frames()};
    FrameAnalysis(mix, scene.resolved(), render.framing()).run(mix.frames, next, sinks, progress);
    return render.warnings();
}

Loudness measureLoudness(const Scene& scene, const Format& format, Warnings& warnings, const Progress& progress)
{
    Bounce bounce({scene, format, {}}, {.measure = true}, 2);
    bounce.run([](ConstSamples /*samples*/) {}, progress);
    std::ranges::copy(bounce.warnings(), std::back_inserter(warnings));
    return bounce.loudness();
}

} // namespace periphon::engine
