#include "ui/dialogs/CapsuleDialog.h"

#include "io/setup/ArrayFile.h"
#include "space/microphones/Directivity.h"
#include "ui/support/Strings.h"
#include "ui/widgets/NumberBox.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace io;

CapsuleDialog::CapsuleDialog(const std::vector<Vector3>& capsules, QWidget* parent)
    : QDialog(parent), m_capsules(capsules)
{
    setWindowTitle(tr("Capsules"));
    const int count = static_cast<int>(capsules.size());
    auto* spacing = new NumberBox(0.1, 100, 2, "cm");
    constexpr double defaultCentimetres = 4;
    spacing->setValue(count > 1 ? 100 * (capsules[1] - capsules[0]).length() : defaultCentimetres);
    spacing->setPrefix(tr("Spacing "));
    spacing->setAccessibleName(spacing->prefix());
    auto* presets = new QHBoxLayout;
    presets->addWidget(spacing);
    const auto addPreset = [&](const QString& label, const std::function<void(double)>& fill) {
        auto* button = new QPushButton(label);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [=] { fill(spacing->value() / 100); });
        presets->addWidget(button);
    };
    addPreset(tr("Line"), [=, this](double metres) { showCapsules(lineArray(count, metres)); });
    addPreset(tr("Circle"), [=, this](double metres) { showCapsules(circleArray(count, metres)); });
    if (count == 4)
        addPreset(tr("Tetrahedron"), [this](double metres) { showCapsules(tetrahedralArray(metres)); });
    addPreset(tr("Acoular XML…"), [this](double) {
        try {
            if (const QString file = QFileDialog::getOpenFileName(this, {}, {}, tr("Arrays (*.xml)")); !file.isEmpty())
                showCapsules(readArray(toPath(file)));
        } catch (const Error& error) {
            m_problem->setText(sentence(error.text()));
        }
    });

    m_list->setAccessibleName(windowTitle());
    m_list->setTabChangesFocus(true);
    m_problem->setTextFormat(Qt::PlainText);
    m_problem->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &CapsuleDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addLayout(presets);
    column->addWidget(new QLabel(tr("A line for each channel: metres to the front, to the left and up.")));
    column->addWidget(m_list);
    column->addWidget(m_problem);
    column->addWidget(buttons);
    showCapsules(capsules);
}

void CapsuleDialog::showCapsules(const std::vector<Vector3>& capsules)
{
    m_list->setPlainText(QString::fromStdString(formatCapsules(capsules)));
    m_problem->clear();
}

void CapsuleDialog::accept()
{
    try {
        const std::vector<Vector3> typed = parseCapsules(m_list->toPlainText().toStdString());
        if (typed.size() != m_capsules.size())
            return m_problem->setText(tr("The list has %1 capsules, but the recording has %2 channels.")
                                          .arg(typed.size())
                                          .arg(m_capsules.size()));
        m_capsules = typed;
        QDialog::accept();
    } catch (const Error& error) {
        m_problem->setText(sentence(error.text()));
    }
}

} // namespace periphon::ui
