#pragma once

#include "ui/export/DeliveryRows.h"
#include "ui/export/ExportOrder.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace periphon::ui {

/// It says which files would be written, or why none can be, while the user chooses.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// `suggestion` is a folder and a name without a suffix.
    ExportDialog(scene::Scene scene, io::Path suggestion, const std::optional<ExportOptions>& wish, QWidget* parent);

    ExportOrder order() const;
    void accept() override;

private:
    void addContentRows(QFormLayout& form);
    void addFileRows(QFormLayout& form);
    void chooseFormatForContent();
    void follow();
    ExportContent content() const { return static_cast<ExportContent>(m_content->currentData().toInt()); }
    const scene::Format& format() const { return m_formats[m_format->currentIndex()]; }
    /// As it is typed, less the suffix of a file type.
    QString stem() const;
    QStringList omissions() const;
    QString typedSuffix() const;

    scene::Scene m_scene;
    io::Path m_suggestion;
    std::vector<scene::Format> m_formats;
    QComboBox* m_content = new QComboBox;
    QComboBox* m_format = new QComboBox;
    DeliveryRows* m_delivery = nullptr;
    QLineEdit* m_file = new QLineEdit;
    QLabel* m_summary = new QLabel;
    QPushButton* m_start = new QPushButton(tr("Export"));
    bool m_named = false;
};

} // namespace periphon::ui
