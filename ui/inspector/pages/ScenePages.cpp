#include "ui/inspector/Inspector.h"
#include "ui/inspector/pages/Pages.h"

#include "scene/edits/SpeakerEdits.h"
#include "scene/model/Limits.h"
#include "ui/inspector/pages/TrackerPanel.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;

namespace {

QStringList numbersUpTo(int count)
{
    QStringList numbers;
    for (int number = 1; number <= count; ++number)
        numbers << QString::number(number);
    return numbers;
}

void addChannelRows(Form& form, int channel)
{
    Document* document = &form.document();
    form.addHeading(Inspector::tr("Channels"));
    form.addChoice({"channel", Inspector::tr("In files"),
                    Inspector::tr("Its channel in exports. The loudspeakers in between move up or down.")},
                   numbersUpTo(document->scene().speakers.size()),
                   {[=](const Scene&) { return channel; },
                    [=](Scene& scene, int to) {
                        renumberSpeaker(scene, channel, to);
                        QTimer::singleShot(0, document, [=] { document->select({Selection::Kind::Speaker, to}); });
                    }});
    form.addChoice({"deviceChannel", Inspector::tr("On the device"),
                    Inspector::tr("The sound device's channel that plays it. Automatic goes by the channels' names, "
                                  "and else by their order.")},
                   QStringList(Inspector::tr("Automatic")) + numbersUpTo(form.playback().deviceChannels()),
                   {[=](const Scene& scene) {
                        return scene.deviceChannels.contains(channel) ? scene.deviceChannels.at(channel) + 1 : 0;
                    },
                    [=](Scene& scene, int choice) {
                        scene.deviceChannels.erase(channel);
                        if (choice > 0)
                            scene.deviceChannels[channel] = choice - 1;
                    }});
}

} // namespace

void fillSpeakerPage(Form& form, int channel)
{
    const auto member = [channel, &form](double Speaker::*field) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return scene.speakers[channel].*field; },
                [field, &form](Scene& scene, double value) {
                    for (const int selected : form.group())
                        scene.speakers.speakers[selected].*field = value;
                }};
    };
    form.addHint([channel](const Scene& scene) {
        return scene.speakers[channel].lfe ? Inspector::tr("For low-frequency effects. Nothing is panned to it.")
                                           : QString();
    });
    form.addNumber(
        {"azimuth", Inspector::tr("Azimuth"), Inspector::tr("From the listener's front, positive to the left.")},
        {-180, 180, "°"}, member(&Speaker::azimuth));
    form.addNumber(
        {"elevation", Inspector::tr("Elevation"), Inspector::tr("Above the listener's ears."), {}, Form::Serves::Any},
        {-90, 90, "°"}, member(&Speaker::elevation), 0);
    form.addNumber({"distance",
                    Inspector::tr("Distance"),
                    Inspector::tr("It changes the sound only when distances are compensated."),
                    {},
                    Form::Serves::Any},
                   {limits::nearestSpeaker, limits::farthestSpeaker, "m", Setting::Scale::Logarithmic},
                   member(&Speaker::distance), Speaker{}.distance);
    form.addNumber(
        {"trim",
         Inspector::tr("Trim"),
         Inspector::tr("Of this loudspeaker's feed, in playback and in exports to the scene's loudspeakers."),
         {},
         Form::Serves::Any},
        {silenceDb, 12, "dB", Setting::Scale::Fader}, member(&Speaker::gainDb), 0);
    addChannelRows(form, channel);
    form.addSettings(Setting::Topic::Speakers, false, {});
}

void fillOutputPage(Form& form)
{
    form.addSetting(*findSetting("output.gain_db"), {});
    form.addSettings(Setting::Topic::Speakers, false, {});
    form.addHint([](const Scene& scene) {
        return Inspector::tr("Length: %1, rate: %2 Hz").arg(clockText(scene.seconds())).arg(scene.rate());
    });
}

void fillListenerPage(Form& form)
{
    const auto place = [](double Vector3::*axis) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return scene.listener.position.*axis; },
                [=](Scene& scene, double value) { scene.listener.position.*axis = value; }};
    };
    const auto angle = [](double Orientation::*axis) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return scene.listener.orientation.*axis; },
                [=](Scene& scene, double value) { scene.listener.orientation.*axis = value; }};
    };
    const QString help = Inspector::tr("From the origin. The loudspeakers, beds and fields move along.");
    form.addNumber({"x", Inspector::tr("Forward"), help}, {-30, 30, "m"}, place(&Vector3::x), 0);
    form.addNumber({"y", Inspector::tr("Left"), help}, {-30, 30, "m"}, place(&Vector3::y), 0);
    form.addNumber({"z", Inspector::tr("Up"), help}, {-30, 30, "m"}, place(&Vector3::z), 0);
    form.addHeading(Inspector::tr("Head, on headphones"));
    form.addNumber({"yaw", Inspector::tr("Yaw"), Inspector::tr("Turns the head to the left.")}, {-180, 180, "°"},
                   angle(&Orientation::yaw), 0);
    form.addNumber({"pitch", Inspector::tr("Pitch"), Inspector::tr("Lifts the nose.")}, {-90, 90, "°"},
                   angle(&Orientation::pitch), 0);
    form.addNumber({"roll", Inspector::tr("Roll"), Inspector::tr("Lifts the left ear.")}, {-90, 90, "°"},
                   angle(&Orientation::roll), 0);
    form.addSettings(Setting::Topic::Binaural, false, {});
    form.addHeading(Inspector::tr("Head tracking"));
    form.addControl({"tracker", {}, {}}, new TrackerPanel(form.playback().tracker()));
}

void fillRoomPage(Form& form)
{
    for (const Setting& setting : settingTable())
        if (setting.topic == Setting::Topic::Room)
            form.addSetting(setting, {});
    form.addHint([](const Scene& scene) {
        return scene.resolved().room.enabled ? Inspector::tr("Each source has its own send to the room.")
                                             : Inspector::tr("One room serves all sources.");
    });
}

void fillScenePage(Form& form)
{
    form.addHint([](const Scene& scene) {
        return scene.sources.empty()
                   ? Inspector::tr("Drop audio files on the canvas: mono becomes a point source, stereo and surround a "
                                   "bed, and B-format a field.")
                   : Inspector::tr("Select something on the canvas or in the list to change it.");
    });
    addFloorPlanRows(form);
}

} // namespace periphon::ui
