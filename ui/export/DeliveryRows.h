#pragma once

#include "engine/offline/Export.h"
#include "ui/widgets/NumberBox.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>

namespace periphon::ui {

/// The export dialog's controls for how the files are written. They start as the last export left them.
class DeliveryRows : public QObject {
    Q_OBJECT

public:
    DeliveryRows(const scene::Scene& scene, QFormLayout& form);

    engine::Delivery delivery() const;
    /// The suffix of the chosen file type, such as ".wav".
    QString suffix() const { return m_type->currentData().toString(); }
    /// Chooses the file type that has this suffix, if one does.
    void chooseTypeOf(const QString& suffix);
    /// Keeps the choices for the next export.
    void remember() const;

signals:
    void changed();

private:
    void updateControls();

    std::optional<scene::TimeRange> m_loop;
    QComboBox* m_type = new QComboBox;
    QComboBox* m_depth = new QComboBox;
    QComboBox* m_rate = new QComboBox;
    QComboBox* m_range = new QComboBox;
    QCheckBox* m_dither = new QCheckBox(tr("Dither"));
    QCheckBox* m_separate = new QCheckBox(tr("A file for each channel"));
    QCheckBox* m_normalize = new QCheckBox(tr("Normalise to"));
    QCheckBox* m_limit = new QCheckBox(tr("Limit peaks to −1 dB"));
    NumberBox* m_lufs = new NumberBox(-70, 0, 1, "LUFS");
};

} // namespace periphon::ui
