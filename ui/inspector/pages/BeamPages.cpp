#include "ui/dialogs/CapsuleDialog.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

#include "scene/edits/Edits.h"
#include "scene/edits/MicrophoneEdits.h"
#include "scene/model/Beams.h"
#include "scene/model/Limits.h"
#include "ui/support/Strings.h"

#include <functional>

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

/// The rows for what is measured on location: how far the microphone stood from the others, and which way it faced.
void addStandRows(Form& form, const Source& microphone)
{
    const SourceId id = microphone.id;
    form.addHeading(Inspector::tr("Distance to"));
    for (const Source* reference : referencesOf(form.document().scene(), microphone)) {
        const SourceId other = reference->id;
        const QString name = QString::fromStdString(reference->name);
        const QFontMetrics metrics = form.fontMetrics();
        form.addNumber(
            {"distance", metrics.elidedText(name, Qt::ElideMiddle, 13 * metrics.averageCharWidth()),
             Inspector::tr("The distance to %1. Typing it moves this microphone.").arg(name)},
            {0.1, limits::beamMetres, "m", Setting::Scale::Logarithmic},
            {[=](const Scene& scene) {
                 return (scene.find(id)->path.front().value - scene.find(other)->path.front().value).length();
             },
             [=](Scene& scene, double metres) { setDistance(scene, id, other, metres); }});
    }
    if (!canTurn(microphone))
        return;
    form.addSettings(Setting::Topic::Field, false, id);
    form.addRequest({"estimateTurn", Inspector::tr("Estimate the Turn"),
                     Inspector::tr("Finds every microphone's yaw from the talkers that they share. Put the microphones "
                                   "in their places first."),
                     [id](const Scene& scene) { return scene.find(id)->takesPart(); }},
                    Form::Request::EstimateTurn);
}

/// A hint in the alarm colour. It is hidden while its text is empty.
void addAlarmRow(Form& form, const QString& name, const std::function<QString(const Scene&)>& text)
{
    auto* label = new QLabel;
    label->setProperty("alarm", true);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    form.addControl({name, {}, {}, [=](const Scene& scene) { return !text(scene).isEmpty(); }}, label,
                    [=](const Scene& scene) { label->setText(text(scene)); });
}

QString stateOfJointSpot(const SpotMoment& moment, const SpotSummary& summary)
{
    using State = SpotMoment::State;
    QStringList sentences;
    if (moment.state == State::Waiting)
        sentences << Inspector::tr("Analysing… The Wiener method plays meanwhile.");
    else if (moment.state == State::NotSeparated)
        sentences << Inspector::tr("No talkers could be separated at the playhead.");
    else if (moment.state == State::Playing)
        sentences << Inspector::tr("It has its talker. Talkers found: %1.").arg(moment.talkers.size());
    if (summary.stretches > 1 && summary.readyStretches < summary.stretches)
        sentences << Inspector::tr("Stretches analysed: %1 of %2.").arg(summary.readyStretches).arg(summary.stretches);
    return sentences.join(' ');
}

/// What the joint method has found at the playhead, and what keeps it from working well.
void addJointRows(Form& form, SourceId id)
{
    const SlowAnalyses* analyses = &form.measurements().analyses();
    const Playback* playback = &form.playback();
    addAlarmRow(form, "noTalker", [=](const Scene&) {
        const std::optional<SpotMoment> moment = analyses->momentOf(id, playback->seconds());
        if (!moment || moment->state != SpotMoment::State::NoTalker)
            return QString();
        return moment->talkers.empty()
                   ? Inspector::tr("No talker here, and none was found elsewhere at this time.")
                   : Inspector::tr("No talker here. Talkers found elsewhere: %1. Drag the spot onto one.")
                         .arg(moment->talkers.size());
    });
    form.addHint([=](const Scene&) {
        const std::optional<SpotMoment> moment = analyses->momentOf(id, playback->seconds());
        return moment ? stateOfJointSpot(*moment, *analyses->summaryOf(id)) : QString();
    });
    addAlarmRow(form, "faults", [=](const Scene& scene) {
        constexpr qsizetype mostFaults = 3; // More would push the controls out of sight. The track's tips have all.
        if (const SpotSummary* summary = analyses->summaryOf(id))
            return summary->faults.mid(0, mostFaults).join('\n');
        const Text fallback = jointFallback(scene, *scene.find(id));
        return fallback.empty() ? QString() : sentence(fallback);
    });
}

void addAgreementRows(Form& form, SourceId id)
{
    const Measurements* measurements = &form.measurements();
    const Form::Condition disagrees = [=](const Scene&) { return measurements->disagrees(id); };
    const Playback* playback = &form.playback();
    form.addHint([=](const Scene& scene) {
        // Beams that graze a talker agree a little, which would read as a denial of "no talker here".
        if (const auto joint = measurements->analyses().momentOf(id, playback->seconds());
            joint && joint->state == SpotMoment::State::NoTalker)
            return QString();
        const engine::SpotAgreement* measured = measurements->agreementOf(id);
        if (!engine::hasAgreement(scene, *scene.find(id)) || (measured != nullptr && !measured->agreement.holds()))
            return QString();
        return measured == nullptr ? Inspector::tr("Comparing the beams…")
                                   : Inspector::tr("The beams agree: %1").arg(gradeDots(measured->agreement.grade()));
    });
    addAlarmRow(form, "disagreement", [=](const Scene& scene) {
        return disagrees(scene) ? sentence(engine::disagreement(scene, *scene.find(id), *measurements->agreementOf(id)))
                                : QString();
    });
    form.addRequest({"synchronize", Inspector::tr("Synchronise"),
                     Inspector::tr("Brings the recorders into step. The spot must be on a talker."), disagrees},
                    Form::Request::Synchronize);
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
    const bool steered = canTurn(beam);
    const auto beamOf = [id](const Scene& scene) { return scene.resolved(*scene.find(id)).beam; };
    addStandRows(form, beam);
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
    const SlowAnalyses* analyses = &form.measurements().analyses();
    const Form::Condition isJoint = [=](const Scene&) { return analyses->summaryOf(id) != nullptr; };
    const Form::Condition isInstant = std::not_fn(isJoint);
    addJointRows(form, id);
    addAgreementRows(form, id);
    form.addSetting(*findSetting("spot.method"), id);
    form.addSetting(*findSetting("spot.strength"), id, isInstant);
    form.addSetting(*findSetting("spot.floor_db"), id);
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
        if (!problem.empty())
            return sentence(problem);
        const std::optional<double> angle = crossingAngle(scene, *scene.find(id), playback->seconds());
        return angle ? Inspector::tr("They cross at %1°.").arg(numberText(*angle))
                     : Inspector::tr("One microphone tells talkers apart only by their direction.");
    });
    form.addRequest({"turnFromSpot", Inspector::tr("Estimate the Turn from Here"),
                     Inspector::tr("If you know that someone spoke here, this finds which way the microphones faced."),
                     [id](const Scene& scene) {
                         return scene.find(id)->path.size() == 1 &&
                                std::ranges::any_of(beamsOf(scene, *scene.find(id)),
                                                    [](const Source* beam) { return canTurn(*beam); });
                     }},
                    Form::Request::EstimateTurnFromSpot);
    addPlaceRows(form, id);
    form.addSetting(*findSetting("send.level_db"), id);
    form.addAdvanced(advancedOpen);
    form.addHeading(translated(topicLabel(Setting::Topic::Spot)));
    for (const Setting& setting : settingTable())
        if (setting.topic == Setting::Topic::Spot && setting.advanced)
            form.addSetting(setting, id, &setting == findSetting("spot.stretch") ? isJoint : isInstant);
    form.addSetting(*findSetting("point.diffuseness"), id);
}

} // namespace periphon::ui
