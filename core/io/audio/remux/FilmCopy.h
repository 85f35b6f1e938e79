#pragma once

#include "io/audio/remux/FilmOutput.h"
#include "io/audio/remux/SubtitleConverter.h"

#include <map>

namespace periphon::io {

/// FFmpeg's name for the container that the file's suffix asks for.
const char* muxerOf(const Path& film);

/// Copies all of a film but its sound into an output, without decoding its picture. Times are counted from the first
/// picture.
class FilmCopy {
public:
    /// Throws if the film has no picture, or if `target` cannot hold that or the sound that is to be kept.
    FilmCopy(const FilmOutput& film, const Path& target);

    /// What the new film will lack.
    const base::Warnings& omissions() const { return m_omissions; }
    /// The track that the mix stands for, or null.
    const AVStream* replacedSound() const { return m_replaced; }
    /// For each track of sound that is kept, its stream in the film, and in the output once it has been added.
    std::vector<std::pair<const AVStream*, const AVStream*>> keptSounds() const;

    /// The mix's stream belongs between these two steps. The second also copies the film's tags and chapters.
    void addPictures(ffmpeg::Output& output);
    void addOthers(ffmpeg::Output& output);

    /// Copies on until the picture has reached that time, or the film has ended.
    void copyUntil(base::Seconds time, ffmpeg::Output& output);

private:
    enum class Way { Copied, Converted, Attached };

    struct Route {
        AVStream* from;
        Way way;
        AVStream* to = nullptr;
        std::optional<ffmpeg::SubtitleConverter> converter = {};
        base::Seconds shift = 0;                  // added to its times
        int jumps = 0;                            // of a broadcast's clock, so far
        std::optional<std::int64_t> lastDts = {}; // of the latest packet that was written
    };

    std::optional<Way> wayOf(const AVStream& stream, const FilmOutput& film, const Path& target);
    void add(Route& route, ffmpeg::Output& output) const;
    void addChapters(ffmpeg::Output& output) const;
    void followClock(Route& route, const AVPacket& packet) const;
    bool retime(Route& route, AVPacket& packet) const;

    Path m_film;
    ffmpeg::Input m_input;
    const AVOutputFormat* m_container;
    const AVStream* m_replaced = nullptr;
    AVStream* m_picture = nullptr;
    base::Seconds m_start = 0;     // of the first picture, on the film's own clock
    std::map<int, Route> m_routes; // by the index of the film's stream
    base::Warnings m_omissions;
    ffmpeg::Owned<AVPacket> m_packet{ffmpeg::av_packet_alloc()};
    base::Seconds m_reached = -1;
    bool m_hasEnded = false;
};

} // namespace periphon::io
