#include "ui/inspector/pages/Pages.h"

#include "io/audio/Probe.h"
#include "ui/import/TrackDialog.h"
#include "ui/inspector/Inspector.h"
#include "ui/inspector/form/NumberControl.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Waiting.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QPointer>

#include <algorithm>

namespace periphon::ui {

using namespace base;
using namespace scene;

namespace {

/// The source's clips, with those that played the film's present track on another one. It reads the film.
Track onOtherTrack(const Source& source, int track, Warnings& warnings)
{
    const Recording& before = source.recording();
    const Recording after = io::withTrack(before, track, warnings);
    if (source.microphone() != nullptr && after.format.isBed() && after.channels > 1)
        throw Error(Text::tr("track %1 has %2 channels, which do not fit this microphone; add the film as a new one")
                        .arg(track + 1)
                        .arg(after.channels));
    Track changed = *source.track();
    changed.changeRecordings([&](const Recording& old) {
        Warnings repeated;
        const bool follows = old.isPresent() && old.file == before.file && old.playedTrack() == before.playedTrack();
        Recording now = follows ? io::withTrack(old, track, repeated) : old;
        if (now.isPresent() && now.channels != after.channels)
            throw Error(io::differentChannels(after, now.channels));
        return now;
    });
    changed.setFormat(after.format);
    return changed;
}

void chooseFilmTrack(Form& form, SourceId id, int track)
{
    Document& document = form.document();
    const QPointer<Form> alive(&form); // the wait lets other things happen, and the edit makes a new form
    const Source source = *document.scene().find(id);
    const auto warnings = std::make_shared<Warnings>();
    std::optional<Track> changed;
    try {
        changed =
            waitForFile(form.window(), source.recording().file, [=] { return onOtherTrack(source, track, *warnings); });
    } catch (const Error& error) {
        if (alive)
            emit alive->refused(error.text());
    }
    if (!alive)
        return;
    alive->refresh();
    if (!changed || document.scene().find(id) == nullptr)
        return;
    document.editSource(Inspector::tr("Choose track"), id, [&](Source& edited) { *edited.track() = *changed; });
    for (const Text& warning : *warnings)
        emit alive->refused(warning);
}

} // namespace

void addTrackRow(Form& form, const Source& source)
{
    const QStringList labels = trackLabels(source.recording());
    if (labels.empty())
        return;
    auto* box = new QComboBox;
    box->addItems(labels);
    box->setMaxVisibleItems(20);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 24); // the list may be wider than the panel
    ignoreIdleWheel(*box);
    QObject::connect(box, &QComboBox::activated, &form, [&form, id = source.id](int track) {
        if (track != form.document().scene().find(id)->recording().playedTrack())
            chooseFilmTrack(form, id, track);
    });
    form.addControl(
        {"track", Inspector::tr("Track"), Inspector::tr("Which of the film's tracks of sound plays.")}, box,
        [box, id = source.id](const Scene& scene) { box->setCurrentIndex(scene.find(id)->recording().playedTrack()); });
}

} // namespace periphon::ui
