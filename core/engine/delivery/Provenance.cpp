#include "engine/delivery/Provenance.h"

#include "engine/delivery/Remux.h"
#include "io/audio/Probe.h"
#include "io/audio/metadata/MetadataReader.h"
#include "io/audio/metadata/Tags.h"
#include "io/audio/metadata/WrittenOrder.h"

#include <tuple>

namespace periphon::engine {

using namespace base;
using namespace scene;
using namespace io;

namespace {

/// Gives the export's start on the clock of the first recording that has one.
std::optional<FrameCount> timeReference(const Scene& scene, Seconds start)
{
    const FrameCount dayFrames = FrameCount(24 * 3600) * scene.rate();
    std::set<Path> tried;
    for (const Source& source : scene.sources) {
        for (const Clip& clip : source.clips()) {
            if (!clip.recording->isPresent() || !tried.insert(clip.recording->file).second)
                continue;
            if (const std::optional<double> stamp = timeReferenceOf(clip.recording->file)) {
                const FrameCount frames = std::llround((*stamp + clip.offset - clip.start + start) * scene.rate());
                return (frames % dayFrames + dayFrames) % dayFrames;
            }
        }
    }
    return std::nullopt;
}

/// The clips of the sources that are audible, and of the microphones of such spots.
std::vector<const Clip*> heardClips(const Scene& scene)
{
    std::set<SourceId> heard;
    for (const Source& source : scene.sources) {
        if (!scene.isAudible(source))
            continue;
        heard.insert(source.id);
        if (const Spot* spot = source.spot())
            heard.insert(spot->microphones.begin(), spot->microphones.end());
    }
    std::vector<const Clip*> clips;
    for (const Source& source : scene.sources)
        for (const Clip& clip : source.clips())
            if (heard.contains(source.id) && clip.recording->isPresent())
                clips.push_back(&clip);
    return clips;
}

/// Places the markers of recordings in an export, each once.
class MarkerPlacer {
public:
    MarkerPlacer(const TimeRange& exported, int rate) : m_exported(exported), m_rate(rate) {}

    /// A clip that repeats has its markers again in each round.
    void add(const Clip& clip, const std::vector<Marker>& markers)
    {
        const TimeRange heard{std::max(clip.start, m_exported.start), std::min(clip.span().end, m_exported.end)};
        for (const Marker& marker : markers) {
            const Seconds from = (marker.time - clip.offset) / clip.speed();
            const Seconds to = from + marker.length / clip.speed();
            if (!clip.repeat) {
                place(marker, {clip.start + from, clip.start + to}, heard);
            } else if (from < *clip.repeat && to >= 0) {
                const Seconds first = heard.start - std::fmod(heard.start - clip.start, *clip.repeat);
                for (std::size_t round = 0; round < mostMarkers && m_placed.size() < mostMarkers; ++round) {
                    const Seconds start = first + double(round) * *clip.repeat;
                    if (start >= heard.end)
                        break;
                    place(marker, {start + std::max(from, 0.0), start + std::min(to, *clip.repeat)}, heard);
                }
            }
        }
    }

    std::vector<Marker> markers() const
    {
        std::vector<Marker> all;
        all.reserve(m_placed.size());
        for (const auto& [frame, frames, label, note] : m_placed)
            all.push_back({double(frame) / m_rate, double(frames) / m_rate, label, note});
        return all;
    }

private:
    /// A region is cut to the part of it that is heard.
    void place(const Marker& marker, const TimeRange& times, const TimeRange& heard)
    {
        const FrameCount first = frameAt(std::max(times.start, heard.start));
        const FrameCount last = frameAt(std::min(times.end, heard.end));
        if (m_placed.size() < mostMarkers && (marker.length > 0 ? first < last : first == last))
            m_placed.emplace(first, last - first, marker.label, marker.note);
    }

    FrameCount frameAt(Seconds seconds) const { return std::llround((seconds - m_exported.start) * m_rate); }

    TimeRange m_exported;
    int m_rate;
    std::set<std::tuple<FrameCount, FrameCount, std::string, std::string>> m_placed;
};

/// The tags are those of the first recording alone, so that a mix is not named after whichever effect has a title.
Metadata metadataOf(const std::vector<const Clip*>& clips, const TimeRange& exported, int rate)
{
    std::map<Path, Metadata> files;
    MarkerPlacer placer(exported, rate);
    for (const Clip* clip : clips) {
        const auto [entry, isNew] = files.try_emplace(clip->recording->file);
        if (isNew)
            entry->second = readMetadata(entry->first);
        placer.add(*clip, entry->second.markers);
    }
    return clips.empty() ? Metadata() : Metadata{files[clips.front()->recording->file].tags, placer.markers()};
}

/// Those of the first bed whose file has a mask with one pair of them.
std::optional<Encoding::Surrounds> surroundsOf(const std::vector<const Clip*>& clips)
{
    const auto isSurround = [](const Clip* clip) { return hasChoiceOfSurrounds(clip->recording->format.layout); };
    const auto bed = std::ranges::find_if(clips, isSurround);
    return bed == clips.end() ? std::nullopt
                              : surroundsOfMask(AudioDecoder((*bed)->recording->file, (*bed)->recording->track).mask());
}

} // namespace

Encoding encodingFor(const ExportFile& job, const Delivery& delivery, FrameCount frames)
{
    const Seconds start = delivery.range.value_or(TimeRange{}).start;
    const int rate = job.scene.rate();
    const std::vector<const Clip*> clips = heardClips(job.scene);
    Encoding encoding = delivery.encoding;
    if (isFilmName(job.file))
        encoding.film = filmOutputOf(job, delivery);
    encoding.timeReference = timeReference(job.scene, start);
    if (delivery.keepsMetadata)
        encoding.metadata = metadataOf(clips, {start, start + double(frames) / rate}, rate);
    if (!encoding.surrounds && hasChoiceOfSurrounds(job.format.layout))
        encoding.surrounds = surroundsOf(clips);
    return encoding;
}

} // namespace periphon::engine
