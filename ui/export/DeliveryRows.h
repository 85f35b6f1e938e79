#pragma once

#include "ui/export/AdvancedRows.h"
#include "ui/export/FilmRows.h"
#include "ui/export/LoudnessRows.h"
#include "ui/export/Measuring.h"

namespace periphon::ui {

/// The export dialog's controls for how the files are written.
class DeliveryRows : public QObject {
    Q_OBJECT

public:
    DeliveryRows(const scene::Scene& scene, QFormLayout& form, RememberedChoices& choices, Measuring& measuring);

    /// Leaves only those choices that the format and the chosen file type have. Call it after any change.
    void fitTo(const scene::Format& format);
    engine::Delivery delivery() const;
    /// The suffix of the chosen file type, such as ".wav".
    QString suffix() const { return m_type->currentData().toString(); }
    /// Those of all file types that are offered.
    QStringList suffixes() const;
    /// Chooses the file type that has this suffix, if one does.
    void chooseTypeOf(const QString& suffix);

private:
    std::optional<scene::TimeRange> m_loop;
    QComboBox* m_range = new QComboBox;
    QComboBox* m_type = new QComboBox;
    QComboBox* m_depth = new QComboBox;
    QCheckBox* m_dither = new QCheckBox(tr("Dither"));
    FilmRows* m_film = nullptr;
    LoudnessRows* m_loudness = nullptr;
    AdvancedRows* m_advanced = nullptr;
};

} // namespace periphon::ui
