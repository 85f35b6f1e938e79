#include "ui/export/DeliveryRows.h"

#include "engine/delivery/Remux.h"
#include "ui/export/SideBySide.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace scene;
using namespace io;
using namespace engine;

DeliveryRows::DeliveryRows(const Scene& scene, QFormLayout& form, RememberedChoices& choices, Measuring& measuring)
    : QObject(&form), m_loop(scene.loop)
{
    m_range->addItem(tr("The whole scene"), "whole");
    if (m_loop)
        m_range->addItem(tr("The loop range, %1 to %2").arg(clockText(m_loop->start), clockText(m_loop->end)), "loop");
    m_type->addItem("WAV", ".wav");
    m_type->addItem("FLAC", ".flac");
    m_type->addItem("Ogg Opus", ".opus");
    if (filmClipOf(scene) != nullptr)
        for (const QString suffix : {".mkv", ".mov", ".mp4"})
            m_type->addItem(tr("%1, with the picture").arg(suffix.mid(1).toUpper()), suffix);
    m_type->setAccessibleName(tr("File type"));
    m_depth->addItem(tr("32-bit float"), "float");
    m_depth->addItem(tr("24-bit"), "24");
    m_depth->addItem(tr("16-bit"), "16");
    m_depth->setAccessibleName(tr("Bit depth"));
    m_dither->setChecked(true);
    m_dither->setToolTip(tr("A faint noise that keeps the rounding to integers from distorting."));
    choices.add(m_range, "range");
    choices.add(m_type, "type");
    choices.add(m_depth, "bits");
    choices.add(m_dither, "dither");

    form.addRow(tr("Range"), m_range);
    form.setRowVisible(m_range, m_loop.has_value());
    form.addRow(tr("File type"), sideBySide({m_type, m_depth, m_dither}));
    m_film = new FilmRows(form, choices);
    m_loudness = new LoudnessRows(form, choices, measuring.button());
    form.addRow(QString(), measuring.readout());
    form.setRowVisible(measuring.readout(), false);
    connect(&measuring, &Measuring::readoutChanged, this,
            [&form, &measuring](bool hasText) { form.setRowVisible(measuring.readout(), hasText); });
    m_advanced = new AdvancedRows(scene.rate(), form, choices);
}

void DeliveryRows::fitTo(const Format& format)
{
    // The depths are listed in the order of Encoding::Depth. The first is float, which only WAV holds.
    const Path file = toPath("mix" + suffix());
    const bool hasOnlyIntegers = holdsIntegers(file, {.film = m_film->film()});
    if (hasOnlyIntegers && m_depth->currentIndex() == 0)
        m_depth->setCurrentIndex(1);
    const bool hasDepth = hasOnlyIntegers || suffix() == ".wav";
    m_depth->setVisible(hasDepth);
    m_dither->setVisible(hasDepth && m_depth->currentIndex() > 0);
    m_film->fitTo(format, suffix());
    m_advanced->fitTo(format, suffix());
}

QStringList DeliveryRows::suffixes() const
{
    QStringList all{".amb"};
    for (int index = 0; index < m_type->count(); ++index)
        all << m_type->itemData(index).toString();
    return all;
}

void DeliveryRows::chooseTypeOf(const QString& suffix)
{
    const int index = m_type->findData(suffix == ".ogg" ? ".opus" : suffix == ".amb" ? ".wav" : suffix);
    if (index >= 0)
        m_type->setCurrentIndex(index);
}

Delivery DeliveryRows::delivery() const
{
    Delivery delivery{.measure = true};
    if (!m_depth->isHidden())
        delivery.encoding = {static_cast<Encoding::Depth>(m_depth->currentIndex()), m_dither->isChecked()};
    if (m_range->currentIndex() > 0)
        delivery.range = m_loop;
    if (isFilmName(toPath("mix" + suffix())))
        delivery.encoding.film = m_film->film();
    m_loudness->applyTo(delivery);
    m_advanced->applyTo(delivery);
    return delivery;
}

} // namespace periphon::ui
