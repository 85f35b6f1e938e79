#include "engine/analysis/MicrophoneAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "engine/analysis/Excerpts.h"
#include "scene/edits/MicrophoneEdits.h"

#include <deque>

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
        if (canTurn(source) && source.takesPart())
            beams.push_back(source);
    return beams;
}

FloorMap mapFloor(const Scene& scene, const Progress& progress)
{
    const FlushDenormals flush;
    const Framing framing = Framing::forRate(48'000);
    std::vector<Localizer::Microphone> microphones;
    std::deque<ExcerptReader> readers;
    for (const Source& beam : locatingBeams(scene)) {
        microphones.push_back(
            {beam.path.front().value, Rotation(scene.resolved(beam).field), beam.recording().format.capsules});
        readers.emplace_back(scene, beam, framing);
    }
    Localizer localizer(framing, microphones);

    // Sixty excerpts of half a second hear every talker of a long recording, and bound the wait.
    constexpr int excerptHops = 24;
    std::vector<Spectra> frames(readers.size());
    for (const TimeRange& excerpt : excerptsOf({0, scene.seconds()}, excerptHops * framing.hopSeconds(), 60)) {
        progress(excerpt.start / scene.seconds());
        for (ExcerptReader& reader : readers)
            reader.seek(excerpt.start);
        for (int hop = 0; hop < excerptHops; ++hop) {
            for (std::size_t index = 0; index < readers.size(); ++index)
                frames[index] = readers[index].next();
            localizer.add(frames);
        }
    }
    return localizer.map();
}

} // namespace periphon::engine
