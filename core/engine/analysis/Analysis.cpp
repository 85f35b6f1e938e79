#include "engine/analysis/Analysis.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/beds/DereverbJob.h"
#include "engine/beds/SlowPart.h"
#include "engine/input/FieldConversion.h"
#include "engine/offline/Bounce.h"
#include "engine/offline/OfflineRender.h"
#include "methods/chains/SpeechListener.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// A recording's predicted reverberation, frame by frame. It waits for the slow analysis.
class AwaitedReverberation {
public:
    explicit AwaitedReverberation(const std::shared_ptr<const BedJob>& job)
        : m_results(std::make_shared<SlowFeed>(SlowFeed::Recipe{job, job->input().framing})), m_part(job, m_results),
          m_state(m_part.setup())
    {
    }

    const Spectra* of(HopIndex hop, const Spectra& frame, const std::function<void()>& meanwhile)
    {
        m_results->await(hop, meanwhile);
        return m_part.process(hop, frame, m_state);
    }

private:
    std::shared_ptr<SlowFeed> m_results;
    SlowPart m_part;
    SlowPart::State m_state;
};

class FrameAnalysis {
public:
    FrameAnalysis(const Recording& recording, const Settings& settings, const Framing& framing)
        : m_settings(settings), m_framing(framing),
          m_layout(recording.format.isBed() ? recording.format.layout : *Layout::named("mono")),
          m_toField(encodeSpeakers(m_layout)), m_transform(framing, m_layout.size()),
          m_channels(m_layout.size(), framing.bins()), m_encoded(fieldChannels, framing.bins()),
          m_listener(framing, m_layout, settings.speech.detectIn, settings.split), m_dirac(framing),
          m_power(framing.bins()), m_perBin(framing.bins()), m_direct(m_dirac.bands().count()),
          m_ambient(m_direct.size()), m_energies(m_direct.size())
    {
        if (recording.format.isBed())
            m_splitter.emplace(framing, m_layout, settings.split);
        else
            m_field.emplace(fieldSourceOf(recording, settings.tetrahedron, framing));
        if (io::FileTimes now; m_splitter && settings.split.dereverb)
            m_reverberation.emplace(std::make_shared<DereverbJob>(BedInput(recording, now)));
    }

    template <typename NextHop>
    void run(FrameCount length, NextHop&& nextHop, const AnalysisSinks& sinks, const Progress& progress)
    {
        const FlushDenormals flush;
        const HopCount frames = analysisFrames(length, m_framing);
        const int delay = sinks.speech ? SpeechDetector::lookAhead(m_framing) : 0;
        for (HopCount index = 0; index < frames + delay; ++index) {
            const auto report = [&] { progress(double(index) / double(frames + delay)); };
            report();
            const Feed::Hop& hop = nextHop(hopZero + index);
            const Spectra& field =
                m_field ? m_field->process(hop.audio, hop.streamRecord, {}, m_settings.dirac) : m_encoded;
            if (m_field)
                copy(field[acn::W], m_channels[0]);
            else
                m_transform.process(hop.audio, m_channels);
            if (sinks.tiles && index < frames) {
                measurePower();
                sinks.tiles(hopZero + index, m_power, m_field ? fieldTiles(field) : bedTiles(hopZero + index, report));
            }
            if (sinks.speech)
                if (const float probability = m_listener.process(m_channels, m_settings.split); index >= delay)
                    sinks.speech(hopZero + (index - delay), probability);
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

    const std::vector<Tile>& bedTiles(HopIndex hop, const std::function<void()>& meanwhile)
    {
        m_splitter->process(m_channels, m_settings.split,
                            m_reverberation ? m_reverberation->of(hop, m_channels, meanwhile) : nullptr);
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
        m_dirac.bands().sum(m_power, m_energies);
        for (std::size_t band = 0; band < m_tiles.size(); ++band)
            m_tiles[band].energy = m_energies[band];
        return m_tiles;
    }

    Settings m_settings;
    Framing m_framing;
    Layout m_layout;
    GainMatrix m_toField;
    StftAnalyzer m_transform;
    Spectra m_channels; // a bed's channels, or a field's W
    Spectra m_encoded;
    std::optional<Splitter> m_splitter;
    std::optional<AwaitedReverberation> m_reverberation;
    std::optional<FieldSource> m_field;
    SpeechListener m_listener;
    DiracAnalyzer m_dirac;
    Floats m_power;
    Floats m_perBin;
    Floats m_direct;
    Floats m_ambient;
    Floats m_energies;
    std::vector<Tile> m_tiles;
};

} // namespace

HopCount analysisFrames(FrameCount frames, const Framing& framing)
{
    return framing.hopsFor(frames);
}

Warnings analyzeRecording(const Recording& recording, const Settings& settings, const AnalysisSinks& sinks,
                          const Progress& progress)
{
    const Framing framing = Framing::forRate(recording.rate);
    const std::unique_ptr<Feed> feed = Feed::alone(Track::of(recording), framing);
    const auto next = [&](HopIndex index) -> const Feed::Hop& {
        feed->fill(index);
        return (*feed)[index];
    };
    FrameAnalysis(recording, settings, framing).run(recording.frames, next, sinks, progress);
    return feed->warnings();
}

Warnings analyzeSpot(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress)
{
    Scene ungated = scene;
    ungated.impose({{"spot.strength", 0.0}});
    for (Source& source : ungated.sources.editAll())
        if (scene.resolved(source).spot.method == SpotParameters::Method::Joint)
            source.settings["spot.method"] = std::string("wiener");
    RepeatableProgress report(progress);
    std::array renders{OfflineRender(ungated, *Format::named("mono")),
                       OfflineRender(scene, *Format::named("mono"), {}, {}, 1, {report.again()})};
    const Framing framing = renders[0].framing();
    const Bands bands = diracBands(framing);
    std::array transforms{StftAnalyzer(framing, 1), StftAnalyzer(framing, 1)};
    Spectra frame(1, framing.bins());
    Floats power(framing.bins());
    AudioBuffer energies(2, bands.count());
    std::vector<Tile> tiles(bands.count());
    Floats gains(bands.count());
    const HopCount frames = analysisFrames(scene.frames(), framing);
    for (HopCount index = 0; index < frames; ++index) {
        report(double(index) / double(frames));
        for (const int gated : {0, 1}) {
            transforms[gated].process(renders[gated].next(), frame);
            clear(power);
            addPower(frame[0], 1, power);
            bands.sum(power, energies[gated]);
        }
        for (int band = 0; band < bands.count(); ++band) {
            gains[band] = minOf(1, std::sqrt(energies[1][band] / (energies[0][band] + tinyPower)));
            tiles[band] = {.diffuseness = 0, .energy = energies[1][band]};
        }
        if (sinks.spotGains)
            sinks.spotGains(gains);
        sinks.tiles(hopZero + index, power, tiles);
        sinks.speech(hopZero + index, 0);
    }
    return renders[1].readingWarnings(); // The spot's track shows the others.
}

Warnings analyzeMix(const Scene& scene, const AnalysisSinks& sinks, const Progress& progress)
{
    Scene analysable = scene;
    analysable.impose({{"dirac.beta", "keep-diffuseness"}});
    const Format ambix = Format::of(Format::Kind::Ambix);
    RepeatableProgress report(progress);
    OfflineRender render(analysable, ambix, {}, {}, 1, {report.again()});
    Feed::Hop hop;
    const auto next = [&](HopIndex /*index*/) -> const Feed::Hop& {
        hop.audio = render.next();
        return hop;
    };
    const Recording mix{{}, ambix, fieldChannels, scene.rate(), render.frames()};
    FrameAnalysis(mix, scene.resolved(), render.framing()).run(mix.frames, next, sinks, std::ref(report));
    return render.warnings();
}

Loudness measureLoudness(const Scene& scene, const Format& format, bool withDialogue, Warnings& warnings,
                         const Progress& progress)
{
    RepeatableProgress report(progress);
    Bounce bounce({scene, format, {}}, {.measure = true, .measureDialogue = withDialogue}, 2, {report.again()});
    bounce.run([](ConstSamples /*samples*/) {}, std::ref(report));
    std::ranges::copy(bounce.warnings(), std::back_inserter(warnings));
    return bounce.loudness();
}

} // namespace periphon::engine
