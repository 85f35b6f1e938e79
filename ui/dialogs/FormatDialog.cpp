#include "ui/dialogs/FormatDialog.h"

#include "io/audio/Probe.h"
#include "ui/support/Strings.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace scene;
using namespace io;

FormatDialog::FormatDialog(const Recording& recording, const FormatGuess& guess, bool moreFiles, QWidget* parent)
    : QDialog(parent), m_formats(formatsFor(recording))
{
    setWindowTitle(tr("What are these channels?"));
    auto* question = new QLabel(tr("“%1” has %2 channels, and no tag says what they mean. The best guess is "
                                   "filled in; you can change it later in the inspector.")
                                    .arg(toQt(recording.file.filename()), QString::number(recording.channels)));
    question->setTextFormat(Qt::PlainText);
    question->setWordWrap(true);
    question->setMinimumWidth(380);
    for (const Format& format : m_formats) {
        m_choice->addItem(translated(format.label()));
        if (format == guess.format)
            m_choice->setCurrentIndex(m_choice->count() - 1);
    }
    m_choice->setAccessibleName(tr("Format"));
    auto* reason = new QLabel(guess.sure ? sentence(guess.reason) : tr("Not sure. %1").arg(sentence(guess.reason)));
    reason->setObjectName(guess.sure ? "hint" : "caution");
    reason->setWordWrap(true);
    connect(m_choice, &QComboBox::currentIndexChanged, reason,
            [this, reason, guessed = guess.format] { reason->setVisible(format() == guessed); });
    m_forAll->setText(tr("The &same for all files with %1 channels").arg(recording.channels));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(question);
    column->addWidget(m_choice);
    column->addWidget(reason);
    column->addWidget(m_forAll);
    m_forAll->setVisible(moreFiles);
    column->addWidget(buttons);
}

} // namespace periphon::ui
