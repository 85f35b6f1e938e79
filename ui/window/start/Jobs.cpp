#include "ui/window/start/Jobs.h"

#include "scene/edits/Edits.h"
#include "ui/widgets/Theme.h"

#include <QCoreApplication>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// For a job that changes a recording without upmixing it, so the loudspeakers become its own.
void setForBeds(Scene& scene, const char* key, const SettingValue& value)
{
    if (const Format& format = scene.sources.front().recording().format; format.isBed())
        scene.speakers = format.layout;
    for (Source& source : scene.sources.editAll())
        if (source.recording().format.isBed())
            source.settings[key] = value;
}

class JobList {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::StartPage)

public:
    static Job upmix()
    {
        return {"bed",
                theme::bed,
                tr("Upmix to surround"),
                tr("Stereo to 5.1 or 7.1.4, with the dialogue in front. It folds back to the stereo."),
                tr("Choose a Stereo Programme"),
                tr("Press Space to play, and O to compare with the original. Choose a layout above, and a preset on "
                   "the right."),
                {ExportContent::Mix, {}},
                false,
                [](Scene& scene) {
                    for (Source& source : scene.sources.editAll())
                        applyPreset(scene, source, presetNamed("film"));
                    if (scene.sources.front().recording().channels >= scene.speakers.size())
                        scene.speakers = *Layout::named("7.1.4");
                }};
    }

    static Job dialogue()
    {
        return {"dialogue",
                theme::bed,
                tr("Make dialogue clearer"),
                tr("The same film with louder dialogue, or dialogue and background as two stems."),
                tr("Choose a Film or Its Sound"),
                tr("The dialogue is 6 dB louder. Press Space to play and O to compare. Set its Level, then Export."),
                {ExportContent::Mix, {}, true},
                false,
                [](Scene& scene) { setForBeds(scene, "dialogue.gain_db", 6.0); }};
    }

    static Job split()
    {
        return {"room",
                theme::room,
                tr("Change the room in a recording"),
                tr("Takes the room out of a voice. Direct sound and ambience on two faders, or as two stems."),
                tr("Choose a Recording"),
                tr("Press Space to play, and raise Less room on the right to dry a voice. The Direct and Ambience "
                   "faders act on music too."),
                {ExportContent::DirectAndAmbient, {}},
                false,
                [](Scene& scene) { setForBeds(scene, "split.dereverb", true); }};
    }

    static Job spot()
    {
        return {"spot",
                theme::spot,
                tr("Pick out one talker"),
                tr("Two distant microphones or arrays, as if a spot microphone had stood there."),
                tr("Choose the Microphones' Recordings"),
                tr("1. Drag each microphone to where it stood, and turn it the way it faced.  2. Find Sources puts a "
                   "spot on each talker.  3. Export writes a track for each."),
                {ExportContent::Spots, {}},
                false,
                [](Scene& scene) {
                    scene.speakers = *Layout::named("stereo");
                    scene.add(spotOfAllBeams(scene, nextSpotPlace(scene), tr("Spot").toStdString()));
                },
                true};
    }

    static Job field()
    {
        return {"field",
                theme::field,
                tr("Mix Ambisonics"),
                tr("B-format and mono sounds as one sharp mix, for loudspeakers, headphones or AmbiX."),
                tr("Choose B-Format Recordings and Mono Sounds"),
                tr("Press Space to play. Drag the sounds, or drag along a field's ring to edit one direction. Drop "
                   "more files on the canvas."),
                {ExportContent::Mix, "ambix"},
                true,
                [](Scene& scene) { scene.speakers = *Layout::named("7.1.4"); }};
    }

    static Job stream()
    {
        return {"headphones",
                theme::speaker,
                tr("Deliver 5.1 as stereo"),
                tr("One stereo file that still decodes to 5.1 and to headphones."),
                tr("Choose a 5.1 Mix"),
                tr("Export it as a stereo file that plays anywhere. Open that file to hear it decoded."),
                {ExportContent::Mix, "parametric"},
                true,
                [](Scene& scene) { scene.speakers = *Layout::named("5.1"); }};
    }
};

} // namespace

std::vector<Job> jobs()
{
    return {JobList::upmix(), JobList::dialogue(), JobList::split(),
            JobList::spot(),  JobList::field(),    JobList::stream()};
}

bool startJob(const Job& job, FileActions& files)
{
    const QStringList chosen = files.chooseAudio(job.request);
    return job.takesMicrophones ? files.openMicrophones(chosen, job.prepare) : files.open(chosen, job.prepare);
}

} // namespace periphon::ui
