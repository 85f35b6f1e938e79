#include "ui/inspector/pages/Pages.h"

#include "io/audio/Probe.h"
#include "scene/edits/Edits.h"
#include "scene/model/Limits.h"
#include "space/speakers/ChannelRouting.h"
#include "ui/dialogs/ComparisonDialog.h"
#include "ui/inspector/Inspector.h"
#include "ui/support/Strings.h"

#include <QCoreApplication>
#include <QFileDialog>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;

namespace {

class SourcePage {
    Q_DECLARE_TR_FUNCTIONS(periphon::ui::Inspector)

public:
    SourcePage(Form& form, const Source& source) : m_form(form), m_source(source), m_id(source.id) {}

    void addBasics()
    {
        const SourceId id = m_id;
        const Recording& recording = m_source.recording();
        m_form.addText(
            {"name", tr("Name"), toQt(recording.file)},
            {[id](const Scene& scene) { return scene.find(id)->name; },
             [id](Scene& scene, const std::string& name) { scene.find(id)->name = scene.freeName(name, id); }});
        if (m_source.hasRecording() && m_source.clips().size() == 1) // several clips name their files in their own rows
            addFileRow(m_form, id);
        addTrackRow(m_form, m_source);
        if (m_source.hasRecording())
            addFormat();
        if (m_source.hasRecording() && recording.format.kind == Format::Kind::Array)
            addCapsuleButton(m_form, id);
        m_form.addNumber({"gain", tr("Gain"), tr("The level of the whole source."), {}, Form::Serves::Any},
                         {silenceDb, limits::gainDb, "dB", Setting::Scale::Fader},
                         {[id](const Scene& scene) { return scene.find(id)->gainDb; },
                          [&form = m_form](Scene& scene, double db) {
                              for (const SourceId member : form.group())
                                  scene.find(member)->gainDb = db;
                          }},
                         0);
        if (m_source.microphone() != nullptr)
            return;
        const Playback* playback = &m_form.playback();
        m_form.addNumber({"keyedGain", tr("Keyed gain"),
                          tr("Added to the gain, at the playhead. Changing it sets a keyframe there."),
                          [id](const Scene& scene) { return !scene.find(id)->gainKeyframes.empty(); }},
                         {silenceDb, 12, "dB", Setting::Scale::Fader},
                         {[=](const Scene& scene) { return scene.find(id)->gainKeyframes.at(playback->seconds()); },
                          [=](Scene& scene, double db) {
                              scene.find(id)->gainKeyframes.set({roundedTime(playback->seconds()), db});
                          }},
                         0);
        if (m_source.sound() == nullptr || m_source.isMissing())
            return;
        m_form.addSwitch({"point", tr("Play from one place"),
                          tr("Mixes the recording to mono, and makes it a point source that can be dragged.")},
                         {[id](const Scene& scene) { return !scene.find(id)->path.empty(); },
                          [id](Scene& scene, bool point) {
                              scene.find(id)->path =
                                  point ? Trajectory{{0, scene.listener.position + Vector3{1.2, 0, 0}}} : Trajectory();
                          }});
    }

    void addPoint(bool& advancedOpen)
    {
        enum Coordinate { Azimuth, Elevation, Distance };
        const Playback* playback = &m_form.playback();
        const auto polar = [id = m_id, playback](const Scene& scene) {
            const Vector3 offset = scene.find(id)->path.at(playback->seconds()) - scene.listener.position;
            return std::array{offset.azimuth(), offset.elevation(), offset.length()};
        };
        const auto coordinate = [&](Coordinate which) -> Form::Binding<double> {
            return {[=](const Scene& scene) { return polar(scene)[which]; },
                    [=, id = m_id](Scene& scene, double value) {
                        std::array place = polar(scene);
                        place[which] = value;
                        placeSource(*scene.find(id), playback->playhead(),
                                    scene.listener.position +
                                        Vector3::towards(place[Azimuth], place[Elevation]) * place[Distance]);
                    }};
        };
        addRowsOfSeveralClips();
        m_form.addHeading(tr("Place"));
        m_form.addNumber({"azimuth", tr("Azimuth"), tr("From the listener's front, positive to the left.")},
                         {-180, 180, "°"}, coordinate(Azimuth), 0);
        m_form.addNumber({"elevation", tr("Elevation"), tr("Above the listener's ears.")}, {-89, 89, "°"},
                         coordinate(Elevation), 0);
        m_form.addNumber({"distance", tr("Distance"), tr("The level falls by 6 dB for each doubling beyond 1 m.")},
                         {0.1, 100, "m", Setting::Scale::Logarithmic}, coordinate(Distance));
        m_form.addSetting(*findSetting("point.diffuseness"), m_id);
        m_form.addHeading(translated(topicLabel(Setting::Topic::Send)));
        m_form.addSetting(*findSetting("send.level_db"), m_id);
        m_form.addAdvanced(advancedOpen);
        m_form.addSetting(*findSetting("send.signal"), m_id);
        m_form.addSetting(*findSetting("dirac.beta"), m_id);
        addPlaceRows(m_form, m_id);
    }

    void addBed(bool& advancedOpen)
    {
        using enum Setting::Topic;
        const Layout layout = m_source.recording().format.layout;
        const Form::Condition upmixed = [layout](const Scene& scene) { return needsUpmix(layout, scene.speakers); };
        addPresets(upmixed);
        addRowsOfSeveralClips();
        for (const bool advanced : {false, true}) {
            if (advanced)
                m_form.addAdvanced(advancedOpen);
            if (m_source.recording().format.kind == Format::Kind::Parametric)
                addStream(advanced);
            if (!advanced)
                addDialogueFader();
            m_form.addSettings(Balance, advanced, m_id);
            if (!advanced)
                for (const char* key : {"split.dereverb", "split.dereverb_db"})
                    m_form.addSetting(*findSetting(key), m_id);
            m_form.addSettings(Speech, advanced, m_id, upmixed);
            if (!advanced)
                addSpeechButtons([upmixed, &form = m_form, id = m_id](const Scene& scene) {
                    return !scene.resolved(*scene.find(id)).dialogue.isNeutral() ||
                           (upmixed(scene) && form.offers(*findSetting("speech.guard"), id, scene));
                });
            m_form.addSettings(Upmix, advanced, m_id, upmixed);
            if (advanced)
                m_form.addSettings(Split, true, m_id);
            m_form.addSettings(Send, advanced, m_id);
        }
    }

    void addField(bool& advancedOpen)
    {
        using enum Setting::Topic;
        addRowsOfSeveralClips();
        for (const bool advanced : {false, true}) {
            if (advanced)
                m_form.addAdvanced(advancedOpen);
            m_form.addSettings(Balance, advanced, m_id);
            if (!advanced)
                addWedges();
            for (const Setting::Topic topic : {Field, Dirac, AFormat, Send})
                if (topic != AFormat || m_source.recording().format.kind == Format::Kind::AFormat)
                    m_form.addSettings(topic, advanced, m_id);
        }
    }

private:
    /// The rows of a single clip are among the advanced ones.
    void addRowsOfSeveralClips()
    {
        if (m_source.clips().size() > 1)
            addClipRows(m_form, m_source);
    }

    void addFormat()
    {
        const Recording& recording = m_source.recording();
        std::vector<Format> formats = formatsFor(recording);
        if (std::ranges::count(formats, recording.format) == 0)
            formats.push_back(recording.format);
        QStringList labels;
        for (const Format& format : formats)
            labels << translated(format.label());
        const QString help = tr("What the channels mean.\nChannels: %1, rate: %2 Hz, length: %3")
                                 .arg(recording.channels)
                                 .arg(recording.rate)
                                 .arg(clockText(recording.seconds()));
        m_form.addChoice({"format", tr("Format"), help}, labels,
                         {[=, id = m_id](const Scene& scene) {
                              return int(std::ranges::find(formats, scene.find(id)->recording().format) -
                                         formats.begin());
                          },
                          [=, id = m_id, form = &m_form](Scene& scene, int index) {
                              Warnings warnings;
                              scene.find(id)->track()->changeRecordings([&](const Recording& old) {
                                  if (old.isPresent())
                                      return reopenRecording(old, formats[index], warnings);
                                  Recording missing = old;
                                  missing.format = formats[index];
                                  return missing;
                              });
                              for (const Text& warning : warnings)
                                  emit form->refused(warning);
                          }});
    }

    void addPresets(const Form::Condition& shown)
    {
        QStringList labels;
        QStringList help;
        for (const Preset& preset : presets()) {
            labels << translated(preset.label);
            help << labels.back() + ": " + translated(preset.help);
        }
        const auto current = [id = m_id](const Scene& scene) {
            const Settings settings = scene.resolved(*scene.find(id));
            const auto holds = [&](const auto& entry) {
                return findSetting(entry.first)->read(settings) == entry.second;
            };
            const auto found = std::ranges::find_if(
                presets(), [&](const Preset& preset) { return std::ranges::all_of(preset.values, holds); });
            return found == presets().end() ? -1 : int(found - presets().begin());
        };
        const auto apply = [&form = m_form](Scene& scene, int index) {
            for (const SourceId id : form.group())
                applyPreset(scene, *scene.find(id), presets()[index]);
        };
        m_form.addChoice({"preset", tr("Preset"), help.join('\n'), shown, Form::Serves::OneKind}, labels,
                         {current, apply});
    }

    void addDialogueFader()
    {
        m_form.addHeading(translated(topicLabel(Setting::Topic::Dialogue)));
        m_form.addSetting(*findSetting("dialogue.gain_db"), m_id);
        m_form.addToggles({findSetting("dialogue.mute"), findSetting("dialogue.solo")}, m_id);
    }

    void addSpeechButtons(const Form::Condition& guardable)
    {
        Document& document = m_form.document();
        const Form::Condition hasRange = [=](const Scene& scene) { return scene.loop && guardable(scene); };
        const QString help = tr("Overrules the detector in the loop range, as a drag in the speech lane does.");
        for (const bool speech : {true, false})
            m_form.addButton(
                {speech ? "markSpeech" : "eraseSpeech",
                 speech ? tr("The loop range is speech") : tr("The loop range has no speech"), help, hasRange},
                [&document, id = m_id, speech] {
                    document.editSource(speech ? tr("Mark speech") : tr("Erase speech"), id,
                                        [&](Source& source) { markSpeech(source, *document.scene().loop, speech); });
                });
        m_form.addButton(
            {"forget", tr("Forget my corrections"), tr("Removes the regions that were drawn in the speech lane."),
             [id = m_id](const Scene& scene) { return hasSpeechRegions(*scene.find(id)); }},
            [&document, id = m_id] { document.editSource(tr("Forget speech corrections"), id, clearSpeechRegions); });
    }

    void addStream(bool advanced)
    {
        if (advanced)
            return m_form.addSettings(Setting::Topic::Parametric, true, m_id);
        m_form.addHeading(translated(topicLabel(Setting::Topic::Parametric)));
        m_form.addSetting(*findSetting("parametric.compensation"), m_id);
        m_form.addButton({"compare", tr("Compare with the Original…"),
                          tr("Plots the spectrum at each ear against that of the mix which the stream was made from.")},
                         [&form = m_form, id = m_id] {
                             const QString file = QFileDialog::getOpenFileName(
                                 form.window(), tr("The Original Mix"),
                                 toQt(form.document().scene().find(id)->recording().file.parent_path()));
                             const Scene& scene = form.document().scene();
                             if (!file.isEmpty())
                                 (new ComparisonDialog(scene, *scene.find(id), toPath(file), form.window()))->show();
                         });
    }

    void addWedges()
    {
        Document& document = m_form.document();
        for (int index = 0; index < std::ssize(m_source.sound()->wedges); ++index) {
            const auto member = [&](double Wedge::*field) -> Form::Binding<double> {
                return {[=, id = m_id](const Scene& scene) { return scene.find(id)->sound()->wedges[index].*field; },
                        [=, id = m_id](Scene& scene, double value) {
                            scene.find(id)->sound()->wedges[index].*field = value;
                        }};
            };
            m_form.addHeading(tr("Wedge %1").arg(index + 1));
            m_form.addNumber({"wedge.azimuth", tr("Azimuth"), tr("The middle of the directions that are edited.")},
                             {-180, 180, "°"}, member(&Wedge::azimuth));
            m_form.addNumber({"wedge.width", tr("Width"), tr("How wide a range of directions is edited.")},
                             {5, 360, "°"}, member(&Wedge::width));
            m_form.addNumber({"wedge.gain", tr("Level"), tr("Of the direct sound that comes from there.")},
                             {silenceDb, 12, "dB", Setting::Scale::Fader}, member(&Wedge::gainDb), 0);
            m_form.addNumber({"wedge.turn", tr("Move by"), tr("Moves that sound to the left by this angle.")},
                             {-180, 180, "°"}, member(&Wedge::turn), 0);
            m_form.addButton({"wedge.remove", tr("Remove wedge"), {}}, [&document, id = m_id, index] {
                document.editSource(tr("Remove wedge"), id, [index](Source& source) {
                    source.sound()->wedges.erase(source.sound()->wedges.begin() + index);
                });
            });
        }
        if (m_source.sound()->wedges.empty()) {
            m_form.addHeading(tr("Directions"));
            m_form.addHint([](const Scene&) {
                return tr("Drag along the field's ring on the canvas to draw a wedge. Then lower what comes from "
                          "there, or move it.");
            });
        }
        if (std::ssize(m_source.sound()->wedges) < limits::wedges)
            m_form.addButton({"wedge.add", tr("Add a wedge"), {}}, [&document, id = m_id] {
                document.editSource(tr("Add a wedge"), id,
                                    [](Source& source) { source.sound()->wedges.emplace_back(); });
            });
    }

    Form& m_form;
    const Source& m_source;
    SourceId m_id;
};

} // namespace

void fillSourcePage(Form& form, const Source& source, bool& advancedOpen)
{
    SourcePage page(form, source);
    page.addBasics();
    if (source.isMissing())
        return form.addHint([file = toQt(source.recording().file)](const Scene&) {
            return Inspector::tr("%1 was not found, so this is silent. File ▸ Locate Missing Files brings it back.")
                .arg(file);
        });
    if (source.kind() == Source::Kind::Beam)
        addBeamRows(form, source, advancedOpen);
    else if (source.kind() == Source::Kind::Spot)
        addSpotRows(form, source, advancedOpen);
    else if (source.kind() == Source::Kind::Point)
        page.addPoint(advancedOpen);
    else if (source.kind() == Source::Kind::Bed)
        page.addBed(advancedOpen);
    else
        page.addField(advancedOpen);
    if (source.sound() != nullptr ? source.clips().size() == 1 : source.clips().size() > 1)
        addClipRows(form, source);
}

} // namespace periphon::ui
