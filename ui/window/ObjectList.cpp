#include "ui/window/ObjectList.h"

#include "scene/edits/GroupEdits.h"
#include "ui/support/Actions.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QStyledItemDelegate>

namespace periphon::ui {

using namespace space;
using namespace scene;

namespace {

/// Draws a cell's Qt::UserRole as a lettered switch.
class ToggleDelegate : public QStyledItemDelegate {
public:
    ToggleDelegate(QString letter, const QColor& color, QObject* parent)
        : QStyledItemDelegate(parent), m_letter(std::move(letter)), m_color(color)
    {
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::paint(painter, option, index);
        const QVariant state = index.data(Qt::UserRole);
        if (!state.isValid())
            return;
        const QRect box = option.rect.adjusted(1, 3, -3, -3);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(state.toBool() ? m_color : theme::control);
        painter->drawRoundedRect(box, 3, 3);
        painter->setPen(state.toBool() ? theme::canvas : theme::dimText);
        painter->drawText(box, Qt::AlignCenter, m_letter);
        painter->restore();
    }

private:
    QString m_letter;
    QColor m_color;
};

} // namespace

ObjectList::ObjectList(Document& document) : m_document(document)
{
    setAccessibleName(tr("Objects"));
    setColumnCount(3);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setSelectionMode(ExtendedSelection);
    setMinimumWidth(160);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(20);
    header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
    setColumnWidth(MuteColumn, 24);
    setColumnWidth(SoloColumn, 24);
    setItemDelegateForColumn(MuteColumn, new ToggleDelegate(tr("M", "mute"), theme::alarm, this));
    setItemDelegateForColumn(SoloColumn, new ToggleDelegate(tr("S", "solo"), theme::point, this));

    connect(&document, &Document::changed, this, [this](const SceneChange& change) {
        using Aspect = SceneChange::Aspect;
        if (change.speakers || change.monitoring || change.settings ||
            change.affectsAny({Aspect::Name, Aspect::Kind, Aspect::Listening, Aspect::Media}))
            follow();
    });
    connect(&document, &Document::selectionChanged, this, &ObjectList::follow);
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        Selections selections;
        for (QTreeWidgetItem* item : selectedItems())
            selections.push_back(m_entries[indexOfTopLevelItem(item)].selection);
        m_document.selectAll(selections);
    });
    follow();
}

QTreeWidgetItem* ObjectList::itemFor(const Selection& selection) const
{
    const auto entry = std::ranges::find(m_entries, selection, &Entry::selection);
    return selection == Selection{} ? nullptr : topLevelItem(static_cast<int>(entry - m_entries.begin()));
}

std::vector<ObjectList::Entry> ObjectList::entries() const
{
    using enum Selection::Kind;
    const Scene& scene = m_document.scene();
    std::vector<Entry> list;
    // In the order of the alternatives of Source::content.
    const std::array headings{tr("Sources"), tr("Beams"), tr("Spots")};
    for (std::size_t section = 0; section < headings.size(); ++section) {
        const auto isInSection = [section](const auto& source) { return source.content.index() == section; };
        if (std::ranges::any_of(scene.sources, isInSection))
            list.push_back({{}, headings[section]});
        for (const auto& source : scene.sources)
            if (isInSection(source))
                list.push_back({{Source, source.id},
                                QString::fromStdString(source.name),
                                source.takesPart() ? theme::iconOf(source.kind()) : theme::icon("close", theme::alarm),
                                source.takesPart() && (source.microphone() != nullptr || scene.isAudible(source))});
    }
    list.push_back({{}, tr("Space")});
    list.push_back({{Listener}, tr("Listener"), theme::icon("listener")});
    const bool room = scene.resolved().room.enabled;
    list.push_back({{Room}, room ? tr("Room") : tr("Room (off)"), theme::icon("room", theme::room), room});
    list.push_back({{Output}, tr("Output"), theme::icon("output")});
    list.push_back({{}, tr("Loudspeakers")});
    for (int channel = 0; channel < scene.speakers.size(); ++channel)
        list.push_back({{Speaker, channel},
                        scene.speakers[channel].label.empty()
                            ? QString::number(channel + 1)
                            : QString("%1  %2").arg(channel + 1).arg(speakerName(scene.speakers, channel)),
                        theme::icon("speaker", theme::speaker),
                        scene.isSpeakerAudible(channel)});
    return list;
}

void ObjectList::follow()
{
    const QSignalBlocker quiet(this);
    m_entries = entries();
    while (topLevelItemCount() > std::ssize(m_entries))
        delete takeTopLevelItem(topLevelItemCount() - 1);
    for (int row = 0; row < std::ssize(m_entries); ++row) {
        const Entry& entry = m_entries[row];
        QTreeWidgetItem* item = row < topLevelItemCount() ? topLevelItem(row) : new QTreeWidgetItem(this);
        const bool heading = entry.selection == Selection{};
        QFont weighted = font();
        weighted.setWeight(heading ? QFont::DemiBold : QFont::Normal);
        item->setFlags(heading ? Qt::NoItemFlags : Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        item->setText(NameColumn, entry.name);
        item->setToolTip(NameColumn, plainTip(entry.name));
        item->setFont(NameColumn, weighted);
        if (item->icon(NameColumn).cacheKey() != entry.icon.cacheKey())
            item->setData(NameColumn, Qt::DecorationRole, heading ? QVariant() : entry.icon);
        item->setForeground(NameColumn, entry.audible && !heading ? theme::text : theme::dimText);
        const std::optional<bool> muted = stateOf(m_document.scene(), entry.selection, Listening::Mute);
        const std::optional<bool> solo = stateOf(m_document.scene(), entry.selection, Listening::Solo);
        if (const bool selected = m_document.isSelected(entry.selection); item->isSelected() != selected)
            item->setSelected(selected);
        item->setData(MuteColumn, Qt::UserRole, muted ? QVariant(*muted) : QVariant());
        item->setData(SoloColumn, Qt::UserRole, solo ? QVariant(*solo) : QVariant());
        const bool isSpeaker = entry.selection.kind == Selection::Kind::Speaker;
        item->setToolTip(MuteColumn, !muted      ? QString()
                                     : isSpeaker ? tr("Mute while listening; exports have every channel (M)")
                                                 : tr("Mute (M)"));
        item->setToolTip(SoloColumn, !solo       ? QString()
                                     : isSpeaker ? tr("Solo while listening; exports have every channel (S)")
                                                 : tr("Solo (S)"));
    }
    if (QTreeWidgetItem* last = itemFor(m_document.selection());
        last != nullptr && (currentItem() == nullptr || !currentItem()->isSelected()))
        setCurrentItem(last, NameColumn, QItemSelectionModel::NoUpdate);
}

void ObjectList::mousePressEvent(QMouseEvent* event)
{
    const QModelIndex index = indexAt(event->pos());
    if (event->button() != Qt::LeftButton || !index.data(Qt::UserRole).isValid())
        return QTreeWidget::mousePressEvent(event);
    const bool mute = index.column() == MuteColumn;
    m_document.edit(mute ? tr("Mute") : tr("Solo"), [&](Scene& scene) {
        toggleAll(scene, {m_entries[index.row()].selection}, mute ? Listening::Mute : Listening::Solo);
    });
}

void ObjectList::contextMenuEvent(QContextMenuEvent* event)
{
    QMenu* menu = contextMenu(this);
    emit menuOpening(menu);
    menu->popup(event->globalPos());
}

} // namespace periphon::ui
