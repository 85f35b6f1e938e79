#include "io/audio/Probe.h"
#include "scene/edits/Edits.h"
#include "scene/model/Limits.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/form/NumberControl.h"
#include "ui/inspector/pages/Pages.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"
#include "ui/widgets/Waiting.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPointer>
#include <QPushButton>
#include <QSpinBox>
#include <QToolButton>

namespace periphon::ui {

using namespace base;
using namespace scene;

namespace {

/// Finds in a scene the clip of one source that the user has chosen. The rows follow that choice without a rebuild.
class ChosenClip {
public:
    ChosenClip(const Document& document, SourceId id) : m_document(&document), m_id(id) {}

    std::size_t index(const Scene& scene) const { return m_document->chosenClip(*scene.find(m_id)); }
    const Clip& in(const Scene& scene) const { return scene.find(m_id)->clips()[index(scene)]; }
    Clip& edit(Scene& scene) const { return scene.find(m_id)->track()->clips[index(scene)]; }

private:
    const Document* m_document;
    SourceId m_id;
};

/// The file's name, and which of its channels play if not all do.
QString mediaText(const Recording& recording)
{
    if (!recording.channelFiles.empty())
        return Inspector::tr("A file for each channel: %1").arg(fileList(recording.files()));
    QStringList numbers;
    for (const int channel : recording.pickedChannels)
        numbers << QString::number(channel + 1);
    QString name = toQt(recording.file.filename());
    if (!recording.tracks.empty())
        name = Inspector::tr("%1, track %2").arg(name, QString::number(recording.playedTrack() + 1));
    if (numbers.empty())
        return name;
    return (numbers.size() == 1 ? Inspector::tr("Channel %1 of %2") : Inspector::tr("Channels %1 of %2"))
        .arg(numbers.join(", "), name);
}

/// Asks for another file, which all clips of the source that played the old recording then play.
void replaceRecording(Form& form, SourceId id, const Recording& old)
{
    Document& document = form.document();
    const QPointer<Form> alive(&form); // the dialogs let other things happen, and the edit makes a new form
    QWidget* window = form.window();
    std::vector<io::Path> files;
    for (const QString& file : askForAudio(window, Inspector::tr("Replace “%1”").arg(toQt(old.file.filename())),
                                           toQt(old.file.parent_path())))
        files.push_back(toPath(file));
    if (files.empty())
        return;
    const auto say = [&](const Text& message) {
        if (alive)
            emit alive->refused(message);
    };
    try {
        const auto warnings = std::make_shared<Warnings>();
        const std::optional<Recording> replacement =
            waitForFile(window, files.front(), [=] { return io::replacementFor(old, files, *warnings); });
        if (!replacement || document.scene().find(id) == nullptr)
            return;
        std::ranges::for_each(*warnings, say);
        document.editSource(Inspector::tr("Replace file"), id, [&](Source& source) {
            source.track()->changeRecordings([&](const Recording& one) { return one == old ? *replacement : one; });
        });
    } catch (const Error& error) {
        say(error.text());
    }
}

void addClipChooser(Form& form, const Source& source, const ChosenClip& clip)
{
    auto* box = new QSpinBox;
    box->setRange(1, static_cast<int>(source.clips().size()));
    box->setSuffix(' ' + Inspector::tr("of %1").arg(source.clips().size()));
    box->setObjectName("clip.number");
    box->setAccessibleName(Inspector::tr("Clip"));
    box->setButtonSymbols(QSpinBox::NoButtons);
    box->setAlignment(Qt::AlignCenter);
    box->setKeyboardTracking(false);
    ignoreIdleWheel(*box);
    QObject::connect(box, &QSpinBox::valueChanged, &form,
                     [&form, id = source.id](int number) { form.document().chooseClip(id, number - 1); });
    const auto stepper = [box](Qt::ArrowType arrow, const QString& name, int step) {
        auto* button = new QToolButton;
        button->setArrowType(arrow);
        button->setToolTip(name);
        button->setAccessibleName(name);
        QObject::connect(button, &QToolButton::clicked, box, [=] { box->setValue(box->value() + step); });
        return button;
    };
    auto* chooser = new QWidget;
    auto* layout = new QHBoxLayout(chooser);
    layout->setContentsMargins({});
    layout->addWidget(stepper(Qt::LeftArrow, Inspector::tr("Previous clip"), -1));
    layout->addWidget(box, 1);
    layout->addWidget(stepper(Qt::RightArrow, Inspector::tr("Next clip"), 1));
    form.addControl({"clip.chooser", Inspector::tr("Clip"),
                     Inspector::tr("The clip that these rows show. A click in the timeline chooses one too.")},
                    chooser, [=](const Scene& scene) {
                        const QSignalBlocker quiet(box);
                        if (const int number = static_cast<int>(clip.index(scene)) + 1; number != box->value())
                            box->setValue(number);
                    });
    addFileRow(form, source.id);
}

void addTimeRows(Form& form, const Source& source, const ChosenClip& clip)
{
    Seconds longestFile = 0;
    for (const Clip& one : source.clips())
        longestFile = std::max(longestFile, one.recording->seconds());
    // The sliders reach ten minutes, or four times the scene's length.
    const Seconds latest = std::min(limits::seconds, std::max(600.0, std::ceil(4 * form.document().scene().seconds())));
    const bool alone = source.clips().size() == 1;
    const Form::Condition present = [=](const Scene& scene) { return clip.in(scene).recording->isPresent(); };

    form.addNumber({"clip.start", Inspector::tr("Starts at"),
                    alone ? Inspector::tr("In the scene's time. The keyframes move along.")
                          : Inspector::tr("In the scene's time.")},
                   {std::min(0.0, source.span().start), latest, "s"},
                   {[=](const Scene& scene) { return clip.in(scene).start; },
                    [=, id = source.id](Scene& scene, double seconds) {
                        moveOneClip(*scene.find(id), clip.index(scene), seconds);
                    }},
                   0);
    form.addNumber({"clip.length", Inspector::tr("Length"),
                    Inspector::tr("Only a clip that repeats can be longer than its recording."), present},
                   {limits::shortestClip, latest, "s", Setting::Scale::Logarithmic},
                   {[=](const Scene& scene) { return clip.in(scene).span().length(); },
                    [=](Scene& scene, double seconds) {
                        Clip& edited = clip.edit(scene);
                        edited.trimEnd(edited.start + seconds);
                    }},
                   longestFile);
    form.addNumber({"clip.offset", Inspector::tr("Skip"),
                    Inspector::tr("How much of the recording's beginning is left out."), present},
                   {0, std::max(2 * limits::shortestClip, longestFile - limits::shortestClip), "s"},
                   {[=](const Scene& scene) { return clip.in(scene).offset; },
                    [=](Scene& scene, double seconds) {
                        Clip& edited = clip.edit(scene);
                        edited.offset = std::min(
                            seconds, std::max(0.0, roundedTime(edited.recording->seconds() - limits::shortestClip)));
                    }},
                   0);

    const auto fade = [=](Seconds Clip::*member) -> Form::Binding<double> {
        return {[=](const Scene& scene) { return clip.in(scene).*member; },
                [=](Scene& scene, double seconds) {
                    Clip& edited = clip.edit(scene);
                    edited.*member = std::min(seconds, roundedTime(edited.span().length()));
                }};
    };
    const QString help = Inspector::tr("Two fades that cross keep the power.");
    form.addNumber({"clip.fadeIn", Inspector::tr("Fade in"), help, present}, {0, 60, "s"}, fade(&Clip::fadeIn), 0);
    form.addNumber({"clip.fadeOut", Inspector::tr("Fade out"), help, present}, {0, 60, "s"}, fade(&Clip::fadeOut), 0);
    form.addSwitch({"clip.repeat", Inspector::tr("Repeat"),
                    Inspector::tr("What the clip plays now repeats when the clip is made longer."), present},
                   {[=](const Scene& scene) { return clip.in(scene).repeat.has_value(); },
                    [=](Scene& scene, bool on) { clip.edit(scene).setRepeating(on); }});
}

} // namespace

void addFileRow(Form& form, SourceId id)
{
    const ChosenClip clip(form.document(), id);
    auto* name = new QLabel;
    name->setObjectName("hint");
    name->setTextFormat(Qt::PlainText);
    name->setWordWrap(true);
    name->setMinimumWidth(1); // a long file name must not widen the panel
    auto* replace = new QPushButton(Inspector::tr("Replace…"));
    replace->setObjectName("replace");
    replace->setToolTip(Inspector::tr("Plays another file with the same channels, and keeps all else."));
    QObject::connect(replace, &QPushButton::clicked, &form, [&form, id, clip] {
        replaceRecording(form, id, Recording(*clip.in(form.document().scene()).recording));
    });
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(name, 1);
    layout->addWidget(replace);
    form.addControl({"media", {}, {}}, row, [=](const Scene& scene) {
        const Recording& recording = *clip.in(scene).recording;
        name->setText(
            recording.isMissing()
                ? Inspector::tr("%1 was not found, so this clip is silent.").arg(toQt(recording.file.filename()))
                : mediaText(recording));
        name->setToolTip(plainTip(toQt(recording.file)));
        replace->setVisible(recording.isPresent());
    });
}

void addClipRows(Form& form, const Source& source)
{
    const ChosenClip clip(form.document(), source.id);
    const bool several = source.clips().size() > 1;
    form.addHeading(several ? Inspector::tr("Clips") : Inspector::tr("Clip"));
    if (several)
        addClipChooser(form, source, clip);
    // The source's own gain is enough for a single clip, unless its scene file gave it one.
    if (several || source.clips().front().gainDb != 0)
        form.addNumber({"clip.gain", Inspector::tr("Clip gain"), Inspector::tr("Added to the gain of the source.")},
                       {silenceDb, limits::gainDb, "dB", Setting::Scale::Fader},
                       {[=](const Scene& scene) { return clip.in(scene).gainDb; },
                        [=](Scene& scene, double db) { clip.edit(scene).gainDb = db; }},
                       0);
    addTimeRows(form, source, clip);
}

} // namespace periphon::ui
