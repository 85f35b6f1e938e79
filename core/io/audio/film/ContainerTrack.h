#pragma once

#include "base/Units.h"
#include "io/audio/packets/PacketSource.h"

namespace periphon::io {

/// The packets of one track of sound in a container, without those that an edit list leaves out.
class ContainerTrack : public PacketSource {
public:
    /// `track` counts the tracks of sound from 0. Gives null if the file has no such track.
    static std::unique_ptr<ContainerTrack> open(const FileView& file, int track);

    explicit ContainerTrack(const FileView& file) : m_input(file) {}

    const ffmpeg::Input& input() const { return m_input; }
    const AVStream& stream() const { return *m_stream; }

    /// From now on, reading also notes where the clock of a broadcast's picture is set anew.
    void watchPicture();
    const std::vector<base::Seconds>& pictureJumps() const { return m_pictureJumps; }

    const AVCodecParameters& codec() const override { return *m_stream->codecpar; }
    bool read(AVPacket& packet) override;
    bool seekNear(const PacketMark& mark) override;
    std::optional<double> secondsOf(const AVPacket& packet, int rate) const override;
    PacketMark markOf(const AVPacket& packet) const override;

private:
    void take(AVStream& stream);
    void notePicture(const AVPacket& packet);

    ffmpeg::Input m_input;
    AVStream* m_stream = nullptr;
    AVStream* m_picture = nullptr;
    bool m_isBare = false; // a stream of packets with no container, and so with no times but guessed ones
    bool m_hasClock = false;
    bool m_seeksByPicture = false;
    std::optional<base::Seconds> m_nextPicture;
    std::vector<base::Seconds> m_pictureJumps;
};

} // namespace periphon::io
