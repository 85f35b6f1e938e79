#pragma once

#include "ui/document/Measurements.h"
#include "ui/export/DeliveryRows.h"
#include "ui/export/ExportOrder.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace periphon::ui {

/// Asks what to export. While the user chooses, it says which files would be written, or why none can be.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `suggestedName` is a folder and a name without a suffix. Without `options`, it starts as the last export was.
    ExportDialog(scene::Scene scene, io::Path suggestedName, const std::optional<ExportOptions>& options,
                 const Measurements& measurements, QWidget* parent);

    ExportOrder order() const;
    void accept() override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void addContentRows(QFormLayout& form);
    void addFileRows(QFormLayout& form);
    void followContent();
    void followChoices();
    void chooseFormatForContent();
    /// What follows the suggested name, so that it is never that of the recording.
    QString nameEnding() const;
    void updateFileAndSummary();
    ExportContent content() const { return static_cast<ExportContent>(m_content->currentData().toInt()); }
    const scene::Format& format() const { return m_formats[m_format->currentIndex()]; }
    /// The file's name as it is typed, without the suffix of a file type.
    QString typedBaseName() const;
    /// Warnings about what the export will leave out or spoil.
    QStringList omissions() const;
    QString typedSuffix() const;

    const Measurements& m_measurements;
    scene::Scene m_scene;
    io::Path m_suggestedName;
    QVariantMap m_suggestedForMix;
    std::vector<scene::Format> m_formats;
    QComboBox* m_content = new QComboBox;
    QComboBox* m_faders = new QComboBox;
    QComboBox* m_format = new QComboBox;
    RememberedChoices* m_choices = new RememberedChoices(this);
    Measuring* m_measuring = nullptr;
    DeliveryRows* m_delivery = nullptr;
    QLineEdit* m_file = new QLineEdit;
    QLabel* m_summary = new QLabel;
    QPushButton* m_start = new QPushButton(tr("Export"));
    bool m_userNamedFile = false;
};

} // namespace periphon::ui
