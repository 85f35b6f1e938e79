#include "io/audio/film/SoundTracks.h"

#include "io/audio/codecs/WavRepair.h"
#include "io/audio/film/ContainerReader.h"
#include "io/audio/film/FilmSound.h"

#include <numeric>

namespace periphon::io {

using namespace base;
using namespace scene;

namespace {

/// Each with its number. The channels of beds are not listed one by one.
Text listOfTracks(const std::vector<SoundTrack>& tracks, std::optional<int> without)
{
    Text list;
    for (const int track : wholeTracks(tracks)) {
        if (track == without)
            continue;
        const Text entry = Text::tr("%1 (%2)").arg(track + 1).arg(describeTrack(tracks[track]));
        list = list.empty() ? entry : Text::tr("%1, %2").arg(list).arg(entry);
    }
    return list;
}

std::unique_ptr<CodecReader> bedReader(const FileView& file, const ChunkList& chunks, const MonoBed& bed)
{
    std::vector<std::unique_ptr<CodecReader>> channels;
    channels.reserve(bed.tracks.size());
    for (const int track : bed.tracks)
        channels.push_back(containerReader(file, chunks, track));
    std::unique_ptr<CodecReader> reader = monoBedReader(std::move(channels), file.path());
    reader->header().order = ChannelOrder::ofLabels(bed.labels);
    if (bed.labels.empty())
        reader->header().notices.push_back(
            Text::tr("\"%1\" has %2 mono tracks with no labels, so they count as the channels of one recording, in "
                     "their order. --track, --channels and --from, or the inspector, say otherwise")
                .arg(file.path())
                .arg(bed.tracks.size()));
    return reader;
}

} // namespace

std::vector<SoundTrack> soundTracksOf(const Path& file)
{
    requireReadable(file);
    const FileView view(file);
    // Files with chunks have one track, and most are read without loading FFmpeg.
    const std::shared_ptr<const FilmSound> sound =
        ChunkList(view).kind() == ChunkList::Kind::None ? FilmSound::of(view) : nullptr;
    return sound ? sound->tracks : std::vector<SoundTrack>();
}

std::vector<int> wholeTracks(const std::vector<SoundTrack>& tracks)
{
    std::vector<int> whole(tracks.size());
    std::iota(whole.begin(), whole.end(), 0);
    for (const SoundTrack& bed : tracks)
        for (const int channel : bed.monoTracks)
            std::erase(whole, channel);
    return whole;
}

Text describeLayout(const SoundTrack& track)
{
    if (!track.layout.empty())
        return Text::verbatim(track.layout);
    return track.channels > 0 ? Text::tr("%1 channels").arg(track.channels) : Text::tr("no sound found");
}

Text describeTrack(const SoundTrack& track)
{
    Text all = describeLayout(track);
    for (const std::string& part : {track.codec, track.title.empty() ? "" : '"' + track.title + '"', track.language})
        if (!part.empty())
            all = Text::tr("%1, %2").arg(part).arg(all);
    if (track.monoTracks.empty())
        return all;
    return Text::tr("tracks %1 to %2 together: %3")
        .arg(track.monoTracks.front() + 1)
        .arg(track.monoTracks.back() + 1)
        .arg(all);
}

Text noSuchTrack(const Path& file, int track, const std::vector<SoundTrack>& tracks)
{
    if (tracks.size() <= 1)
        return Text::tr("\"%1\" has one track of sound, so there is no track %2").arg(file).arg(track + 1);
    return Text::tr("\"%1\" has no track %2; its tracks of sound are %3")
        .arg(file)
        .arg(track + 1)
        .arg(listOfTracks(tracks, std::nullopt));
}

std::unique_ptr<CodecReader> ffmpegReader(const FileView& file, const ChunkList& chunks, std::optional<int> chosen)
{
    const FileView repaired = repairedWav(file, chunks);
    const std::shared_ptr<const FilmSound> sound = FilmSound::of(repaired);
    if (!sound)
        return nullptr;
    const std::vector<SoundTrack>& tracks = sound->tracks;
    if (tracks.empty())
        throw cannotRead(file.path(), Text::tr("it has no track of sound"));
    const int track = chosen.value_or(sound->mainTrack);
    if (track >= std::ssize(tracks))
        throw UsageError(noSuchTrack(file.path(), track, tracks));

    const MonoBed* bed = sound->bedOf(track);
    std::unique_ptr<CodecReader> reader =
        bed != nullptr ? bedReader(repaired, chunks, *bed) : containerReader(repaired, chunks, track);
    CodecReader::Header& header = reader->header();
    header.needsVersionTwo = header.needsVersionTwo || sound->needsVersionTwo;
    if (tracks.size() > 1)
        header.tracks = tracks;
    if (const Text others = listOfTracks(tracks, track); !chosen && !others.empty())
        header.notices.push_back(
            Text::tr(
                "\"%1\" has several tracks of sound, and track %2 (%3) is used. It also has %4. Choose with --track, "
                "with a source's \"track\", or in the inspector")
                .arg(file.path())
                .arg(track + 1)
                .arg(describeTrack(tracks[track]))
                .arg(others));
    return reader;
}

} // namespace periphon::io
