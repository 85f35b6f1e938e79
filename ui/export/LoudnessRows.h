#pragma once

#include "ui/export/RememberedChoices.h"
#include "ui/widgets/NumberBox.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>

namespace periphon::ui {

/// The export dialog's choice of a loudness standard, and under it the figures that the choice stands for.
class LoudnessRows : public QObject {
    Q_OBJECT

public:
    /// `beside` goes at the end of the first row.
    LoudnessRows(QFormLayout& form, RememberedChoices& choices, QWidget* beside);

    void applyTo(engine::Delivery& delivery) const;

private:
    void chooseStandard(int index);
    /// Names what the figures amount to. If `staysCustom`, they stay in sight when nothing is ticked.
    void followFigures(bool staysCustom);
    void updateControls();

    QFormLayout& m_form;
    QComboBox* m_standard = new QComboBox;
    QCheckBox* m_normalize = new QCheckBox(tr("Normalise to"));
    NumberBox* m_lufs = new NumberBox(-70, 0, 1, "LUFS");
    QComboBox* m_anchor = new QComboBox;
    QCheckBox* m_limit = new QCheckBox(tr("Limit peaks to"));
    NumberBox* m_ceiling = new NumberBox(engine::Delivery::lowestCeilingDb, 0, 1, "dBTP");
    QList<QLayout*> m_figureRows;
};

} // namespace periphon::ui
