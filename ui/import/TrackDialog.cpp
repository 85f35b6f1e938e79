#include "ui/import/TrackDialog.h"

#include "io/audio/film/SoundTracks.h"
#include "ui/support/Strings.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QVBoxLayout>

namespace periphon::ui {

using namespace scene;
using namespace io;

QStringList trackLabels(const Recording& recording)
{
    QStringList labels;
    for (const SoundTrack& track : recording.tracks)
        labels << QString::number(labels.size() + 1) + "  ·  " + translated(describeTrack(track)).simplified();
    return labels;
}

bool TrackDialog::isNeededFor(const std::vector<SoundTrack>& tracks)
{
    return wholeTracks(tracks).size() > 1;
}

TrackDialog::TrackDialog(const std::filesystem::path& film, const std::vector<SoundTrack>& tracks, QWidget* parent)
    : QDialog(parent)
{
    setWindowTitle(tr("Which track of sound?"));
    auto* question = new QLabel(tr("“%1” has several tracks of sound. You can choose another later in the inspector.")
                                    .arg(toQt(film.filename())));
    question->setTextFormat(Qt::PlainText);
    question->setWordWrap(true);

    m_list->setObjectName("tracks");
    m_list->setAccessibleName(tr("Track"));
    m_list->setHeaderLabels({tr("Track"), tr("Language"), tr("Title"), tr("Codec"), tr("Layout")});
    m_list->setAllColumnsShowFocus(true);
    m_list->setExpandsOnDoubleClick(false);
    m_list->setRootIsDecorated(!tracks.back().monoTracks.empty());
    for (const int track : wholeTracks(tracks))
        addRow(tracks, track, nullptr);
    constexpr int titleColumn = 2;
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->header()->setSectionResizeMode(titleColumn, QHeaderView::Stretch);
    m_list->setMinimumWidth(80 * fontMetrics().averageCharWidth());
    connect(m_list, &QTreeWidget::itemDoubleClicked, this, &QDialog::accept);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addWidget(question);
    column->addWidget(m_list, 1);
    column->addWidget(buttons);
    m_list->setFocus();
}

int TrackDialog::track() const
{
    return m_list->currentItem()->data(0, Qt::UserRole).toInt();
}

/// A bed's mono tracks are folded away under it.
void TrackDialog::addRow(const std::vector<SoundTrack>& tracks, int track, QTreeWidgetItem* bed)
{
    const SoundTrack& sound = tracks[track];
    const QString title =
        sound.monoTracks.empty()
            ? QString::fromStdString(sound.title).simplified()
            : tr("Tracks %1 to %2 together").arg(sound.monoTracks.front() + 1).arg(sound.monoTracks.back() + 1);
    auto* row = new QTreeWidgetItem({QString::number(track + 1), QString::fromStdString(sound.language).simplified(),
                                     title, QString::fromStdString(sound.codec), translated(describeLayout(sound))});
    row->setData(0, Qt::UserRole, track);
    if (bed != nullptr)
        bed->addChild(row);
    else
        m_list->addTopLevelItem(row);
    if (sound.isMain || m_list->currentItem() == nullptr)
        m_list->setCurrentItem(row);
    for (const int channel : sound.monoTracks)
        addRow(tracks, channel, row);
}

} // namespace periphon::ui
