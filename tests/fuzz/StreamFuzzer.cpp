#include "Playing.h"
#include "io/audio/Probe.h"
#include "io/audio/StreamChunk.h"

/// A stream is played even if its checksum is wrong, as it would be if the file changed after it was opened.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    const MemoryFile file(bytes);
    const bool parametric = findChunk(file.path(), "cues").has_value();
    if (!parametric && !findChunk(file.path(), "dirc"))
        return;
    Warnings warnings;
    Recording recording;
    try {
        recording = openRecording(file.path(), std::nullopt, warnings);
    } catch (const StreamRefused&) {
        const bool mono = !parametric && bytes.size() > 22 && bytes[22] == 1;
        recording = openRecording(file.path(), Format::named(mono ? "mono" : "stereo"), warnings);
        recording.format = *Format::named(parametric ? "parametric" : mono ? "dirac" : "dirac-stereo");
    }
    playTheStart(Scene::of(recording), *Format::named("5.1"), 4);
}
