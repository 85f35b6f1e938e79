#include "engine/analysis/Excerpts.h"

#include "engine/input/FieldConversion.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"

#include <algorithm>

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace space;
using namespace scene;

std::vector<TimeRange> excerptsOf(const TimeRange& range, Seconds length, int most)
{
    std::vector<TimeRange> excerpts;
    const Seconds step = std::max(length, range.length() / most);
    for (int index = 0; index < most && index * step < range.length(); ++index) {
        const Seconds start = range.start + index * step;
        excerpts.push_back({start, std::min(range.end, start + length)});
    }
    return excerpts;
}

TimeRange sharedSpan(const std::vector<const Source*>& sources)
{
    TimeRange shared{0, limits::seconds};
    for (const Source* source : sources)
        shared = {std::max(shared.start, source->span().start), std::min(shared.end, source->span().end)};
    return {shared.start, std::max(shared.start, shared.end)};
}

ExcerptReader::ExcerptReader(const Scene& scene, const Source& microphone, const Framing& framing)
    : m_framing(framing), m_pool(framing.rate), m_track(*microphone.track(), framing.rate, m_pool),
      m_transform(framing, m_track.channels()), m_hop(m_track.channels(), framing.hop),
      m_channels(m_track.channels(), framing.bins()), m_field(fieldChannels, framing.bins())
{
    if (microphoneOf(microphone) == MicrophoneKind::Field)
        m_input = captureOf(microphone.recording(), scene.resolved(microphone).tetrahedron).input(framing);
}

void ExcerptReader::seek(Seconds seconds)
{
    m_next = std::llround(seconds * m_framing.rate) - m_framing.hop;
    next();
}

const Spectra& ExcerptReader::next()
{
    m_track.readOrThrow(m_next, m_hop);
    m_next += m_framing.hop;
    m_transform.process(m_hop, m_channels);
    if (!m_input)
        return m_channels;
    m_input->process(m_channels, m_field);
    return m_field;
}

} // namespace periphon::engine
