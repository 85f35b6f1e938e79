#include "ui/dialogs/CapsuleDialog.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

#include "scene/edits/Edits.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

/// The rows that aim a beam while no spot steers it.
void addAimRow(Form& form, SourceId id)
{
    const auto offset = [id](const Scene& scene) {
        return aimOf(scene, *scene.find(id), nullptr, 0) - scene.find(id)->path.front().value;
    };
    form.addNumber({"aim", Inspector::tr("Aim"), Inspector::tr("From the front, positive to the left."),
                    [id](const Scene& scene) { return spotsOf(scene, *scene.find(id)).empty(); }},
                   {-180, 180, "°"},
                   {[=](const Scene& scene) { return offset(scene).azimuth(); },
                    [=](Scene& scene, double azimuth) {
                        const Vector3 before = offset(scene);
                        Source& beam = *scene.find(id);
                        beam.microphone()->aim =
                            beam.path.front().value + Vector3::towards(azimuth, before.elevation()) * before.length();
                    }},
                   0);
}

} // namespace

void addCapsuleButton(Form& form, SourceId id)
{
    if (form.document().scene().find(id)->isUnfinished()) {
        auto* caution = new QLabel(Inspector::tr("Unfinished: it takes no part until you say where its capsules are."));
        caution->setWordWrap(true);
        form.addControl({"caution", {}, {}}, caution);
    }
    form.addButton({"capsules", Inspector::tr("Capsules…"), Inspector::tr("Where the array's capsules are.")},
                   [&form, id] {
                       Document& document = form.document();
                       const Recording recording = document.scene().find(id)->recording();
                       if (CapsuleDialog dialog(recording.channels, recording.format.capsules, form.window());
                           dialog.exec() == QDialog::Accepted)
                           document.editSource(Inspector::tr("Change capsules"), id, [&](Source& source) {
                               source.track()->setFormat(Format::array(dialog.capsules()));
                           });
                   });
}

void addPlaceRows(Form& form, SourceId id)
{
    const Playback* playback = &form.playback();
    const auto axis = [&](double Vector3::*member) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return scene.find(id)->path.at(playback->seconds()).*member; },
                [=](Scene& scene, double value) {
                    Vector3 place = scene.find(id)->path.at(playback->seconds());
                    place.*member = value;
                    placeSource(*scene.find(id), playback->playhead(), place);
                }};
    };
    const QString help = Inspector::tr("From the origin.");
    form.addHeading(Inspector::tr("Coordinates"));
    form.addNumber({"x", Inspector::tr("Forward"), help}, {-50, 50, "m"}, axis(&Vector3::x));
    form.addNumber({"y", Inspector::tr("Left"), help}, {-50, 50, "m"}, axis(&Vector3::y));
    form.addNumber({"z", Inspector::tr("Up"), help}, {-50, 50, "m"}, axis(&Vector3::z), 0);
}

void addBeamRows(Form& form, const Source& beam, bool& advancedOpen)
{
    const SourceId id = beam.id;
    const MicrophoneKind microphone = microphoneOf(beam);
    const bool steered = microphone == MicrophoneKind::Field || microphone == MicrophoneKind::Array;
    const auto beamOf = [id](const Scene& scene) { return scene.resolved(*scene.find(id)).beam; };
    form.addHeading(translated(topicLabel(Setting::Topic::Beam)));
    if (steered)
        form.addSetting(*findSetting(microphone == MicrophoneKind::Field ? "beam.field" : "beam.array"), id);
    if (microphone != MicrophoneKind::Array)
        form.addSetting(*findSetting("beam.pattern"), id, [=](const Scene& scene) {
            return !steered || beamOf(scene).field == BeamParameters::FieldBeam::Fixed;
        });
    addAimRow(form, id);
    form.addHint([=](const Scene&) {
        return microphone == MicrophoneKind::Simulated
                   ? Inspector::tr(
                         "With no recording, it hears the scene's point sources and the room. Solo it to listen.")
               : microphone == MicrophoneKind::Directional
                   ? Inspector::tr("A mono recording cannot be steered; its aim is only drawn.")
                   : Inspector::tr("It is heard through its spots, or when it is soloed.");
    });
    addPlaceRows(form, id);
    if (steered)
        form.addSettings(Setting::Topic::Field, false, id);
    if (beam.hasRecording())
        addRecorderRows(form, beam);
    form.addAdvanced(advancedOpen);
    const auto adapts = [=](const Scene& scene) {
        return microphone == MicrophoneKind::Field
                   ? beamOf(scene).field == BeamParameters::FieldBeam::Adaptive
                   : steered && (beamOf(scene).array == BeamParameters::ArrayBeam::Adaptive ||
                                 beamOf(scene).array == BeamParameters::ArrayBeam::Hybrid);
    };
    form.addSetting(*findSetting("beam.loading"), id, [=](const Scene& scene) {
        return adapts(scene) || (microphone == MicrophoneKind::Array &&
                                 beamOf(scene).array == BeamParameters::ArrayBeam::Superdirective);
    });
    form.addSetting(*findSetting("beam.average_time"), id, adapts);
    if (beam.hasRecording())
        form.addSetting(*findSetting("beam.response"), id);
    if (beam.recording().format.kind == Format::Kind::AFormat)
        form.addSettings(Setting::Topic::AFormat, true, id);
}

void addSpotRows(Form& form, const Source& spot, bool& advancedOpen)
{
    const SourceId id = spot.id;
    const Playback* playback = &form.playback();
    for (const char* key : {"spot.method", "spot.strength", "spot.floor_db"})
        form.addSetting(*findSetting(key), id);
    form.addHeading(Inspector::tr("Beams"));
    for (const Source& beam : form.document().scene().sources) {
        if (beam.kind() != Source::Kind::Beam)
            continue;
        form.addSwitch({"beam", QString::fromStdString(beam.name).replace('&', "&&"),
                        Inspector::tr("Whether this microphone aims at the spot.")},
                       {[id, used = beam.id](const Scene& scene) {
                            return std::ranges::count(scene.find(id)->spot()->microphones, used) > 0;
                        },
                        [id, used = beam.id](Scene& scene, bool on) {
                            std::erase(scene.find(id)->spot()->microphones, used);
                            if (on && std::ssize(scene.find(id)->spot()->microphones) >= limits::beamsOfSpot)
                                throw Error(Text::tr("a spot has at most %1 beams").arg(limits::beamsOfSpot));
                            if (on)
                                scene.find(id)->spot()->microphones.push_back(used);
                        }});
    }
    form.addHint([=](const Scene& scene) {
        const Text problem = spotProblem(scene, *scene.find(id), playback->seconds());
        return problem.empty() ? Inspector::tr("They cross at %1°.")
                                     .arg(numberText(*crossingAngle(scene, *scene.find(id), playback->seconds())))
                               : sentence(problem);
    });
    addPlaceRows(form, id);
    form.addSetting(*findSetting("send.level_db"), id);
    form.addAdvanced(advancedOpen);
    form.addSettings(Setting::Topic::Spot, true, id);
    form.addSetting(*findSetting("point.diffuseness"), id);
}

} // namespace periphon::ui
