#include "ui/dialogs/CapsuleDialog.h"

#include "io/setup/ArrayFile.h"
#include "space/microphones/Directivity.h"
#include "ui/support/Strings.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QVBoxLayout>

#include <algorithm>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace io;

namespace {

/// In the order of the choices.
enum class ArrayShape { Listed, LineFromRight, LineFromLeft, Circle, Tetrahedron };

std::vector<Vector3> capsulesOf(ArrayShape shape, int count, double spacing)
{
    if (shape == ArrayShape::Circle)
        return circleArray(count, spacing);
    if (shape == ArrayShape::Tetrahedron)
        return tetrahedralArray(spacing);
    return lineArray(count, shape == ArrayShape::LineFromRight ? spacing : -spacing);
}

bool haveShape(const std::vector<Vector3>& capsules, ArrayShape shape, double spacing)
{
    constexpr double toleranceMetres = 1e-4; // the list is rounded to a tenth of that
    return std::ranges::equal(
        capsules, capsulesOf(shape, static_cast<int>(capsules.size()), spacing),
        [](const Vector3& one, const Vector3& other) { return (one - other).length() < toleranceMetres; });
}

} // namespace

CapsuleDialog::CapsuleDialog(int channels, const std::vector<Vector3>& capsules, QWidget* parent)
    : QDialog(parent), m_channels(channels)
{
    setWindowTitle(tr("Capsules"));
    m_list->setAccessibleName(windowTitle());
    m_list->setTabChangesFocus(true);
    m_problem->setTextFormat(Qt::PlainText);
    m_problem->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_ok = buttons->button(QDialogButtonBox::Ok);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addLayout(makeShapeRow());
    column->addWidget(new QLabel(tr("A line for each channel: metres to the front, to the left and up.")));
    auto* middle = new QHBoxLayout;
    column->addLayout(middle, 1);
    middle->addWidget(m_list);
    middle->addWidget(m_picture, 1);
    column->addWidget(m_problem);
    column->addWidget(buttons);

    showCapsules(capsules);
    if (capsules.size() > 1) {
        const double spacing = (capsules[1] - capsules[0]).length();
        m_spacing->setValue(100 * spacing);
        for (int shape = m_shape->count() - 1; shape > 0; --shape)
            if (haveShape(capsules, ArrayShape(shape), spacing))
                m_shape->setCurrentIndex(shape);
    }
    connect(m_shape, &QComboBox::activated, this, &CapsuleDialog::fillFromShape);
    connect(m_spacing, &NumberBox::valueChanged, this, &CapsuleDialog::fillFromShape);
    connect(m_list, &QPlainTextEdit::textChanged, this, [this] {
        m_shape->setCurrentIndex(int(ArrayShape::Listed));
        m_spacing->setEnabled(false);
        readList();
    });
    m_spacing->setEnabled(ArrayShape(m_shape->currentIndex()) != ArrayShape::Listed);
}

QLayout* CapsuleDialog::makeShapeRow()
{
    m_shape->setObjectName("shape");
    m_shape->setAccessibleName(tr("Shape"));
    m_shape->addItems({tr("As listed"), tr("Line, from the right"), tr("Line, from the left"), tr("Circle")});
    if (m_channels == 4)
        m_shape->addItem(tr("Tetrahedron"));
    m_spacing->setObjectName("spacing");
    m_spacing->setAccessibleName(tr("Spacing"));
    m_spacing->setToolTip(tr("From one capsule to the next."));
    m_spacing->setKeyboardTracking(true);
    auto* file = new QPushButton(tr("Acoular XML…"));
    file->setAutoDefault(false);
    connect(file, &QPushButton::clicked, this, &CapsuleDialog::fillFromFile);
    auto* row = new QHBoxLayout;
    for (QWidget* control : std::initializer_list<QWidget*>{m_shape, m_spacing}) {
        row->addWidget(new QLabel(control->accessibleName()));
        row->addWidget(control);
    }
    row->addStretch();
    row->addWidget(file);
    return row;
}

void CapsuleDialog::showCapsules(const std::vector<Vector3>& capsules)
{
    const QSignalBlocker quiet(m_list);
    m_list->setPlainText(QString::fromStdString(formatCapsules(capsules)));
    readList();
}

void CapsuleDialog::fillFromShape()
{
    const auto shape = ArrayShape(m_shape->currentIndex());
    m_spacing->setEnabled(shape != ArrayShape::Listed);
    if (shape == ArrayShape::Listed)
        return;
    const double spacing = m_spacing->value() / 100;
    showCapsules(spacing > 0 ? capsulesOf(shape, m_channels, spacing) : std::vector<Vector3>());
    if (spacing == 0)
        m_problem->setText(tr("Type the distance from one capsule to the next."));
}

void CapsuleDialog::fillFromFile()
{
    try {
        if (const QString file = QFileDialog::getOpenFileName(this, {}, {}, tr("Arrays (*.xml)")); !file.isEmpty())
            m_list->setPlainText(QString::fromStdString(formatCapsules(readArray(toPath(file)))));
    } catch (const Error& error) {
        m_problem->setText(sentence(error.text()));
    }
}

void CapsuleDialog::readList()
{
    std::vector<Vector3> listed;
    m_problem->clear();
    try {
        listed = parseCapsules(m_list->toPlainText().toStdString());
    } catch (const Error& error) {
        m_problem->setText(sentence(error.text()));
    }
    const bool fits = std::ssize(listed) == m_channels;
    if (!fits && !listed.empty())
        m_problem->setText(
            tr("The list has %1 capsules, but the recording has %2 channels.").arg(listed.size()).arg(m_channels));
    listed.resize(std::min<std::size_t>(listed.size(), m_channels));
    m_picture->setCapsules(std::move(listed));
    m_ok->setEnabled(fits);
}

} // namespace periphon::ui
