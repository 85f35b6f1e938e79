#pragma once

#include "ui/export/RememberedChoices.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QToolButton>

namespace periphon::ui {

/// The export dialog's rarer choices, under a fold. It opens by itself if a remembered one is not at its default.
class AdvancedRows : public QObject {
    Q_OBJECT

public:
    AdvancedRows(int sceneRate, QFormLayout& form, RememberedChoices& choices);

    /// Leaves only those choices that such a file has.
    void fitTo(const scene::Format& format, const QString& suffix);
    void applyTo(engine::Delivery& delivery) const;

private:
    void setOpen(bool open);

    QFormLayout& m_form;
    QToolButton* m_fold = new QToolButton;
    QComboBox* m_rate = new QComboBox;
    QComboBox* m_order = new QComboBox;
    QComboBox* m_surrounds = new QComboBox;
    QCheckBox* m_separate = new QCheckBox(tr("A file for each channel"));
    QCheckBox* m_metadata = new QCheckBox(tr("Keep tags and markers"));
    QLayout* m_checks = nullptr;
    bool m_isForFilm = false; // which is one file, and keeps its own tags
};

} // namespace periphon::ui
