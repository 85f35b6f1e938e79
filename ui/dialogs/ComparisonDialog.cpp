#include "ui/dialogs/ComparisonDialog.h"

#include "io/audio/Probe.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Theme.h"

#include <qcustomplot.h>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace io;
using namespace engine;

ComparisonDialog::ComparisonDialog(const Scene& scene, const Source& stream, const Path& original, QWidget* parent)
    : QDialog(parent), m_plot(new QCustomPlot)
{
    setWindowTitle(tr("The stream against its original"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(720, 420);
    m_summary->setObjectName("summary");
    m_summary->setTextFormat(Qt::PlainText);
    m_summary->setWordWrap(true);
    m_summary->setText(tr("Rendering both for headphones…"));
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_plot, 1);
    column->addWidget(m_summary);

    m_plot->setBackground(theme::canvas);
    auto ticks = QSharedPointer<QCPAxisTickerText>::create();
    for (int hz = 125; hz <= 16'000; hz *= 2)
        ticks->addTick(hz, numberText(hz));
    m_plot->xAxis->setScaleType(QCPAxis::stLogarithmic);
    m_plot->xAxis->setTicker(ticks);
    m_plot->xAxis->setRange(90, 18'000);
    m_plot->xAxis->setLabel(tr("Frequency, Hz"));
    m_plot->yAxis->setRange(-4, 4);
    m_plot->yAxis->setLabel(tr("Against the five channels, dB"));
    for (QCPAxis* axis : {m_plot->xAxis, m_plot->yAxis}) {
        axis->setBasePen(QPen(theme::line));
        axis->setTickPen(QPen(theme::line));
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme::dimText);
        axis->setLabelColor(theme::text);
        axis->grid()->setPen(QPen(theme::control));
        axis->grid()->setZeroLinePen(QPen(theme::dimText));
    }
    m_plot->axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignLeft | Qt::AlignBottom);
    m_plot->legend->setBrush(theme::panel);
    m_plot->legend->setBorderPen(Qt::NoPen);
    m_plot->legend->setTextColor(theme::text);

    connect(&m_worker, &Worker::succeeded, this, &ComparisonDialog::plot);
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) { m_summary->setText(sentence(cause)); });
    m_worker.start([=, this](const Progress& progress) {
        Warnings warnings;
        m_comparison = compareAtEars(scene, stream, openRecording(original, std::nullopt, warnings), progress);
        return warnings;
    });
}

void ComparisonDialog::plot()
{
    const QVector<double> hz(m_comparison.hz.begin(), m_comparison.hz.end());
    double compensatedMeanSquare = 0;
    double plainMeanSquare = 0;
    for (const bool compensated : {true, false}) {
        for (int ear = 0; ear < 2; ++ear) {
            const std::vector<double>& curve = (compensated ? m_comparison.compensated : m_comparison.plain)[ear];
            QCPGraph* graph = m_plot->addGraph();
            graph->setData(hz, QVector<double>(curve.begin(), curve.end()));
            graph->setPen(QPen(ear == 0 ? theme::bed : theme::point, compensated ? 2 : 1.2,
                               compensated ? Qt::SolidLine : Qt::DashLine));
            graph->setName((compensated ? tr("%1, compensated") : tr("%1, without"))
                               .arg(ear == 0 ? tr("Left ear") : tr("Right ear")));
            graph->rescaleValueAxis(true);
            for (const double difference : curve)
                (compensated ? compensatedMeanSquare : plainMeanSquare) +=
                    difference * difference / double(2 * curve.size());
        }
    }
    m_plot->legend->setVisible(true);
    m_plot->replot();
    m_summary->setText(
        tr("RMS over third octaves: %1 dB with the compensation, and %2 dB without.")
            .arg(numberText(std::sqrt(compensatedMeanSquare), 2), numberText(std::sqrt(plainMeanSquare), 2)));
}

} // namespace periphon::ui
