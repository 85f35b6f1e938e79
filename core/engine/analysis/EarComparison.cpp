#include "engine/analysis/EarComparison.h"

#include "dsp/simd/Kernels.h"
#include "dsp/spectral/Stft.h"
#include "engine/offline/OfflineRender.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

/// For each ear and bin.
AudioBuffer powerAtEars(const Scene& scene, const Progress& progress)
{
    OfflineRender render(scene, Format::of(Format::Kind::Binaural));
    const Framing framing = render.framing();
    StftAnalyzer transform(framing, earCount);
    Spectra frame(earCount, framing.bins());
    AudioBuffer power(earCount, framing.bins());
    const auto hops = std::min<HopCount>(render.frames() / framing.hop + 1, framing.hopsIn(60));
    for (HopCount hop = 0; hop < hops; ++hop) {
        progress(double(hop) / double(hops));
        transform.process(render.next(), frame);
        for (int ear = 0; ear < earCount; ++ear)
            addPower(frame[ear], 1, power[ear]);
    }
    return power;
}

} // namespace

EarComparison compareAtEars(const Scene& scene, const Source& stream, const Recording& original,
                            const Progress& progress)
{
    if (original.format.kind != Format::Kind::Speakers)
        throw cannotRead(original.file, Text::tr("the original must be a mix for loudspeakers"));
    Scene alone = scene;
    alone.sources = {stream};
    alone.statedRate = stream.recording().rate;
    alone.speakers = scene.speakers.mainChannels().size() == 5 ? scene.speakers : stream.recording().format.layout;
    alone.soloOnly(stream.name);
    alone.impose({{"room.enabled", false}});
    if (alone.resolved(stream).parametric.compensation == ParametricParameters::Compensation::Off)
        alone.impose({{"parametric.compensation", "per-ear"}});
    std::array scenes{alone, alone, alone};
    scenes[1].impose({{"parametric.compensation", "off"}});
    scenes[2].sources[0].track()->changeRecordings([&](const Recording&) { return original; });
    if (original.format.layout.mainChannels().size() < 5) // it is not to be upmixed
        scenes[2].speakers = original.format.layout;
    std::vector<AudioBuffer> powers;
    powers.reserve(scenes.size());
    for (const Scene& one : scenes)
        powers.push_back(powerAtEars(one, [&](double share) { progress((double(powers.size()) + share) / 3); }));

    const Framing framing = Framing::forRate(alone.rate());
    const auto binOf = [&](double third) {
        return std::min(framing.bins(), int(std::lround(1000 * std::exp2(third / 3) / framing.binHz())));
    };
    // The third octaves run from 100 Hz to 16 kHz. One that is this far under the whole holds only rounding noise.
    constexpr double emptyDb = 70;
    EarComparison comparison;
    for (int third = -10; third <= 12; ++third) {
        const auto level = [&](int which, int ear) {
            return dbFromPower(
                sum(powers[which][ear].subspan(binOf(third - 0.5), binOf(third + 0.5) - binOf(third - 0.5))));
        };
        if (level(2, 0) < dbFromPower(sum(powers[2][0])) - emptyDb)
            continue;
        comparison.hz.push_back(1000 * std::exp2(third / 3.0));
        for (int ear = 0; ear < earCount; ++ear) {
            comparison.compensated[ear].push_back(level(0, ear) - level(2, ear));
            comparison.plain[ear].push_back(level(1, ear) - level(2, ear));
        }
    }
    return comparison;
}

} // namespace periphon::engine
