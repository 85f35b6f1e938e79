#include "ui/export/AdvancedRows.h"

#include "io/audio/metadata/WrittenOrder.h"
#include "ui/export/SideBySide.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <QLabel>

namespace periphon::ui {

using namespace scene;
using namespace io;
using namespace engine;

AdvancedRows::AdvancedRows(int sceneRate, QFormLayout& form, RememberedChoices& choices) : QObject(&form), m_form(form)
{
    m_fold->setObjectName("disclosure");
    m_fold->setText(tr("Advanced"));
    m_fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_fold->setCheckable(true);
    m_rate->addItem(tr("The scene's: %1 Hz").arg(sceneRate), "scene");
    for (const int rate : {44'100, 48'000, 88'200, 96'000, 192'000})
        m_rate->addItem(tr("%1 Hz").arg(rate), QString::number(rate));
    for (const char* order : {"wav", "smpte", "film", "dts"}) // as in Encoding::Order; fitTo() gives them their texts
        m_order->addItem(QString(), order);
    m_order->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_order->setToolTip(tr("A file in another order than WAV's has no channel mask, and names its channels in iXML."));
    m_surrounds->addItem(tr("As in the recording"), "input");
    m_surrounds->addItem(tr("Back pair"), "back");
    m_surrounds->addItem(tr("Side pair"), "side");
    m_surrounds->setToolTip(tr("What the channel mask calls the surrounds. The sound is the same."));
    m_metadata->setChecked(true);
    m_metadata->setToolTip(tr("Description, date, scene, take, title, artist and the like come from the first "
                              "recording, and markers from all."));
    choices.add(m_rate, "rate");
    choices.add(m_order, "order");
    choices.add(m_surrounds, "surrounds");
    choices.add(m_separate, "separate");
    choices.add(m_metadata, "metadata");

    form.addRow(m_fold);
    form.addRow(tr("Sample rate"), m_rate);
    form.addRow(tr("Channel order"), m_order);
    form.addRow(tr("Surrounds"), m_surrounds);
    m_checks = sideBySide({m_separate, m_metadata});
    form.addRow(new QLabel, m_checks);
    // The column of labels keeps its width when the fold opens.
    form.itemAt(0, QFormLayout::LabelRole)
        ->widget()
        ->setMinimumWidth(
            std::max(form.labelForField(m_rate)->sizeHint().width(), form.labelForField(m_order)->sizeHint().width()));
    setOpen(false);

    connect(m_fold, &QToolButton::toggled, this, &AdvancedRows::setOpen);
    connect(&choices, &RememberedChoices::recalled, this, [this, &choices] {
        for (const QWidget* control : QList<QWidget*>{m_rate, m_order, m_surrounds, m_separate, m_metadata})
            if (!choices.isAtDefault(control))
                m_fold->setChecked(true);
    });
}

void AdvancedRows::setOpen(bool open)
{
    m_fold->setIcon(theme::icon(open ? "expanded" : "collapsed"));
    m_form.setRowVisible(m_rate, open);
    m_form.setRowVisible(m_order, open && m_order->isEnabled());
    m_form.setRowVisible(m_surrounds, open && m_surrounds->isEnabled());
    m_form.setRowVisible(m_checks, open && !m_isForFilm);
}

void AdvancedRows::fitTo(const Format& format, const QString& suffix)
{
    const space::Layout& layout = format.layout;
    const bool isSurround = format.kind == Format::Kind::Speakers && layout.size() > 2 && !m_separate->isChecked();
    m_isForFilm = isFilmName(toPath("mix" + suffix));
    const QStringList names{"WAV", "SMPTE", tr("Film"), "DTS"};
    bool isInWavOrder = true;
    for (int index = 0; index < m_order->count(); ++index) {
        const auto channels = channelsInOrder(layout, static_cast<Encoding::Order>(index));
        QStringList labels;
        for (const int channel : channels.value_or(std::vector<int>()))
            labels << speakerName(layout, channel);
        m_order->setItemText(index,
                             tr("%1: %2").arg(names[index], channels ? labels.join(' ') : tr("not for this layout")));
        if (index == m_order->currentIndex())
            isInWavOrder = channels && std::ranges::is_sorted(*channels);
    }
    m_rate->setEnabled(suffix != ".opus");
    m_order->setEnabled(isSurround && suffix == ".wav");
    m_surrounds->setEnabled(isSurround && hasChoiceOfSurrounds(layout) &&
                            (suffix == ".flac" || (suffix == ".wav" && isInWavOrder)));
    setOpen(m_fold->isChecked());
}

void AdvancedRows::applyTo(Delivery& delivery) const
{
    if (m_rate->isEnabled() && m_rate->currentIndex() > 0)
        delivery.rate = m_rate->currentData().toInt();
    if (m_order->isEnabled())
        delivery.encoding.order = static_cast<Encoding::Order>(m_order->currentIndex());
    if (m_surrounds->isEnabled() && m_surrounds->currentIndex() > 0)
        delivery.encoding.surrounds = static_cast<Encoding::Surrounds>(m_surrounds->currentIndex() - 1);
    delivery.separateChannels = m_separate->isChecked() && !m_isForFilm;
    delivery.keepsMetadata = m_metadata->isChecked();
}

} // namespace periphon::ui
