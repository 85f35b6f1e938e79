#include "ui/inspector/Inspector.h"

#include "ui/inspector/pages/Pages.h"
#include "ui/support/Strings.h"

#include <QLineEdit>

namespace periphon::ui {

using namespace scene;

Inspector::Inspector(Document& document, Playback& playback, const Measurements& measurements)
    : m_document(document), m_playback(playback), m_measurements(measurements)
{
    m_title.setObjectName("title");
    m_title.setTextFormat(Qt::PlainText);
    m_title.setContentsMargins(12, 10, 12, 4);
    m_scroll.setWidgetResizable(true);
    m_scroll.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_scroll.setFocusPolicy(Qt::NoFocus);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(&m_title);
    column->addWidget(&m_scroll);
    setMinimumWidth(42 * fontMetrics().averageCharWidth());

    connect(&document, &Document::changed, this, &Inspector::followChange);
    connect(&document, &Document::selectionChanged, this, &Inspector::follow);
    connect(&measurements, &Measurements::changed, this, &Inspector::follow);
    connect(&playback, &Playback::devicesChanged, this, &Inspector::follow);
    connect(&playback, &Playback::ticked, this, [this] {
        if (const Source* source = m_document.selectedSource();
            source != nullptr && (source->path.size() > 1 || !source->gainKeyframes.empty()))
            follow();
    });
    follow();
}

void Inspector::rename()
{
    m_document.select(m_document.selection()); // a group has no name
    if (auto* name = m_form->findChild<QLineEdit*>("name")) {
        m_scroll.ensureWidgetVisible(name);
        name->setFocus();
        name->selectAll();
    }
}

Inspector::Shape Inspector::shape() const
{
    const Scene& scene = m_document.scene();
    Shape shape{m_document.selection()};
    const Source* source = m_document.selectedSource();
    if (source == nullptr) {
        shape.speakers = scene.speakers.size();
        shape.deviceChannels = m_playback.deviceChannels();
        return shape;
    }
    shape.kind = source->kind();
    shape.recording = source->recording();
    shape.missing = source->isMissing();
    shape.clips = source->clips().size();
    if (source->sound() != nullptr)
        shape.wedges = source->sound()->wedges.size();
    if (source->sound() == nullptr)
        for (const Source& other : scene.sources)
            if (other.microphone() != nullptr)
                shape.microphones.emplace_back(other.id, other.name);
    return shape;
}

void Inspector::followChange(const SceneChange& change)
{
    const Source* source = m_document.selectedSource();
    // The rows of a microphone, a spot or a group depend on other sources too.
    const bool standsAlone = source != nullptr && source->sound() != nullptr && m_document.selections().size() == 1;
    if (standsAlone && !change.affectsScene() && !change.affectsList() && !change.changed.contains(source->id))
        return;
    if (source != nullptr && change.affects(source->id, {SceneChange::Aspect::Media}))
        m_shape = {}; // the ranges of the clip's rows follow the lengths of the files
    follow();
}

void Inspector::follow()
{
    if (const Shape now = shape(); std::exchange(m_shape, now) != now || m_form == nullptr)
        rebuild();
    m_title.setText(title());
    m_form->refresh();
}

void Inspector::rebuild()
{
    // The edit that led here may have come from one of the old form's controls, which is still at work.
    if (Form* old = m_form) {
        for (QObject* control : old->findChildren<QObject*>())
            control->disconnect(old);
        if (old->isAncestorOf(window()->focusWidget()))
            emit keyboardReleased();
        m_scroll.takeWidget();
        old->setParent(this);
        old->hide();
        old->deleteLater();
    }
    m_form = new Form(m_document, m_playback, m_measurements);
    connect(m_form, &Form::requested, this, &Inspector::requested);
    connect(m_form, &Form::refused, this, &Inspector::refused);
    connect(m_form, &Form::keyboardReleased, this, &Inspector::keyboardReleased);
    m_form->addHint([this](const Scene&) { return groupHint(); }, Form::Serves::Any);
    const Selection& selection = m_document.selection();
    switch (selection.kind) {
    case Selection::Kind::Source:
        fillSourcePage(*m_form, *m_document.selectedSource(), m_advancedOpen);
        break;
    case Selection::Kind::Speaker:
        fillSpeakerPage(*m_form, selection.id);
        break;
    case Selection::Kind::Listener:
        fillListenerPage(*m_form);
        break;
    case Selection::Kind::Output:
        fillOutputPage(*m_form);
        break;
    case Selection::Kind::Room:
        fillRoomPage(*m_form);
        break;
    case Selection::Kind::None:
        fillScenePage(*m_form);
        break;
    }
    m_scroll.setWidget(m_form);
}

QString Inspector::title() const
{
    if (const std::size_t count = m_form->group().size(); count > 1)
        return (m_document.selectedSource() != nullptr ? tr("%1 sources") : tr("%1 loudspeakers")).arg(count);
    switch (m_document.selection().kind) {
    case Selection::Kind::Source:
        return std::array{tr("Point source"), tr("Bed"), tr("Sound field"), tr("Microphone"),
                          tr("Spot")}[static_cast<int>(m_document.selectedSource()->kind())];
    case Selection::Kind::Speaker:
        return tr("Loudspeaker %1").arg(speakerName(m_document.scene().speakers, m_document.selection().id));
    case Selection::Kind::Listener:
        return tr("Listener");
    case Selection::Kind::Room:
        return tr("Room");
    case Selection::Kind::Output:
        return tr("Output");
    case Selection::Kind::None:
        break;
    }
    return tr("Scene");
}

QString Inspector::groupHint() const
{
    if (m_form->group().size() < 2)
        return {};
    const Source* source = m_document.selectedSource();
    return tr("A change sets them all. The values shown are those of “%1”.")
        .arg(source != nullptr ? QString::fromStdString(source->name)
                               : speakerName(m_document.scene().speakers, m_document.selection().id));
}

} // namespace periphon::ui
