#include "ui/window/Workspace.h"

#include "scene/model/Beams.h"
#include "ui/playback/Meters.h"
#include "ui/support/Preferences.h"
#include "ui/window/ObjectList.h"

#include <QMenu>

namespace periphon::ui {

namespace {

QSplitter* splitterOf(const char* name, Qt::Orientation orientation, const QList<QWidget*>& parts, int growing)
{
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    splitter->setHandleWidth(2);
    splitter->setChildrenCollapsible(false);
    for (QWidget* part : parts)
        splitter->addWidget(part);
    splitter->setStretchFactor(growing, 1);
    return splitter;
}

} // namespace

Workspace::Workspace(Document& document, Playback& playback, NoticeBar& notices)
    : m_document(document), m_notices(notices), m_measurements(new Measurements(document, this)),
      m_canvas(new Canvas(document, playback, *m_measurements)),
      m_inspector(new Inspector(document, playback, *m_measurements)),
      m_timePanel(new TimePanel(document, playback, m_measurements->analyses())),
      m_export(new ExportStatus(document, notices))
{
    auto* stage = new QWidget;
    auto* column = new QVBoxLayout(stage);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(&notices);
    column->addWidget(m_export);
    column->addWidget(m_canvas, 1);
    notices.show();

    auto* list = new ObjectList(document);
    QSplitter* left =
        splitterOf("left", Qt::Vertical, {splitterOf("upper", Qt::Horizontal, {list, stage}, 1), m_timePanel}, 0);
    QSplitter* right = splitterOf("right", Qt::Vertical, {m_inspector, new Meters(document, playback)}, 0);
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(splitterOf("columns", Qt::Horizontal, {left, right}, 0));
    left->setStretchFactor(0, 7);
    left->setStretchFactor(1, 3);

    connect(&document, &Document::replaced, this, [this] {
        if (m_largeCanvas != scene::isOfMicrophonesOnly(m_document.scene()))
            restoreSizes(size());
    });
    const auto followPlayhead = [this, &playback] { m_measurements->analyses().movePlayhead(playback.seconds()); };
    connect(&playback, &Playback::ticked, this, followPlayhead);
    followPlayhead();
    connect(m_inspector, &Inspector::keyboardReleased, m_canvas, qOverload<>(&QWidget::setFocus));
    connect(&notices, &NoticeBar::keyboardReleased, m_canvas, qOverload<>(&QWidget::setFocus));
    connect(list, &ObjectList::menuOpening, this, &Workspace::menuOpening);
    connect(m_canvas, &Canvas::menuOpening, this, &Workspace::menuOpening);
    connect(&m_timePanel->tracks(), &Tracks::menuOpening, this, &Workspace::menuOpening);
    for (QSplitter* splitter : findChildren<QSplitter*>())
        connect(splitter, &QSplitter::splitterMoved, this,
                [splitter] { Preferences().setValue("window/" + splitter->objectName(), splitter->saveState()); });
}

/// The notice bar outlives the workspace, so the export's notice is taken off it.
Workspace::~Workspace()
{
    m_notices.dismiss("export");
    m_notices.setParent(nullptr);
}

void Workspace::resetSizes(const QSize& size)
{
    // Under a large canvas there is room for the tracks of two microphones and three spots.
    const int lower = m_largeCanvas ? std::max(206, size.height() / 4) : std::max(266, size.height() * 33 / 100);
    const int meters = std::max(170, size.height() / 5);
    const int side = std::max(320, size.width() / 6);
    const std::map<QString, QList<int>> sizes{{"columns", {size.width() - side, side}},
                                              {"upper", {200, size.width() - side - 200}},
                                              {"left", {size.height() - lower, lower}},
                                              {"right", {size.height() - meters, meters}},
                                              {"timeParts", {4000, 6000}}};
    for (const auto& [name, parts] : sizes)
        findChild<QSplitter*>(name)->setSizes(parts);
}

void Workspace::restoreSizes(const QSize& size)
{
    m_largeCanvas = scene::isOfMicrophonesOnly(m_document.scene());
    m_timePanel->foldDisplays(m_largeCanvas);
    resetSizes(size);
    for (QSplitter* splitter : findChildren<QSplitter*>())
        if (!m_largeCanvas || splitter->objectName() != "left")
            splitter->restoreState(Preferences().value("window/" + splitter->objectName()).toByteArray());
}

} // namespace periphon::ui
