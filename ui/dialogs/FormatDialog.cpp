#include "ui/dialogs/FormatDialog.h"

#include "io/audio/Probe.h"
#include "ui/support/Strings.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>

namespace periphon::ui {

using namespace scene;
using namespace io;

namespace {

bool isAboutMicrophones(const FormatDialog::Question& question)
{
    return question.doubt && question.doubt->kind == ChannelDoubt::Kind::Microphones;
}

} // namespace

FormatDialog::FormatDialog(const Question& question, bool moreFiles, QWidget* parent) : QDialog(parent)
{
    setWindowTitle(tr("What are these channels?"));
    auto* text = new QLabel(textOf(question));
    text->setTextFormat(Qt::PlainText);
    text->setWordWrap(true);
    text->setMinimumWidth(420);
    fillChoices(question);
    m_choice->setAccessibleName(tr("Format"));
    const FormatGuess& guess = question.guess;
    auto* reason = new QLabel(guess.sure ? sentence(guess.reason) : tr("Not sure. %1").arg(sentence(guess.reason)));
    reason->setObjectName(guess.sure ? "hint" : "caution");
    reason->setWordWrap(true);
    const auto showReason = [this, reason, guess] {
        reason->setVisible(!guess.reason.empty() && answer().format == guess.format);
    };
    connect(m_choice, &QComboBox::currentIndexChanged, reason, showReason);
    m_forAll->setText(tr("The &same for all files with %1 channels").arg(question.recording.channelsOfFile()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    if (isAboutMicrophones(question)) {
        QPushButton* sheet = buttons->addButton(tr("As &Microphones…"), QDialogButtonBox::ResetRole);
        sheet->setToolTip(tr("Groups the tracks into microphones on the import sheet, from which a spot can be made."));
        connect(sheet, &QPushButton::clicked, this, [this] {
            m_wantsSheet = true;
            accept();
        });
    }

    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(text);
    column->addWidget(m_choice);
    column->addWidget(reason);
    showReason();
    column->addWidget(m_forAll);
    m_forAll->setVisible(moreFiles);
    column->addWidget(buttons);
}

FormatDialog::Answer FormatDialog::answer() const
{
    return m_wantsSheet ? Answer{Answer::Use::Microphones} : m_answers[m_choice->currentIndex()];
}

QString FormatDialog::textOf(const Question& question)
{
    const Recording& recording = question.recording;
    if (!question.doubt)
        return tr("“%1” has %2 channels, and no tag says what they mean. The best guess is "
                  "filled in; you can change it later in the inspector.")
            .arg(toQt(recording.file.filename()), QString::number(recording.channels));
    const QString cause =
        sentence(question.doubt->cause).replace(toQt(recording.file), toQt(recording.file.filename()));
    return isAboutMicrophones(question)
               ? cause
               : cause + ' ' + tr("The best guess is filled in; you can change it later in the inspector.");
}

void FormatDialog::fillChoices(const Question& question)
{
    const Recording& recording = question.recording;
    std::vector<Format> formats = formatsFor(recording.wholeFile());
    if (recording.format != Format::unplaced(recording.channels) && std::ranges::count(formats, recording.format) == 0)
        formats.insert(formats.begin(), recording.format);
    // Tracks that are named W, Y, Z and X are a field, whatever else the file holds.
    const bool areSeparate = isAboutMicrophones(question) && recording.pickedChannels.empty();
    if (isAboutMicrophones(question)) {
        m_answers.push_back({Answer::Use::EachChannel});
        m_choice->addItem(tr("A source for each track"));
    }
    for (const Format& format : formats) {
        m_answers.push_back({Answer::Use::Whole, format});
        m_choice->addItem(translated(format.label()));
        if (format == question.guess.format && (!areSeparate || question.guess.sure))
            m_choice->setCurrentIndex(m_choice->count() - 1);
    }
}

} // namespace periphon::ui
