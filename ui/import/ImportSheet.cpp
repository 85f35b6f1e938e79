#include "ui/import/ImportSheet.h"

#include "dsp/simd/Kernels.h"
#include "engine/analysis/ChannelPeaks.h"
#include "ui/dialogs/CapsuleDialog.h"
#include "ui/import/TrackDialog.h"
#include "ui/inspector/form/NumberControl.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Waiting.h"

#include <QDialogButtonBox>
#include <QScreen>

#include <algorithm>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace dsp;
using namespace scene;
using namespace engine;

namespace {

enum SheetColumn { NameColumn, ThumbnailColumn, OwnerColumn, FormatColumn, NoteColumn, SheetColumns };

constexpr int unusedChannel = -1;

QLabel* sheetLabel(const QString& text, const char* style = "")
{
    auto* label = new QLabel(text);
    label->setObjectName(style);
    label->setTextFormat(Qt::PlainText);
    return label;
}

} // namespace

ImportSheet::ImportSheet(ImportPlan plan, QWidget* parent) : QDialog(parent), m_plan(std::move(plan))
{
    setWindowTitle(tr("Which channels belong to which microphone?"));
    m_scroll->setWidgetResizable(true);
    m_scroll->setFocusPolicy(Qt::NoFocus);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(m_add, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_summary->setObjectName("summary");
    m_summary->setWordWrap(true);
    auto* foot = new QHBoxLayout;
    foot->addWidget(m_summary, 1);
    foot->addWidget(buttons);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(16, 14, 16, 14);
    column->setSpacing(10);
    column->addLayout(makeShortcuts());
    m_scroll->setWidget(makeTable());
    column->addWidget(m_scroll, 1);
    column->addLayout(foot);
    m_add->setDefault(true);
    m_add->setFocus();
    refresh();

    constexpr int aroundTable = 130; // the shortcuts, the buttons and the margins
    const QSize wanted(std::max(1040, m_scroll->widget()->minimumSizeHint().width() + 50),
                       m_scroll->widget()->sizeHint().height() + aroundTable);
    resize(wanted.boundedTo(screen()->availableSize() * 0.9));

    connect(&m_reader, &Worker::succeeded, this, [this] {
        float highest = tinyPower;
        for (int channel = 0; channel < m_peaks.channels(); ++channel)
            highest = std::max(highest, peak(m_peaks[channel]));
        for (const Row& row : m_rows) {
            if (row.channel.file != m_thumbnailFile)
                continue;
            Floats peaks(Thumbnail::parts);
            scale(m_peaks[row.channel.index], 1 / highest, peaks);
            row.thumbnail->setPeaks(std::move(peaks));
        }
        readThumbnails(m_thumbnailFile + 1);
    });
    connect(&m_reader, &Worker::failed, this, [this] { readThumbnails(m_thumbnailFile + 1); });
    readThumbnails(0);
}

QLayout* ImportSheet::makeShortcuts()
{
    using enum ImportPlan::Grouping;
    auto* line = new QHBoxLayout;
    const auto add = [&](ImportPlan::Grouping grouping, const QString& label, const QString& help) {
        auto* button = new QPushButton(label);
        button->setAutoDefault(false);
        button->setToolTip(help);
        connect(button, &QPushButton::clicked, this, [this, grouping] {
            regroup([grouping](ImportPlan& plan) { plan.regroup(grouping); });
            m_add->setFocus();
        });
        line->addWidget(button);
    };
    add(EachChannel, tr("&Each channel is a microphone"), tr("For shotguns and other directional microphones."));
    add(Fours, tr("Groups of &four"), tr("For B-format and A-format microphones."));
    add(OneArray, tr("One &array"), tr("Each file is an array, and all mono files together are one."));
    m_sameForAll->setObjectName("sameForAll");
    m_sameForAll->setToolTip(tr("A format, and an array's capsules, go to every microphone with as many channels."));
    m_sameForAll->setChecked(std::ranges::all_of(m_plan.groups(), [&](const ImportPlan::Group& one) {
        return std::ranges::all_of(m_plan.groups(), [&](const ImportPlan::Group& other) {
            return one.channels.size() != other.channels.size() || one.format == other.format;
        });
    }));
    connect(m_sameForAll, &QCheckBox::clicked, this, &ImportSheet::spreadFormat);
    line->addStretch();
    line->addWidget(m_sameForAll);
    return line;
}

QWidget* ImportSheet::makeTable()
{
    auto* table = new QWidget;
    auto* whole = new QVBoxLayout(table);
    auto* grid = new QGridLayout;
    whole->setContentsMargins(0, 0, 6, 0);
    whole->addLayout(grid);
    whole->addStretch();
    grid->setVerticalSpacing(3);
    grid->setHorizontalSpacing(10);
    grid->addWidget(sheetLabel(tr("Channel"), "hint"), 0, NameColumn);
    grid->addWidget(sheetLabel(tr("Belongs to"), "hint"), 0, OwnerColumn);
    grid->addWidget(sheetLabel(tr("Kind"), "hint"), 0, FormatColumn);
    grid->setColumnStretch(ThumbnailColumn, 2);
    grid->setColumnStretch(NoteColumn, 3);
    for (int file = 0; file < std::ssize(m_plan.files()); ++file) {
        const Recording& recording = m_plan.files()[file].recording;
        if (recording.channels > 1 || !recording.tracks.empty()) { // a mono file is named in its one row
            QLabel* heading = sheetLabel(tr("%1  ·  %2  ·  %3 Hz")
                                             .arg(toQt(recording.file.filename()), clockText(recording.seconds(), 1),
                                                  QString::number(recording.rate)),
                                         "heading");
            heading->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
            grid->addWidget(heading, grid->rowCount(), NameColumn, 1, SheetColumns);
        }
        if (!recording.tracks.empty()) {
            const int line = grid->rowCount();
            grid->addWidget(sheetLabel(tr("Track")), line, NameColumn);
            grid->addWidget(makeTrackChoice(file), line, ThumbnailColumn, 1, NoteColumn - ThumbnailColumn);
        }
        for (int index = 0; index < recording.channels; ++index)
            addRow(*grid, {file, index});
    }
    return table;
}

QWidget* ImportSheet::makeTrackChoice(int file)
{
    const Recording& recording = m_plan.files()[file].recording;
    auto* box = new QComboBox;
    box->setObjectName("track" + QString::number(file + 1));
    box->setAccessibleName(tr("Track"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->addItems(trackLabels(recording));
    box->setCurrentIndex(recording.playedTrack());
    ignoreIdleWheel(*box);
    connect(box, &QComboBox::activated, this, [this, file](int track) { chooseTrack(file, track); });
    return box;
}

/// The table is made anew, as the track may have other channels.
void ImportSheet::chooseTrack(int file, int track)
{
    m_reader.cancel();
    m_lastChosen.reset();
    m_rows.clear();
    regroup([file, track](ImportPlan& plan) { plan.setTrack(file, track); });
    const QString summary = m_summary->text(); // it may tell why the track cannot be used
    QWidget* old = m_scroll->takeWidget();     // its box is still at work
    old->deleteLater();
    m_scroll->setWidget(makeTable());
    refresh();
    m_summary->setText(summary);
    m_scroll->findChild<QComboBox*>("track" + QString::number(file + 1))->setFocus();
    const int missing = m_scroll->widget()->sizeHint().height() - m_scroll->viewport()->height();
    resize(QSize(width(), height() + std::max(0, missing)).boundedTo(screen()->availableSize() * 0.9));
    readThumbnails(0);
}

void ImportSheet::addRow(QGridLayout& grid, const ImportPlan::Channel& channel)
{
    constexpr int widestName = 190;
    const Row row = m_rows.emplace_back(Row{channel});
    const ImportPlan::File& file = m_plan.files()[channel.file];
    const QString name =
        ((file.recording.channels > 1 ? QString::number(channel.index + 1) : toQt(file.recording.file.filename())) +
         "  " + QString::fromStdString(file.tracks.names[channel.index]).simplified())
            .trimmed();
    QLabel* label = sheetLabel(fontMetrics().elidedText(name, Qt::ElideMiddle, widestName), "channel");
    label->setToolTip(plainTip(name));

    const QString number = QString::number(m_rows.size());
    row.owner->setObjectName("owner" + number);
    row.owner->setAccessibleName(tr("The microphone of channel %1").arg(name));
    row.format->setObjectName("kind" + number);
    row.format->setAccessibleName(tr("Kind"));
    for (QComboBox* box : {row.owner, row.format}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(box == row.owner ? 13 : 17);
        ignoreIdleWheel(*box);
    }
    row.capsules->setObjectName("capsules" + number);
    row.capsules->setText(tr("Capsules…"));
    row.capsules->setAutoDefault(false);
    row.note->setObjectName("note" + number);
    row.note->setTextFormat(Qt::PlainText);
    row.note->setFont(theme::smallFont());
    row.note->setWordWrap(true);
    row.note->setMinimumWidth(280);

    connect(row.owner, &QComboBox::activated, this, [this, row] {
        const int group = row.owner->currentData().toInt();
        regroup([channel = row.channel, group](ImportPlan& plan) {
            plan.assign(channel, group == unusedChannel ? std::nullopt : std::optional(group));
        });
    });
    connect(row.format, &QComboBox::activated, this, [this, row](int index) {
        const ImportPlan::Group& group = m_plan.groups()[*m_plan.groupOf(row.channel)];
        const Format format = m_plan.formatsOf(group)[index];
        setFormat(row, format.kind == group.format.kind ? group.format : format); // an array keeps its capsules
    });
    connect(row.capsules, &QPushButton::clicked, this, [this, row] { askForCapsules(row); });

    const int line = grid.rowCount();
    grid.addWidget(label, line, NameColumn);
    grid.addWidget(row.thumbnail, line, ThumbnailColumn);
    grid.addWidget(row.owner, line, OwnerColumn);
    grid.addWidget(row.format, line, FormatColumn);
    grid.addWidget(row.capsules, line, FormatColumn);
    grid.addWidget(row.note, line, NoteColumn);
}

void ImportSheet::readThumbnails(int file)
{
    m_thumbnailFile = file;
    if (file < std::ssize(m_plan.files()))
        m_reader.start([this, recording = m_plan.files()[file].recording](const Progress& progress) {
            m_peaks = channelPeaks(recording, Thumbnail::parts, progress);
            return Warnings();
        });
}

void ImportSheet::regroup(const std::function<void(ImportPlan&)>& change)
{
    const auto changed = [change, before = m_plan] {
        ImportPlan plan = before;
        change(plan);
        plan.guessFormats();
        return plan;
    };
    try {
        if (std::optional<ImportPlan> plan = waitFor(this, tr("Listening to the channels…"), changed))
            m_plan = std::move(*plan);
        refresh();
    } catch (const Error& error) {
        refresh();
        m_summary->setText(sentence(error.text()));
    }
}

void ImportSheet::setFormat(const Row& row, const Format& format)
{
    m_lastChosen = row.channel;
    m_plan.setFormat(*m_plan.groupOf(row.channel), Format(format), m_sameForAll->isChecked());
    refresh();
}

void ImportSheet::askForCapsules(const Row& row)
{
    const ImportPlan::Group& group = m_plan.groups()[*m_plan.groupOf(row.channel)];
    if (CapsuleDialog dialog(static_cast<int>(group.channels.size()), group.format.capsules, this);
        dialog.exec() == QDialog::Accepted) {
        setFormat(row, Format::array(dialog.capsules()));
        m_add->setFocus();
    }
}

void ImportSheet::spreadFormat()
{
    if (!m_sameForAll->isChecked())
        return;
    const std::vector<ImportPlan::Group> groups = m_plan.groups();
    const int chosen = m_lastChosen ? m_plan.groupOf(*m_lastChosen).value_or(-1) : -1;
    // What is set later prevails.
    for (const bool sure : {false, true})
        for (int group = static_cast<int>(groups.size()) - 1; group >= 0; --group)
            if (groups[group].guess->sure == sure)
                m_plan.setFormat(group, groups[group].format, true);
    if (chosen >= 0)
        m_plan.setFormat(chosen, groups[chosen].format, true);
    refresh();
}

void ImportSheet::refresh()
{
    for (const Row& row : m_rows) {
        const std::optional<int> index = m_plan.groupOf(row.channel);
        const ImportPlan::Group* group = index ? &m_plan.groups()[*index] : nullptr;
        const bool isFirst = group != nullptr && group->channels.front() == row.channel;
        showOwner(row, index);
        if (isFirst)
            showFormat(row, *group);
        row.format->setVisible(isFirst);
        row.note->setVisible(isFirst);
        row.capsules->setVisible(group != nullptr && group->format.kind == Format::Kind::Array &&
                                 group->channels.at(1) == row.channel);
    }
    showSummary();
}

void ImportSheet::showOwner(const Row& row, std::optional<int> group) const
{
    const int count = static_cast<int>(m_plan.groups().size());
    row.owner->clear();
    for (int other = 0; other < count; ++other)
        if (m_plan.mayJoin(row.channel, m_plan.groups()[other]))
            row.owner->addItem(tr("Microphone %1").arg(other + 1), other);
    if (!group || m_plan.groups()[*group].channels.size() > 1)
        row.owner->addItem(tr("A new microphone"), count);
    row.owner->addItem(tr("Not used"), unusedChannel);
    row.owner->setCurrentIndex(row.owner->findData(group.value_or(unusedChannel)));
    row.thumbnail->setColor(!group ? theme::line : *group % 2 == 0 ? theme::beam : theme::speaker);
}

void ImportSheet::showFormat(const Row& row, const ImportPlan::Group& group) const
{
    row.format->clear();
    for (const Format& format : m_plan.formatsOf(group)) {
        row.format->addItem(format.isBed() ? tr("Directional, mono") : translated(format.label()));
        if (format.kind == group.format.kind)
            row.format->setCurrentIndex(row.format->count() - 1);
    }
    QString note = group.guess->reason.empty() ? QString() : sentence(group.guess->reason);
    bool warns = true;
    if (row.format->count() == 0) {
        note = tr("No microphone has this many channels.");
    } else if (group.format.isUnfinished()) {
        note = tr("Unfinished: it takes no part until you say where its capsules are.");
    } else if (group.format.kind != group.guess->format.kind) {
        note = group.guess->sure ? tr("It sounds like %1.").arg(translated(group.guess->format.label())) : QString();
    } else if (!group.guess->sure) {
        note = tr("Not sure. %1").arg(note);
    } else {
        warns = false;
    }
    row.note->setText(note);
    row.note->setStyleSheet("color: " + (warns ? theme::point : theme::dimText).name());
}

void ImportSheet::showSummary()
{
    const std::vector<ImportPlan::Group>& groups = m_plan.groups();
    m_summary->setText(groups.empty()       ? tr("No channel is used.")
                       : groups.size() == 1 ? tr("One microphone. A spot needs two or more.")
                                            : tr("%1 microphones.").arg(groups.size()));
    m_add->setEnabled(!groups.empty() && std::ranges::none_of(groups, [&](const ImportPlan::Group& group) {
        return m_plan.formatsOf(group).empty();
    }));
}

} // namespace periphon::ui
