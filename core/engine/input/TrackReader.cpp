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

} // namespace

TrackReader::TrackReader(const Track& track, int rate, ReaderPool& pool)
    : m_clips(track.clips), m_rate(rate), m_map(m_clips, rate)
{
    const bool withResidual = channelsOf(track) > modelOf(track).usedChannels();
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

int TrackReader::channelsOf(const Track& track)
{
    const Recording& model = modelOf(track);
    return model.usedChannels() + (model.isPresent() && hasResidual(model) ? 1 : 0);
}

template <typename Read>
void TrackReader::tryToRead(std::size_t clip, Read&& read)
{
    if (m_unreadable.contains(clip))
        return;
    try {
        read(m_cursors.at(&*m_clips[clip].recording));
    } catch (const Error& error) {
        m_unreadable.insert(clip);
        if (m_failure.empty())
            m_failure = error.text();
    }
}

void TrackReader::read(FrameCount sceneFrame, AudioView out)
{
    for (int channel = 0; channel < out.channels(); ++channel)
        clear(out[channel]);
    std::map<std::size_t, ClipReader> sounding;
    m_map.forEachIn(sceneFrame, sceneFrame + out.frames(), [&](const ClipFrames& clip) {
        tryToRead(clip.index, [&](const RecordingCursor& cursor) {
            sounding.insert(m_sounding.extract(clip.index));
            sounding.try_emplace(clip.index, m_clips[clip.index], clip, cursor, out.channels(), m_rate)
                .first->second.add(sceneFrame, out);
        });
    });
    m_sounding = std::move(sounding);
}

void TrackReader::readRecord(FrameCount sceneFrame, int hopFrames, std::vector<std::uint8_t>& record)
{
    const ClipFrames* chosen = nullptr;
    const auto chooseFirst = [&](const ClipFrames& clip) { chosen = chosen != nullptr ? chosen : &clip; };
    m_map.forEachIn(sceneFrame, sceneFrame + 1, chooseFirst);
    m_map.forEachIn(sceneFrame - hopFrames, sceneFrame + hopFrames, chooseFirst);
    record.clear();
    if (chosen == nullptr)
        return;
    tryToRead(chosen->index, [&](const RecordingCursor& cursor) {
        if (cursor.hasRecords())
            cursor.readRecord(double(chosen->recordingFrame(sceneFrame)) / m_rate, record);
    });
}

} // namespace periphon::engine
