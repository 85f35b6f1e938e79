#include "ui/dialogs/FormatDialog.h"

#include "io/audio/Probe.h"
#include "ui/support/Strings.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace scene;
using namespace io;

FormatDialog::FormatDialog(const Recording& recording, QWidget* parent)
    : QDialog(parent), m_formats(formatsFor(recording))
{
    setWindowTitle(tr("What are these channels?"));
    auto* question = new QLabel(tr("“%1” has %2 channels, and no tag says what they mean. The best guess from their "
                                   "levels is filled in; you can change it later in the inspector.")
                                    .arg(toQt(recording.file.filename()), QString::number(recording.channels)));
    question->setTextFormat(Qt::PlainText);
    question->setWordWrap(true);
    question->setMinimumWidth(380);
    const Format guess = guessFormat(recording);
    for (const Format& format : m_formats) {
        m_choice->addItem(translated(format.label()));
        if (format == guess)
            m_choice->setCurrentIndex(m_choice->count() - 1);
    }
    m_choice->setAccessibleName(tr("Format"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(question);
    column->addWidget(m_choice);
    column->addWidget(buttons);
}

} // namespace periphon::ui
