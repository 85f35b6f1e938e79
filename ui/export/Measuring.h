#pragma once

#include "ui/export/ExportOrder.h"
#include "ui/support/Worker.h"

#include <QLabel>
#include <QPushButton>
#include <QTimer>

namespace periphon::ui {

/// The figures that matter most, in one line.
QString loudnessLine(const engine::Loudness& loudness);

/// The export dialog's Measure button: it renders in the background as the export would, and writes nothing.
class Measuring : public QObject {
    Q_OBJECT

public:
    /// `order` may throw an Error. The caller places the two widgets.
    Measuring(std::function<ExportOrder()> order, QObject* parent);

    QPushButton* button() const { return m_button; }
    QLabel* readout() const { return m_readout; }
    /// Stops, and takes away figures that no longer hold.
    void forget();

signals:
    void readoutChanged(bool hasText);

private:
    void start();
    void report();
    void show(const QString& text);

    std::function<ExportOrder()> m_order;
    QPushButton* m_button = new QPushButton(tr("Measure"));
    QLabel* m_readout = new QLabel;
    std::shared_ptr<engine::ExportReport> m_report; // only the worker may touch it while it runs
    QTimer m_poll;
    Worker m_worker;
};

} // namespace periphon::ui
