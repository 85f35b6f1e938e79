#include "engine/offline/Provenance.h"

#include "io/audio/Probe.h"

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

} // namespace

Encoding encodingFor(const ExportFile& job, const Delivery& delivery, FrameCount /*frames*/)
{
    Encoding encoding = delivery.encoding;
    encoding.timeReference = timeReference(job.scene, delivery.range.value_or(TimeRange{}).start);
    return encoding;
}

} // namespace periphon::engine
