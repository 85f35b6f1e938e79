#include "engine/delivery/Remux.h"

#include "engine/offline/Outputs.h"
#include "io/audio/remux/FilmEncoder.h"

namespace periphon::engine {

using namespace base;
using namespace scene;
using namespace io;

namespace {

/// A stem has the picture of its mix.
const Scene& wholeSceneOf(const ExportFile& job)
{
    return job.mix ? *job.mix : job.scene;
}

/// A named film keeps the place that its sound has in the scene, and otherwise starts with the scene.
const Clip* leadingClip(const Scene& scene, const Path& picture)
{
    for (const Source& source : scene.sources)
        for (const Clip& clip : source.clips())
            if (clip.recording->hasPicture && (picture.empty() || isSameFile(clip.recording->file, picture)))
                return &clip;
    return nullptr;
}

void warnOfOtherClips(const Scene& scene, const Clip& leading, Warnings& warnings)
{
    constexpr Seconds inStep = 0.001;
    const Path& picture = leading.recording->file;
    for (const Source& source : scene.sources) {
        for (const Clip& clip : source.clips()) {
            if (!clip.recording->hasPicture)
                continue;
            const Seconds end = clip.span().end;
            if (clip.recording->file != picture)
                warnings.push_back(Text::tr("the picture is that of \"%1\", and not of \"%2\"")
                                       .arg(picture)
                                       .arg(clip.recording->file));
            else if (std::abs(clip.recordingTime(end) - (end - leading.start + leading.offset)) > inStep)
                warnings.push_back(
                    Text::tr("the picture of \"%1\" is not cut, so it is in step only with the first of its clips")
                        .arg(picture));
        }
    }
}

} // namespace

const Clip* filmClipOf(const Scene& scene)
{
    return leadingClip(scene, {});
}

FilmOutput filmOutputOf(const ExportFile& job, const Delivery& delivery)
{
    FilmOutput film = delivery.encoding.film;
    Seconds leadIn = delivery.range.value_or(TimeRange{}).start;
    if (const Clip* clip = leadingClip(wholeSceneOf(job), film.picture)) {
        film.picture = clip->recording->file;
        film.track = clip->recording->playedTrack();
        leadIn += clip->offset - clip->start;
    }
    if (film.picture.empty())
        throw UsageError(
            cannotWrite(job.file, Text::tr("a film needs a picture, and no recording has one; for the sound "
                                           "alone, use .wav, .flac or .opus"))
                .text());
    if (delivery.separateChannels)
        throw UsageError(cannotWrite(job.file, Text::tr("a film holds all channels in one file")).text());
    film.leadIn = std::llround(leadIn * rateOf(job, delivery));
    return film;
}

Warnings checkRemux(const ExportFile& job, const Delivery& delivery)
{
    const FilmOutput film = filmOutputOf(job, delivery);
    Warnings warnings = checkFilm(job.file, film);
    if (const Clip* clip = leadingClip(wholeSceneOf(job), film.picture))
        warnOfOtherClips(wholeSceneOf(job), *clip, warnings);
    if (film.leadIn < 0)
        warnings.push_back(Text::tr("the first %1 s of the mix lie before the picture, and are not in \"%2\"")
                               .arg(roundedTime(double(-film.leadIn) / rateOf(job, delivery)))
                               .arg(job.file));
    if (delivery.range)
        warnings.push_back(Text::tr("\"%1\" has the whole picture, and the mix only within the range").arg(job.file));
    const bool hasMask = suffixOf(job.file) == ".mov" && codedMask(FilmOutput::Codec::Pcm, job.format) != 0;
    const bool isAmbix = suffixOf(job.file) == ".mov" && job.format.kind == Format::Kind::Ambix;
    if (codecFor(job.file, job.format, film) == FilmOutput::Codec::Pcm && job.format.channels() > 2 && !hasMask &&
        !isAmbix)
        warnings.push_back(Text::tr("other programs will not be told what the channels of \"%1\" are").arg(job.file));
    return warnings;
}

} // namespace periphon::engine
