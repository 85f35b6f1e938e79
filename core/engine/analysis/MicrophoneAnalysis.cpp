#include "engine/analysis/MicrophoneAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "dsp/spectral/Stft.h"
#include "engine/input/Feed.h"
#include "engine/input/FieldConversion.h"
#include "scene/model/Beams.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

std::vector<Source> locatingBeams(const Scene& scene)
{
    std::vector<Source> beams;
    for (const Source& source : scene.sources)
        if (source.kind() == Source::Kind::Beam && source.takesPart() &&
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
