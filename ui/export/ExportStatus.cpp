#include "ui/export/ExportStatus.h"

#include "engine/offline/Outputs.h"
#include "scene/edits/Edits.h"
#include "ui/export/Measuring.h"
#include "ui/support/Strings.h"

#include <QHBoxLayout>
#include <QPushButton>
#include <QThread>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

namespace {

constexpr int progressMilliseconds = 200;

/// Until an export has run this long, its speed says little about the time that is left.
constexpr Seconds firstEstimateSeconds = 0.5;

} // namespace

ExportStatus::ExportStatus(Document& document, NoticeBar& notices) : m_document(document), m_notices(notices)
{
    auto* cancel = new QPushButton(tr("Cancel"));
    cancel->setObjectName("cancelExport");
    m_bar->setAccessibleName(tr("Exporting"));
    m_timeLeft->setMinimumWidth(fontMetrics().horizontalAdvance(tr("%1 left").arg("00:000")));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 4, 6, 4);
    row->addWidget(new QLabel(tr("Exporting")));
    row->addWidget(m_bar, 1);
    row->addWidget(m_timeLeft);
    row->addWidget(cancel);
    hide();

    connect(cancel, &QPushButton::clicked, &m_worker, &Worker::cancel);
    connect(&m_poll, &QTimer::timeout, this, &ExportStatus::showProgress);
    connect(&m_worker, &Worker::cancelled, this,
            [this] { end(tr("The export was cancelled; no file was changed."), NoticeBar::Tone::Information); });
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) {
        end(tr("The export failed.") + ' ' + sentence(cause), NoticeBar::Tone::Problem);
    });
    connect(&m_worker, &Worker::succeeded, this, &ExportStatus::report);
    connect(&document, &Document::replaced, this, [this] {
        m_sceneIsStillOpen = false;
        m_notices.dismiss("export");
    });
}

void ExportStatus::start(ExportOrder order)
{
    m_order = std::move(order);
    m_sceneIsStillOpen = true;
    m_notices.dismiss("export");
    m_worker.start([this](const Progress& progress) {
        m_written = filesWritten(m_order.files, m_order.delivery);
        m_report = exportFiles(m_order.files, QThread::idealThreadCount(), progress, m_order.delivery);
        return Warnings();
    });
    m_clock.start();
    m_poll.start(progressMilliseconds);
    showProgress();
    show();
    emit runningChanged(true);
}

void ExportStatus::showProgress()
{
    const double done = m_worker.progress();
    const Seconds seconds = double(m_clock.elapsed()) / 1000;
    m_bar->setValue(static_cast<int>(100 * done));
    m_timeLeft->setText(seconds > firstEstimateSeconds && done > 0
                            ? tr("%1 left").arg(clockText(std::ceil(seconds * (1 - done) / done), 0))
                            : QString());
}

void ExportStatus::report()
{
    constexpr int mostLines = 6;
    QStringList lines{tr("Exported %1 to %2").arg(fileList(m_written), toQt(m_written.front().parent_path()))};
    for (const Text& warning : m_report.warnings)
        lines << sentence(warning);
    for (const auto& [file, loudness] : m_report.levels)
        lines << (m_report.levels.size() > 1 ? toQt(file.filename()) + ": " : QString()) + loudnessLine(loudness);
    if (lines.size() > mostLines)
        lines = lines.first(mostLines) << tr("And %1 more.").arg(lines.size() - mostLines);

    NoticeBar::Remedy lower;
    NoticeBar::Remedy limit;
    if (m_report.overloadDb > 0 && m_sceneIsStillOpen) {
        limit = {tr("Again, Limited"), [this] {
                     m_order.delivery.limit = true;
                     start(m_order);
                 }};
        if (!m_order.delivery.lufs) // normalising would undo a lower output
            lower = {tr("Again, %1 dB Lower").arg(numberText(m_report.overloadDb + overloadHeadroomDb, 1)),
                     [this] { lowerAndRepeat(); }};
    }
    end(lines.join('\n'), m_report.warnings.empty() ? NoticeBar::Tone::Information : NoticeBar::Tone::Problem, lower,
        limit);
}

void ExportStatus::lowerAndRepeat()
{
    for (ExportFile& job : m_order.files)
        removeOverload(job.scene, m_report.overloadDb);
    const double db = m_order.files.front().scene.resolved().outputDb;
    m_document.edit(tr("Lower the output"), [=](Scene& scene) { setSetting(scene, nullptr, "output.gain_db", db); });
    start(m_order);
}

void ExportStatus::end(const QString& message, NoticeBar::Tone tone, const NoticeBar::Remedy& remedy,
                       const NoticeBar::Remedy& other)
{
    m_poll.stop();
    hide();
    m_notices.post("export", message, tone, remedy, other);
    emit runningChanged(false);
}

} // namespace periphon::ui
