#include "engine/analysis/MicrophoneAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/input/FieldConversion.h"
#include "engine/offline/OfflineRender.h"
#include "methods/spot/Alignment.h"
#include "scene/model/Beams.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// Recorders may start a minute apart, and one more second allows for the way of the sound.
constexpr Seconds mostApartSeconds = 61;

/// A stretch of a beam's signal, in its recorder's own time. Steered at the spot, it favours the talker there over the
/// others, whose sounds differ by other delays.
Floats excerptOf(const Scene& scene, const Source& beam, const Source& spot, int rate, double fromSeconds,
                 double seconds)
{
    Scene alone;
    alone.sources = {beam, spot};
    alone.sources[0].track()->clips = {{.recording = beam.firstPresentClip()->recording, .start = -fromSeconds}};
    alone.sources[1].path.resize(1);
    alone.settings = scene.settings;
    alone.statedRate = rate;
    alone.impose({{"room.enabled", false}});
    alone.soloOnly(beam.name);
    OfflineRender render(alone, *Format::named("mono"));
    Floats samples;
    while (double(samples.size()) < seconds * rate + 1)
        std::ranges::copy(render.next()[0], std::back_inserter(samples));
    return samples;
}

/// Roughly at a low rate, and then exactly on a few seconds of where the two overlap.
std::optional<double> secondsLater(const Scene& scene, const Source& first, const Source& second, const Source& spot)
{
    // The rough search covers the band of speech over three minutes. The exact one looks half a millisecond, which is
    // four of the rough samples, to each side.
    constexpr int roughRate = 8000;
    constexpr Seconds roughSeconds = 180;
    constexpr Seconds exactSeconds = 10;
    const auto start = [&](const Source& beam) {
        return excerptOf(scene, beam, spot, roughRate, 0,
                         std::min(roughSeconds, beam.firstPresentClip()->recording->seconds()));
    };
    const std::optional<double> rough =
        findLag(start(first), start(second), static_cast<int>(mostApartSeconds * roughRate));
    if (!rough)
        return std::nullopt;
    const int rate = scene.rate();
    const double lag = std::round(*rough / roughRate * rate) / rate;
    const double from = std::max(0.0, -lag);
    const double length = std::clamp(first.firstPresentClip()->recording->seconds() - from, 0.0, exactSeconds);
    return lag + findLag(excerptOf(scene, first, spot, rate, from, length),
                         excerptOf(scene, second, spot, rate, from + lag, length), rate / 2000)
                         .value_or(0) /
                     rate;
}

/// When the recorder was started, in the scene's time. A microphone's first clip decides, and the others move with it.
Seconds startOfRecording(const Source& beam)
{
    return beam.firstPresentClip()->start - beam.firstPresentClip()->offset;
}

} // namespace

Warnings synchronize(Scene& scene, SourceId spot, const Progress& progress)
{
    std::vector<const Source*> beams = beamsOf(scene, *scene.find(spot));
    std::erase_if(beams, [](const Source* beam) { return beam->firstPresentClip() == nullptr; });
    const auto travel = [&](const Source& beam) {
        return (beam.path.front().value - scene.find(spot)->path.front().value).length() / speedOfSound;
    };
    Warnings warnings;
    for (std::size_t i = 1; i < beams.size(); ++i) {
        progress(double(i - 1) / double(beams.size() - 1));
        const Source& first = *beams.front();
        if (const std::optional<double> later = secondsLater(scene, first, *beams[i], *scene.find(spot))) {
            const Seconds shift =
                startOfRecording(first) - startOfRecording(*beams[i]) - *later + travel(*beams[i]) - travel(first);
            Source& beam = *scene.find(beams[i]->id);
            moveClip(beam, beam.span().start + shift);
        } else {
            warnings.push_back(Text::tr("\"%1\" has too little in common with \"%2\" to be synchronised with it")
                                   .arg(beams[i]->name)
                                   .arg(first.name));
        }
    }
    return warnings;
}

Warnings synchronizeAll(Scene& scene, const Progress& progress)
{
    Warnings warnings;
    std::set<SourceId> done;
    for (const bool soloed : {true, false}) {
        for (const Source& spot : scene.sources) {
            // The first beam is the reference; any other that is in step already must stay so.
            if (spot.spot() == nullptr || spot.solo != soloed || spot.spot()->microphones.empty() ||
                std::any_of(spot.spot()->microphones.begin() + 1, spot.spot()->microphones.end(),
                            [&](SourceId beam) { return done.contains(beam); }))
                continue;
            done.insert(spot.spot()->microphones.begin(), spot.spot()->microphones.end());
            std::ranges::copy(synchronize(scene, spot.id, progress), std::back_inserter(warnings));
        }
    }
    return warnings;
}

Scene spotOfBeams(const std::vector<Recording>& beams, Warnings& warnings, const Progress& progress)
{
    Scene scene;
    Source spot = Source::spotAt({});
    for (const Recording& recording : beams)
        spot.spot()->microphones.push_back(scene.add(Source::beamAt({}, recording)).id);
    std::ranges::copy(synchronize(scene, scene.add(spot).id, progress), std::back_inserter(warnings));
    return scene;
}

std::vector<Source> locatingBeams(const Scene& scene)
{
    std::vector<Source> beams;
    for (const Source& source : scene.sources)
        if (source.kind() == Source::Kind::Beam && !source.isMissing() &&
            (microphoneOf(source) == MicrophoneKind::Field || microphoneOf(source) == MicrophoneKind::Array))
            beams.push_back(source);
    return beams;
}

FloorMap mapFloor(const Scene& scene, const Progress& progress)
{
    const FlushDenormals flush;
    const Framing framing = Framing::forRate(48'000);
    const std::vector<Source> beams = locatingBeams(scene);
    std::vector<Localizer::Microphone> microphones;
    std::vector<std::unique_ptr<Feed>> feeds;
    std::vector<std::optional<FieldInput>> inputs;
    std::vector<StftAnalyzer> transforms;
    std::vector<Spectra> channels;
    std::vector<Spectra> frames;
    for (const Source& beam : beams) {
        const Settings settings = scene.resolved(beam);
        const bool isArray = microphoneOf(beam) == MicrophoneKind::Array;
        microphones.push_back({beam.path.front().value, Rotation(settings.field), beam.recording().format.capsules});
        feeds.push_back(Feed::alone(*beam.track(), framing));
        inputs.push_back(isArray ? std::nullopt
                                 : std::optional(captureOf(beam.recording(), settings.tetrahedron).input(framing)));
        transforms.emplace_back(framing, feeds.back()->channels());
        channels.emplace_back(feeds.back()->channels(), framing.bins());
        frames.emplace_back(isArray ? feeds.back()->channels() : fieldChannels, framing.bins());
    }
    Localizer localizer(framing, microphones);

    // Sixty excerpts of half a second hear every talker of a long recording, and bound the wait.
    constexpr HopCount excerptHops = 24;
    constexpr HopCount mostExcerpts = 60;
    const HopCount hops = framing.hopsIn(scene.seconds());
    for (HopCount from = 0; from < hops; from += std::max(excerptHops, hops / mostExcerpts)) {
        progress(double(from) / double(hops));
        for (HopIndex index = hopZero + from; index < hopZero + from + excerptHops; ++index) {
            for (std::size_t i = 0; i < beams.size(); ++i) {
                feeds[i]->fill(index);
                transforms[i].process((*feeds[i])[index].audio, inputs[i] ? channels[i] : frames[i]);
                if (inputs[i])
                    inputs[i]->process(channels[i], frames[i]);
            }
            localizer.add(frames);
        }
    }
    return localizer.map();
}

} // namespace periphon::engine
