#include "engine/analysis/AgreementAnalysis.h"

#include "dsp/simd/Denormals.h"
#include "dsp/simd/Kernels.h"
#include "engine/analysis/Excerpts.h"
#include "methods/spot/Beamformers.h"
#include "scene/model/Beams.h"
#include "space/ambisonics/Ambisonics.h"

#include <algorithm>
#include <deque>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;

namespace {

/// A microphone's beam at a spot, in the spot's own time. It is a fixed beam whatever the settings say, so that the
/// measure depends only on the recordings and the geometry.
class SteeredExcerpts {
public:
    SteeredExcerpts(const Scene& scene, const Source& microphone, const Framing& framing)
        : m_position(microphone.path.front().value), m_rotation(scene.resolved(microphone).field),
          m_reader(scene, microphone, framing), m_beam(1, framing.bins()), m_shares(framing.bins())
    {
        if (microphoneOf(microphone) == MicrophoneKind::Field)
            m_field.emplace(framing);
        else if (microphoneOf(microphone) == MicrophoneKind::Array)
            m_array.emplace(framing, microphone.recording().format.capsules);
    }

    void seek(Seconds seconds, const Vector3& spot)
    {
        m_focus = m_rotation.undo(spot - m_position);
        m_reader.seek(seconds + m_focus.length() / speedOfSound);
    }

    void step()
    {
        constexpr BeamParameters fixed{.field = BeamParameters::FieldBeam::Fixed,
                                       .array = BeamParameters::ArrayBeam::DelayAndSum};
        const Spectra& frame = m_reader.next();
        if (m_field)
            m_field->process(frame, m_focus, fixed, m_beam[0]);
        else if (m_array)
            m_array->process(frame, m_focus, fixed, m_beam[0]);
        else
            copy(frame[0], m_beam[0]);
        // This sum is the power of a plane wave, and the most that the beam can have. AmbiX is weighted as N3D.
        const int channels = m_field || m_array ? frame.channels() : 1;
        clear(m_shares);
        for (int channel = 0; channel < channels; ++channel)
            addPower(frame[channel], !m_field ? 1 / float(channels) : channel == acn::W ? 0.25F : 0.75F, m_shares);
        for (int k = 0; k < frame.bins(); ++k)
            m_shares[k] = minOf(1, std::norm(m_beam[0][k]) / (m_shares[k] + tinyPower));
    }

    AgreementMeter::Beam beam() const { return {m_beam[0], m_shares}; }

private:
    Vector3 m_position;
    Rotation m_rotation;
    ExcerptReader m_reader;
    std::optional<FieldBeamformer> m_field;
    std::optional<ArrayBeamformer> m_array;
    Vector3 m_focus;
    Spectra m_beam;
    Floats m_shares;
};

struct MeteredPair {
    std::size_t first;
    std::size_t second;
    AgreementMeter meter;
};

std::vector<const Source*> recordedBeamsOf(const Scene& scene, const Source& spot)
{
    std::vector<const Source*> microphones = beamsOf(scene, spot);
    std::erase_if(microphones, [](const Source* microphone) { return !microphone->hasRecording(); });
    return microphones;
}

SpotAgreement worstOf(const std::vector<const Source*>& microphones, const std::vector<MeteredPair>& pairs)
{
    const auto rank = [](const Agreement& agreement) { return std::pair(agreement.holds(), agreement.clarity); };
    std::vector<Agreement> best(microphones.size());
    for (const MeteredPair& pair : pairs) {
        const Agreement agreement = pair.meter.agreement();
        for (const std::size_t index : {pair.first, pair.second})
            best[index] = std::ranges::max(best[index], agreement, {}, rank);
    }
    // Of two that are equally bad, the later one is named, as the first is the reference.
    const auto worst = std::ranges::min_element(best.rbegin(), best.rend(), {}, rank);
    return {*worst, microphones[best.rend() - worst - 1]->id};
}

} // namespace

bool hasAgreement(const Scene& scene, const Source& spot)
{
    return recordedBeamsOf(scene, spot).size() > 1;
}

SpotAgreement measureAgreement(const Scene& scene, const Source& spot, const Progress& progress)
{
    const FlushDenormals flush;
    const Framing framing = Framing::forRate(12'000); // It holds most of a voice.
    const std::vector<const Source*> microphones = recordedBeamsOf(scene, spot);
    const TimeRange span = sharedSpan(microphones);
    if (span.length() == 0)
        return {.worstMicrophone = microphones.back()->id, .overlaps = false};
    std::deque<SteeredExcerpts> beams;
    std::vector<MeteredPair> pairs;
    for (const Source* microphone : microphones) {
        for (std::size_t other = 0; other < beams.size(); ++other)
            pairs.push_back({other, beams.size(), AgreementMeter(framing)});
        beams.emplace_back(scene, *microphone, framing);
    }
    // The excerpts are short, so that a spot on a path hardly moves in one, and many, so that all talkers are in some.
    for (const TimeRange& excerpt : excerptsOf(span, 0.5, 120)) {
        progress((excerpt.start - span.start) / span.length());
        for (SteeredExcerpts& beam : beams)
            beam.seek(excerpt.start, spot.path.at(excerpt.start + excerpt.length() / 2));
        for (int hop = 0; hop < framing.hopsIn(excerpt.length()); ++hop) {
            std::ranges::for_each(beams, &SteeredExcerpts::step);
            for (MeteredPair& pair : pairs)
                pair.meter.add(beams[pair.first].beam(), beams[pair.second].beam());
        }
    }
    return worstOf(microphones, pairs);
}

Text disagreement(const Scene& scene, const Source& spot, const SpotAgreement& measured)
{
    if (measured.agreement.holds())
        return {};
    const Text text =
        !measured.overlaps
            ? Text::tr("the beams of \"%1\" do not agree: \"%2\" does not play at the same time as the others")
        : measured.agreement.reversed
            ? Text::tr("the beams of \"%1\" do not agree: \"%2\" may be wired in reverse")
            : Text::tr(
                  "the beams of \"%1\" do not agree: \"%2\" is out of step or out of place, or nobody speaks there");
    return text.arg(spot.name).arg(scene.find(measured.worstMicrophone)->name);
}

} // namespace periphon::engine
