#include "ui/export/LoudnessRows.h"

#include "ui/export/SideBySide.h"

#include <QLabel>

namespace periphon::ui {

using namespace engine;

namespace {

/// In the combo box, the standards stand between these two.
constexpr int unchangedLoudness = 0;
constexpr int customLoudness = loudnessStandards.size() + 1;

} // namespace

LoudnessRows::LoudnessRows(QFormLayout& form, RememberedChoices& choices, QWidget* beside)
    : QObject(&form), m_form(form)
{
    m_standard->setObjectName("standard");
    m_standard->setAccessibleName(tr("Loudness"));
    m_standard->addItem(tr("As it is"));
    for (const LoudnessStandard& standard : loudnessStandards)
        m_standard->addItem(standard.title);
    m_standard->addItem(tr("Custom"));
    m_anchor->addItem(tr("of the whole programme"), "programme");
    m_anchor->addItem(tr("of the dialogue"), "dialogue");
    m_anchor->setAccessibleName(tr("What is to have that loudness"));
    m_normalize->setToolTip(tr("The integrated loudness. Stems get the gain that their mix needs."));
    m_limit->setToolTip(tr("The true peak, which lies between the samples."));
    m_lufs->setValue(loudnessStandards.front().lufs);
    m_ceiling->setValue(Delivery().ceilingDb);
    const int labelWidth = std::max(m_normalize->sizeHint().width(), m_limit->sizeHint().width()) + 8;
    const int numberWidth = std::max(m_lufs->sizeHint().width(), m_ceiling->sizeHint().width());
    for (const auto& [check, number] : {std::pair{m_normalize, m_lufs}, {m_limit, m_ceiling}}) {
        check->setMinimumWidth(labelWidth);
        number->setMinimumWidth(numberWidth);
        number->setAccessibleName(check->text());
    }
    choices.add(m_normalize, "normalize");
    choices.add(m_lufs, "lufs");
    choices.add(m_anchor, "anchor");
    choices.add(m_limit, "limit");
    choices.add(m_ceiling, "ceiling");

    form.addRow(tr("Loudness"), sideBySide({m_standard, beside}));
    m_figureRows = {sideBySide({m_normalize, m_lufs, m_anchor}), sideBySide({m_limit, m_ceiling})};
    for (QLayout* row : m_figureRows)
        form.addRow(new QLabel, row);

    connect(m_standard, &QComboBox::activated, this, &LoudnessRows::chooseStandard);
    connect(&choices, &RememberedChoices::changed, this,
            [this] { followFigures(m_standard->currentIndex() == customLoudness); });
    connect(&choices, &RememberedChoices::recalled, this, [this] { followFigures(false); });
}

void LoudnessRows::chooseStandard(int index)
{
    if (index != customLoudness) {
        m_normalize->setChecked(index != unchangedLoudness);
        m_limit->setChecked(index != unchangedLoudness);
    }
    if (index != customLoudness && index != unchangedLoudness) {
        const LoudnessStandard& standard = loudnessStandards[index - 1];
        m_lufs->setValue(standard.lufs);
        m_anchor->setCurrentIndex(static_cast<int>(standard.anchor));
        m_ceiling->setValue(standard.ceilingDb);
    }
    m_standard->setCurrentIndex(index);
    updateControls();
}

void LoudnessRows::followFigures(bool staysCustom)
{
    Delivery chosen;
    applyTo(chosen);
    int index = chosen.lufs || chosen.limit || staysCustom ? customLoudness : unchangedLoudness;
    for (int place = 1; const LoudnessStandard& standard : loudnessStandards) {
        if (chosen.lufs == standard.lufs && chosen.anchor == standard.anchor && chosen.limit &&
            chosen.ceilingDb == standard.ceilingDb)
            index = place;
        ++place;
    }
    m_standard->setCurrentIndex(index);
    updateControls();
}

void LoudnessRows::updateControls()
{
    for (QLayout* row : m_figureRows)
        m_form.setRowVisible(row, m_standard->currentIndex() != unchangedLoudness);
    m_lufs->setEnabled(m_normalize->isChecked());
    m_anchor->setEnabled(m_normalize->isChecked());
    m_ceiling->setEnabled(m_limit->isChecked());
}

void LoudnessRows::applyTo(Delivery& delivery) const
{
    if (m_normalize->isChecked()) {
        delivery.lufs = m_lufs->value();
        delivery.anchor = static_cast<Anchor>(m_anchor->currentIndex());
    }
    delivery.limit = m_limit->isChecked();
    if (delivery.limit)
        delivery.ceilingDb = m_ceiling->value();
}

} // namespace periphon::ui
