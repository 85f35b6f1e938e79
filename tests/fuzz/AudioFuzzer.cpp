#include "Fuzzer.h"
#include "dsp/simd/Kernels.h"
#include "io/audio/AudioDecoder.h"
#include "io/audio/AudioWriter.h"
#include "io/audio/Probe.h"
#include "io/audio/channels/ChannelFiles.h"
#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/film/Timecode.h"
#include "io/audio/metadata/MetadataReader.h"
#include "io/audio/metadata/Tags.h"
#include "io/audio/metadata/WavChunks.h"

namespace periphon::fuzz {
namespace {

/// The new film is never given its name, so nothing stays on the disk.
void remux(const Recording& film, std::size_t choice)
{
    const char* name = std::array{"fuzzed.mkv", "fuzzed.mov", "fuzzed.mp4"}[choice % 3];
    AudioWriter writer(std::filesystem::temp_directory_path() / name, *Format::named("stereo"), 48'000, 100,
                       {.film = {.keepsSound = choice % 2 == 0, .picture = film.file}});
    writer.write(Floats(200));
    require(writer.finish().size() > 0, "a film is written or refused");
}

} // namespace
} // namespace periphon::fuzz

/// The walk over chunks, the repair of headers, channel orders, tags, the index of packets, a film's tracks, clock
/// and timecode, bitstreams in PCM, and the copying of a picture.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    require(secondsOfTimecode(bytes, 29.97).value_or(0) < 87'000, "a timecode lies within a day");
    const MemoryFile file(bytes);
    AudioDecoder decoder(file.path());
    Floats samples(3000 * decoder.channels());
    for (const FrameCount from : {FrameCount(0), decoder.frames() - 1, decoder.frames() / 2}) {
        decoder.seek(from);
        const int count = decoder.read(samples);
        require(count >= 0 && count <= 3000 && from + count <= decoder.frames(), "reading stops at the end");
        require(std::isfinite(sum(samples)), "every sample is finite");
    }
    require(timeReferenceOf(file.path()).value_or(0) >= 0, "a time reference follows midnight");
    const Metadata metadata = readMetadata(file.path());
    require(metadata.markers.size() <= mostMarkers, "markers are limited");
    for (const Marker& marker : metadata.markers)
        require(marker.time >= 0 && marker.length >= 0 && marker.label.size() <= mostLabelBytes, "a marker is sound");
    require(commentsFor(metadata).size() >= metadata.tags.size(), "each tag is a comment");
    metadataChunks(metadata, {}, decoder.rate());
    ChannelSet::of({file.path(), file.path()});
    Warnings warnings;
    const Recording recording = openRecording(file.path(), std::nullopt, warnings);
    require(recording.format.fits(recording.channels), "the format has the recording's channels");
    for (const int channel : recording.pickedChannels)
        require(channel >= 0 && channel < decoder.channels(), "a named channel is in the file");
    doubtAbout(recording);
    if (recording.hasPicture)
        remux(recording, bytes.size());
    if (const int tracks = int(recording.tracks.size()); tracks > 0)
        require(withTrack(recording, int(bytes.size() % tracks), warnings).isPresent(), "a track opens or is refused");
}

/// libsndfile does not free the decoder's setup when it refuses the header of a Vorbis file.
extern "C" const char* __lsan_default_suppressions()
{
    return "leak:libvorbis.so";
}
