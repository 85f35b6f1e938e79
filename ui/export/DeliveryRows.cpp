#include "ui/export/DeliveryRows.h"

#include "ui/support/Preferences.h"
#include "ui/support/Strings.h"

namespace periphon::ui {

using namespace scene;
using namespace io;
using namespace engine;

namespace {

constexpr double ebuR128Lufs = -23;

QHBoxLayout* sideBySide(const QList<QWidget*>& parts)
{
    auto* row = new QHBoxLayout;
    row->setSpacing(10);
    for (QWidget* part : parts)
        row->addWidget(part, qobject_cast<QComboBox*>(part) != nullptr ? 1 : 0);
    return row;
}

} // namespace

DeliveryRows::DeliveryRows(const Scene& scene, QFormLayout& form) : QObject(&form), m_loop(scene.loop)
{
    m_type->addItem("WAV", ".wav");
    m_type->addItem("FLAC", ".flac");
    m_type->addItem("Ogg Opus", ".opus");
    m_depth->addItem(tr("32-bit float"), "float");
    m_depth->addItem(tr("24-bit"), "24");
    m_depth->addItem(tr("16-bit"), "16");
    m_rate->addItem(tr("The scene's: %1 Hz").arg(scene.rate()), "scene");
    for (const int rate : {44'100, 48'000, 88'200, 96'000, 192'000})
        m_rate->addItem(tr("%1 Hz").arg(rate), QString::number(rate));
    m_range->addItem(tr("The whole scene"), "whole");
    if (m_loop)
        m_range->addItem(tr("The loop range, %1 to %2").arg(clockText(m_loop->start), clockText(m_loop->end)), "loop");
    m_range->setEnabled(m_loop.has_value());
    m_depth->setAccessibleName(tr("Bit depth"));
    m_type->setAccessibleName(tr("File type"));
    m_dither->setToolTip(tr("A faint noise that keeps the rounding to integers from distorting."));
    m_normalize->setToolTip(tr("The integrated loudness. Stems get the gain that their mix needs."));
    m_lufs->setAccessibleName(m_normalize->text());
    m_lufs->setToolTip(tr("EBU R 128 asks for −23 LUFS, and ATSC A/85 for −24."));

    const Preferences preferences;
    for (const auto& [box, name] :
         {std::pair{m_type, "type"}, {m_depth, "bits"}, {m_rate, "rate"}, {m_range, "range"}}) {
        box->setObjectName(name);
        box->setCurrentIndex(std::max(0, box->findData(preferences.value("export/" + box->objectName()))));
        connect(box, &QComboBox::currentIndexChanged, this, &DeliveryRows::updateControls);
    }
    for (const auto& [box, name] :
         {std::pair{m_dither, "dither"}, {m_separate, "separate"}, {m_normalize, "normalize"}, {m_limit, "limit"}}) {
        box->setObjectName(name);
        box->setChecked(preferences.value("export/" + box->objectName(), box == m_dither).toBool());
        connect(box, &QCheckBox::toggled, this, &DeliveryRows::updateControls);
    }
    m_lufs->setObjectName("lufs");
    m_lufs->setValue(preferences.value("export/lufs", ebuR128Lufs).toDouble());

    form.addRow(tr("Range"), m_range);
    form.addRow(tr("File type"), sideBySide({m_type, m_depth, m_dither}));
    form.addRow(tr("Sample rate"), sideBySide({m_rate, m_separate}));
    form.addRow(tr("Loudness"), sideBySide({m_normalize, m_lufs, m_limit}));
    m_rate->setAccessibleName(tr("Sample rate"));
    updateControls();
}

void DeliveryRows::updateControls()
{
    const bool opus = suffix() == ".opus";
    // The depths are listed in the order of Encoding::Depth. The first is float, which FLAC cannot hold.
    if (suffix() == ".flac" && m_depth->currentIndex() == 0)
        m_depth->setCurrentIndex(1);
    m_depth->setEnabled(!opus);
    m_rate->setEnabled(!opus);
    m_dither->setEnabled(!opus && m_depth->currentIndex() > 0);
    m_lufs->setEnabled(m_normalize->isChecked());
    emit changed();
}

void DeliveryRows::chooseTypeOf(const QString& suffix)
{
    const int index = m_type->findData(suffix == ".ogg" ? ".opus" : suffix == ".amb" ? ".wav" : suffix);
    if (index >= 0)
        m_type->setCurrentIndex(index);
}

Delivery DeliveryRows::delivery() const
{
    Delivery delivery{.separateChannels = m_separate->isChecked(), .limit = m_limit->isChecked(), .measure = true};
    if (m_depth->isEnabled())
        delivery.encoding = {static_cast<Encoding::Depth>(m_depth->currentIndex()), m_dither->isChecked()};
    if (m_rate->isEnabled() && m_rate->currentIndex() > 0)
        delivery.rate = m_rate->currentData().toInt();
    if (m_range->currentIndex() > 0)
        delivery.range = m_loop;
    if (m_normalize->isChecked())
        delivery.lufs = m_lufs->value();
    return delivery;
}

void DeliveryRows::remember() const
{
    Preferences preferences;
    for (const QComboBox* box : {m_type, m_depth, m_rate, m_range})
        preferences.setValue("export/" + box->objectName(), box->currentData());
    for (const QCheckBox* box : {m_dither, m_separate, m_normalize, m_limit})
        preferences.setValue("export/" + box->objectName(), box->isChecked());
    preferences.setValue("export/lufs", m_lufs->value());
}

} // namespace periphon::ui
