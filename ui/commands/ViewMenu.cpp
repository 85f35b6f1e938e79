#include "ui/commands/ViewMenu.h"

#include "ui/support/Actions.h"
#include "ui/widgets/Segments.h"
#include "ui/widgets/Theme.h"

#include <QActionGroup>
#include <QComboBox>

namespace periphon::ui {

using namespace scene;

namespace {

QComboBox* beamFrequencyChooser(Document& document, Canvas& canvas)
{
    auto* frequency = new QComboBox(&canvas);
    for (int hz = 250; hz <= 8000; hz *= 2)
        frequency->addItem(ViewMenu::tr("Beams at %1 Hz").arg(hz), hz);
    frequency->setAccessibleName(ViewMenu::tr("The frequency at which beams are drawn"));
    frequency->setToolTip(frequency->accessibleName());
    frequency->setFocusPolicy(Qt::TabFocus);
    frequency->setCurrentIndex(frequency->findData(1000));
    QObject::connect(frequency, &QComboBox::activated, &canvas,
                     [frequency, &canvas] { canvas.setBeamFrequency(frequency->currentData().toDouble()); });
    const auto follow = [frequency, &document] {
        frequency->setVisible(std::ranges::count(document.scene().sources, Source::Kind::Beam, &Source::kind) > 0);
    };
    QObject::connect(&document, &Document::changed, frequency, follow);
    follow();
    return frequency;
}

} // namespace

ViewMenu::ViewMenu(Document& document, Workspace& workspace) : QMenu(tr("&View"))
{
    addCanvasActions(document, workspace.canvas());
    addSnapping(workspace.canvas());
    addSeparator();
    TimeAxis* axis = &workspace.timePanel().axis();
    addAction(tr("Zoom In on the Playhead"), Qt::Key_X, this, [axis] { axis->zoom(2); });
    addAction(tr("Zoom Out in Time"), Qt::Key_Z, this, [axis] { axis->zoom(0.5); });
    addAction(tr("Show the Whole Time"), Qt::SHIFT | Qt::Key_F, axis, &TimeAxis::fit);
    addSeparator();
    addActions(workspace.timePanel().toggles());
    addSeparator();
    addAction(tr("Reset the Panels"), &workspace, [&workspace] {
        for (const QSplitter* splitter : workspace.findChildren<QSplitter*>())
            Preferences().remove("window/" + splitter->objectName());
        workspace.resetSizes(workspace.size());
    });
    addLanguages(workspace.exportStatus());
}

void ViewMenu::addCanvasActions(Document& document, Canvas& canvas)
{
    auto* planes = new QActionGroup(this);
    QAction* top = addAction(tr("Top"), Qt::Key_1, this, [&canvas] { canvas.setPlane(View::Plane::Top); });
    QAction* side = addAction(tr("Side"), Qt::Key_2, this, [&canvas] { canvas.setPlane(View::Plane::Side); });
    top->setToolTip(tr("See the scene from above (1)"));
    side->setToolTip(tr("See the scene from the right, to set heights (2)"));
    for (QAction* plane : {top, side})
        planes->addAction(plane)->setCheckable(true);
    top->setChecked(true);
    addSeparator();
    addAction(tr("Zoom In"), QKeySequence::ZoomIn, this, [&canvas] { canvas.zoom(1.25); });
    addAction(tr("Zoom Out"), QKeySequence::ZoomOut, this, [&canvas] { canvas.zoom(0.8); });
    QAction* fit = addAction(theme::icon("fit"), tr("Fit the Scene"), Qt::Key_F, &canvas, &Canvas::fit);
    fit->setIconVisibleInMenu(false);

    auto* corners = new QVBoxLayout(&canvas);
    corners->addWidget(segments({top, side, fit}), 0, Qt::AlignTop | Qt::AlignRight);
    corners->addWidget(beamFrequencyChooser(document, canvas), 0, Qt::AlignBottom | Qt::AlignRight);
}

void ViewMenu::addSnapping(Canvas& canvas)
{
    QAction* grid = rememberedSwitch(tr("Snap to the Grid"), "view/snapToGrid", false, this);
    QAction* angles = rememberedSwitch(tr("Snap to Angles of 15°"), "view/snapToAngles", false, this);
    grid->setShortcut(Qt::CTRL | Qt::Key_G);
    angles->setShortcut(Qt::CTRL | Qt::SHIFT | Qt::Key_G);
    const auto follow = [=, &canvas] { canvas.setSnapping({grid->isChecked(), angles->isChecked()}); };
    for (QAction* action : {grid, angles}) {
        addAction(action);
        connect(action, &QAction::toggled, this, follow);
    }
    follow();
}

/// The window is built again for a language, which would end an export.
void ViewMenu::addLanguages(const ExportStatus& exporting)
{
    QMenu* menu = addMenu(tr("&Language"));
    auto* group = new QActionGroup(this);
    for (const auto& [code, name] :
         {std::pair<QString, QString>{"system", tr("As the System")}, {"en", "English"}, {"es", "Español"}}) {
        QAction* action = group->addAction(name);
        action->setCheckable(true);
        action->setChecked(Preferences().language() == code);
        connect(action, &QAction::triggered, this, [this, chosen = code] {
            Preferences().setValue("view/language", chosen);
            emit languageChosen();
        });
    }
    menu->addActions(group->actions());
    connect(&exporting, &ExportStatus::runningChanged, menu, &QMenu::setDisabled);
}

} // namespace periphon::ui
