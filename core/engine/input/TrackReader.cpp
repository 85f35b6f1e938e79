#include "engine/input/TrackReader.h"

#include "dsp/simd/Kernels.h"

namespace periphon::engine {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace io;

namespace {

/// The recording whose channels the track has.
const Recording& modelOf(const Track& track)
{
    const auto first = std::ranges::find_if(track.clips, [](const Clip& clip) { return clip.recording->isPresent(); });
    return first != track.clips.end() ? *first->recording : *track.recording;
}

/// Left is M + S and right is M − S, as on a recorder's monitor, so the mid keeps its level in both.
void decodeMidSide(Samples mid, Samples side)
{
    for (std::size_t frame = 0; frame < mid.size(); ++frame) {
        const float left = mid[frame] + side[frame];
        side[frame] = mid[frame] - side[frame];
        mid[frame] = left;
    }
}

} // namespace

TrackReader::TrackReader(const Track& track, int rate, ReaderPool& pool)
    : m_clips(track.clips), m_rate(rate), m_channels(modelOf(track).usedChannels()),
      m_isStream(modelOf(track).format.isStream()), m_isMidSide(modelOf(track).format.kind == Format::Kind::MidSide),
      m_map(m_clips, rate)
{
    const bool withResidual = modelOf(track).isPresent() && hasResidual(modelOf(track));
    m_channels += withResidual ? 1 : 0;
    for (const Clip& clip : m_clips) {
        const Recording& recording = *clip.recording;
        if (!recording.isPresent() || m_cursors.contains(&recording))
            continue;
        const RecordingCursor cursor(recording, withResidual && hasResidual(recording), pool);
        for (SharedReader* reader : cursor.readers()) {
            if (m_cursors.empty())
                reader->open();
            m_readers.insert(reader);
        }
        m_cursors.emplace(&recording, cursor);
    }
}

void TrackReader::read(FrameCount sceneFrame, AudioView out)
{
    for (int channel = 0; channel < out.channels(); ++channel)
        clear(out[channel]);
    decltype(m_sounding) sounding;
    m_map.forEachIn(sceneFrame, sceneFrame + out.frames(), [&](const ClipFrames& clip) {
        const bool starts = !sounding.insert(m_sounding.extract(clip.index)).inserted;
        std::optional<ClipReader>& reader = sounding[clip.index];
        try {
            if (starts)
                reader.emplace(m_clips[clip.index], clip, cursorOf(clip.index), m_channels, m_rate);
            if (reader)
                reader->add(sceneFrame, out);
            if (starts)
                m_failures.erase(clip.index);
        } catch (const Error& error) {
            reader.reset();
            m_failures[clip.index] = error.text();
        }
    });
    m_sounding = std::move(sounding);
    if (m_isMidSide && out.channels() == 2)
        decodeMidSide(out[0], out[1]);
}

void TrackReader::readOrThrow(FrameCount sceneFrame, AudioView out)
{
    read(sceneFrame, out);
    if (!m_failures.empty())
        throw Error(failure());
}

void TrackReader::readRecord(FrameCount sceneFrame, int hopFrames, std::vector<std::uint8_t>& record)
{
    if (!m_isStream)
        return;
    const ClipFrames* chosen = nullptr;
    const auto chooseFirst = [&](const ClipFrames& clip) { chosen = chosen != nullptr ? chosen : &clip; };
    m_map.forEachIn(sceneFrame, sceneFrame + 1, chooseFirst);
    m_map.forEachIn(sceneFrame - hopFrames, sceneFrame + hopFrames, chooseFirst);
    record.clear();
    if (chosen == nullptr || m_failures.contains(chosen->index) || !cursorOf(chosen->index).hasRecords())
        return;
    try {
        cursorOf(chosen->index).readRecord(chosen->recordedPosition(sceneFrame) / m_rate, record);
    } catch (const Error& error) {
        m_failures[chosen->index] = error.text();
    }
}

} // namespace periphon::engine
