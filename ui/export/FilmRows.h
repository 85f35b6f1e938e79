#pragma once

#include "ui/export/RememberedChoices.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>

namespace periphon::ui {

/// The export dialog's choices for a mix that goes back into its film.
class FilmRows : public QObject {
    Q_OBJECT

public:
    FilmRows(QFormLayout& form, RememberedChoices& choices);

    /// Shows them if the suffix is a film's.
    void fitTo(const scene::Format& format, const QString& suffix);
    io::FilmOutput film() const;

private:
    QFormLayout& m_form;
    QComboBox* m_codec = new QComboBox;
    QCheckBox* m_keepsSound = new QCheckBox(tr("Keep the original sound"));
    QLayout* m_row = nullptr;
};

} // namespace periphon::ui
