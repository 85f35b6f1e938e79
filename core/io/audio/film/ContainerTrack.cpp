#include "io/audio/film/ContainerTrack.h"

#include "io/audio/packets/Splices.h"

#include <algorithm>

namespace periphon::io {

using namespace base;

std::unique_ptr<ContainerTrack> ContainerTrack::open(const FileView& file, int track)
{
    auto opened = std::make_unique<ContainerTrack>(file);
    if (!opened->m_input || track >= std::ssize(opened->m_input.sounds()))
        return nullptr;
    opened->take(*opened->m_input.sounds()[track]);
    return opened;
}

void ContainerTrack::take(AVStream& stream)
{
    m_stream = &stream;
    m_picture = m_input.picture(&stream);
    for (AVStream* one : std::span(m_input->streams, m_input->nb_streams))
        one->discard = one == m_stream ? AVDISCARD_NONE : AVDISCARD_ALL;
    m_isBare = m_input.isOneOf(
        {"mp3", "aac", "loas", "ac3", "eac3", "dts", "dtshd", "truehd", "mlp", "flac", "tak", "spdif", "s337m", "wav"});
    m_hasClock = m_picture != nullptr || m_input.hasBroadcastClock() || m_input.isOneOf({"matroska", "ogg", "flac"});
    m_seeksByPicture = m_picture != nullptr && m_input.is("matroska");
}

void ContainerTrack::watchPicture()
{
    if (m_picture != nullptr && m_input.hasBroadcastClock())
        m_picture->discard = AVDISCARD_NONE;
}

bool ContainerTrack::read(AVPacket& packet)
{
    while (true) {
        ffmpeg::av_packet_unref(&packet);
        if (ffmpeg::av_read_frame(m_input.get(), &packet) < 0)
            return false;
        if (m_picture != nullptr && packet.stream_index == m_picture->index)
            notePicture(packet);
        // What an edit list discards before the start is the codec's padding, which the decoder needs.
        const bool isEditedOut = (packet.flags & AV_PKT_FLAG_DISCARD) != 0 && packet.pts >= 0;
        if (packet.stream_index == m_stream->index && packet.size > 0 && !isEditedOut)
            return true;
    }
}

void ContainerTrack::notePicture(const AVPacket& packet)
{
    if (packet.dts == AV_NOPTS_VALUE)
        return;
    const Seconds time = double(packet.dts) * av_q2d(m_picture->time_base);
    if (const Seconds step = time - m_nextPicture.value_or(time); step < -longestOverlap || step > longestGap)
        m_pictureJumps.push_back(step);
    m_nextPicture = time + double(packet.duration) * av_q2d(m_picture->time_base);
}

bool ContainerTrack::seekNear(const PacketMark& mark)
{
    if (m_isBare || m_input.isOneOf({"mpegts", "mpeg"}))
        return ffmpeg::av_seek_frame(m_input.get(), m_stream->index, mark.byte, AVSEEK_FLAG_BYTE) >= 0;
    // Matroska's cues list only pictures, so a seek by the sound would read the film up to there. All tracks have one
    // time base.
    m_seeksByPicture = m_seeksByPicture &&
                       ffmpeg::av_seek_frame(m_input.get(), m_picture->index, mark.time, AVSEEK_FLAG_BACKWARD) >= 0;
    return m_seeksByPicture ||
           ffmpeg::av_seek_frame(m_input.get(), m_stream->index, mark.time, AVSEEK_FLAG_BACKWARD) >= 0;
}

std::optional<double> ContainerTrack::secondsOf(const AVPacket& packet, int /*rate*/) const
{
    // Without a picture, nothing hangs on the times of the padding at the start, which some containers only guess.
    if (!m_hasClock || packet.pts == AV_NOPTS_VALUE || (packet.pts < 0 && m_picture == nullptr))
        return std::nullopt;
    return double(packet.pts) * av_q2d(m_stream->time_base);
}

PacketMark ContainerTrack::markOf(const AVPacket& packet) const
{
    PacketMark mark = PacketSource::markOf(packet);
    if (m_isBare)
        mark.time = 0;
    return mark;
}

} // namespace periphon::io
