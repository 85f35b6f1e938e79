#include "ui/commands/FloorPlanMenu.h"

#include "scene/model/Limits.h"
#include "ui/canvas/PlanPicture.h"
#include "ui/support/Strings.h"
#include "ui/widgets/NumberBox.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QImageReader>

#include <algorithm>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace io;

FloorPlanMenu::FloorPlanMenu(Document& document, Canvas& canvas, FileActions& files, NoticeBar& notices,
                             QWidget* parent)
    : QMenu(tr("Floor &Plan"), parent), m_document(document), m_canvas(canvas), m_files(files), m_notices(notices)
{
    addAction(tr("&Choose a Picture…"), this, &FloorPlanMenu::choose);
    m_needPlan = {addAction(tr("&Move, Turn and Fade"), this, &FloorPlanMenu::arrange),
                  addAction(tr("Set the &Scale"), this, &FloorPlanMenu::measure),
                  addAction(tr("&Remove"), this, [this] {
                      m_document.edit(tr("Remove floor plan"), [](Scene& scene) { scene.floorPlan.reset(); });
                  })};
    connect(&document, &Document::changed, this, &FloorPlanMenu::follow);
    connect(&document, &Document::replaced, this, [this] { // Its file may have been mended since it was last read.
        m_followed.clear();
        m_picture.reset();
        m_notices.dismiss("plan");
        follow();
    });
    connect(&m_reader, &Worker::succeeded, this, &FloorPlanMenu::takePicture);
    connect(&m_reader, &Worker::failed, this, &FloorPlanMenu::reportFailure);
    // The question waits until the drag has ended.
    connect(&canvas, &Canvas::planMeasured, this, [this](const Vector3& from, const Vector3& to) {
        QMetaObject::invokeMethod(
            this, [=, this] { askForLength(from, to); }, Qt::QueuedConnection);
    });
    follow();
}

void FloorPlanMenu::arrange()
{
    m_canvas.setPlanMode(PlanMode::Arrange);
}

void FloorPlanMenu::measure()
{
    m_canvas.setPlanMode(PlanMode::Measure);
}

void FloorPlanMenu::choose()
{
    QStringList patterns;
    for (const QByteArray& format : QImageReader::supportedImageFormats())
        patterns << "*." + QString::fromLatin1(format);
    const QString name = QFileDialog::getOpenFileName(
        m_canvas.window(), tr("Floor plan"), toQt(m_files.suggestion().parent_path()),
        tr("Pictures (%1)").arg(patterns.join(' ')), nullptr, QFileDialog::HideNameFilterDetails);
    if (!name.isEmpty())
        load(toPath(name), true);
}

void FloorPlanMenu::follow()
{
    const std::optional<FloorPlan>& plan = m_document.scene().floorPlan;
    for (QAction* action : std::as_const(m_needPlan))
        action->setEnabled(plan.has_value());
    const Path file = plan ? plan->file : Path();
    if (std::exchange(m_followed, file) == file)
        return;
    m_canvas.setPlanPicture({});
    m_notices.dismiss("plan");
    m_picture.reset();
    if (plan)
        load(file, false);
}

void FloorPlanMenu::load(const Path& file, bool chosen)
{
    m_chosen = chosen ? file : Path();
    m_picture = std::make_shared<QImage>();
    m_reader.start([picture = m_picture, file](const engine::Progress& /*progress*/) {
        *picture = readPlanPicture(file);
        return Warnings();
    });
}

void FloorPlanMenu::takePicture()
{
    const std::shared_ptr<QImage> picture = std::exchange(m_picture, nullptr);
    if (!picture)
        return;
    m_notices.dismiss("plan");
    m_canvas.setPlanPicture(*picture);
    if (m_chosen.empty())
        return;
    // A new plan fills most of the canvas. One that replaces another takes over its place and scale.
    const View& view = m_canvas.view();
    const QSizeF shown = QSizeF(picture->size()).scaled(0.75 * QSizeF(m_canvas.size()), Qt::KeepAspectRatio);
    FloorPlan plan = m_document.scene().floorPlan.value_or(
        FloorPlan{.centre = rounded({view.centre.x, view.centre.y, 0}),
                  .width = std::clamp(std::round(shown.width() / view.pixelsPerMetre), 1.0, limits::metres)});
    plan.file = m_followed = m_chosen;
    m_document.edit(tr("Choose floor plan"), [&](Scene& scene) { scene.floorPlan = plan; });
    arrange();
}

void FloorPlanMenu::reportFailure(const Text& cause)
{
    if (std::exchange(m_picture, nullptr))
        m_notices.post("plan",
                       (m_chosen.empty() ? tr("The floor plan cannot be shown, but keeps its place and scale. %1")
                                         : tr("That cannot be the floor plan. %1"))
                           .arg(sentence(cause)),
                       NoticeBar::Tone::Problem, {tr("Choose…"), [this] { choose(); }});
}

void FloorPlanMenu::askForLength(const Vector3& from, const Vector3& to)
{
    const double drawn = (to - from).length();
    QDialog dialog(m_canvas.window());
    dialog.setWindowTitle(tr("Scale of the floor plan"));
    auto* length = new NumberBox(0.01, limits::metres, 2, "m");
    length->setValue(drawn);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->setSpacing(10);
    form->addRow(tr("The real length of that line"), length);
    form->addRow(buttons);
    length->setFocus();
    length->selectAll();
    if (drawn == 0 || dialog.exec() != QDialog::Accepted || !m_document.scene().floorPlan)
        return;
    m_document.edit(tr("Scale floor plan"), [&](Scene& scene) {
        double& width = scene.floorPlan->width;
        width = std::clamp(width * length->value() / drawn, FloorPlan::leastWidth, limits::metres);
    });
    arrange();
    m_canvas.fit();
}

} // namespace periphon::ui
