#include "ui/commands/SpeakerMenu.h"

#include "io/setup/LayoutFile.h"
#include "scene/edits/SpeakerEdits.h"
#include "ui/dialogs/RingDialog.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace io;

SpeakerMenu::SpeakerMenu(Document& document, Playback& playback, FileActions& files, QWidget& window)
    : QMenu(tr("&Loudspeakers")), m_document(document), m_files(files), m_window(window)
{
    QMenu* standards = addMenu(tr("&Standard Layouts"));
    for (const std::string& name : Layout::names())
        standards->addAction(translated(Format::named(name)->label()), this, [this, name] {
            m_document.edit(tr("Change layout"), [&](Scene& scene) { setSpeakers(scene, *Layout::named(name)); });
        });
    addAction(tr("&Import a Layout…"), &files, &FileActions::chooseLayout);
    addAction(tr("&Export for the IEM Plug-ins…"), this, &SpeakerMenu::exportLayout);
    addSeparator();
    addAction(tr("Add a &Loudspeaker"), Qt::CTRL | Qt::SHIFT | Qt::Key_L, this,
              [this] { add(nextSpeaker(m_document.scene().speakers)); });
    addAction(tr("Add an L&FE"), this, [this] {
        const Layout& layout = m_document.scene().speakers;
        const bool second = layout.find("LFE").has_value();
        add({!second ? "LFE" : layout.find("LFE2") ? "" : "LFE2", second ? -15.0 : 15.0, 0, layout[0].distance, true});
    });
    addAction(tr("Make a &Ring…"), this, &SpeakerMenu::addRing);
    addAction(tr("&Number Clockwise"), this, [this] {
        m_document.select({});
        m_document.edit(tr("Renumber loudspeakers"), numberSpeakersClockwise);
    });
    addSeparator();
    QAction* compensate = addAction(tr("&Compensate Level and Delay for Distance"), this, [this](bool on) {
        m_document.edit(tr("Compensate distance"),
                        [=](Scene& scene) { setSetting(scene, nullptr, "speakers.compensate_distance", on); });
    });
    QAction* test = addAction(tr("&Test Noise"), Qt::Key_T, &playback, &Playback::setTesting);
    compensate->setCheckable(true);
    test->setCheckable(true);
    const auto follow = [=, this, &playback] {
        compensate->setChecked(m_document.scene().resolved().compensateDistance);
        test->setChecked(playback.testedSpeaker().has_value());
        test->setEnabled(playback.deviceChannels() > 0);
    };
    connect(&playback, &Playback::stateChanged, this, follow);
    follow();
}

void SpeakerMenu::add(const Speaker& speaker)
{
    m_document.edit(tr("Add loudspeaker"), [&](Scene& scene) { addSpeakers(scene, {speaker}); });
    m_document.select({Selection::Kind::Speaker, m_document.scene().speakers.size() - 1});
}

void SpeakerMenu::addRing()
{
    if (RingDialog dialog(&m_window); dialog.exec() == QDialog::Accepted)
        m_document.edit(tr("Make ring"), [&](Scene& scene) {
            if (dialog.replaces())
                setSpeakers(scene, {});
            addSpeakers(scene, dialog.ring());
        });
}

void SpeakerMenu::exportLayout()
{
    const QString file = askWhereToSave(&m_window, tr("Export Layout"), toQt(m_files.suggestion()) + "-layout", "json",
                                        tr("IEM layouts"));
    try {
        if (!file.isEmpty())
            writeIemLayout(m_document.scene().speakers, toPath(file));
    } catch (const Error& error) {
        m_files.report({error.text()});
    }
}

} // namespace periphon::ui
