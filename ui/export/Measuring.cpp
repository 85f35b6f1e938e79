#include "ui/export/Measuring.h"

#include "ui/support/Strings.h"

#include <QThread>

namespace periphon::ui {

using namespace base;
using namespace engine;

namespace {

constexpr int readoutWidth = 480; // about that of the dialog's fields

} // namespace

QString loudnessLine(const Loudness& loudness)
{
    return Measuring::tr("%1 LUFS integrated, %2 LU range, %3 dBTP true peak")
        .arg(levelText(loudness.integrated), numberText(loudness.range, 1), levelText(loudness.truePeak));
}

Measuring::Measuring(std::function<ExportOrder()> order, QObject* parent) : QObject(parent), m_order(std::move(order))
{
    m_button->setObjectName("measure");
    m_button->setAutoDefault(false);
    m_button->setToolTip(tr("Gives the loudness that the export would have, without writing it."));
    m_readout->setObjectName("measured");
    m_readout->setTextFormat(Qt::PlainText);
    m_readout->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_readout->setWordWrap(true);
    m_readout->setAlignment(Qt::AlignTop);
    m_readout->setMinimumWidth(readoutWidth);
    connect(m_button, &QPushButton::clicked, this, [this] { m_poll.isActive() ? forget() : start(); });
    connect(&m_poll, &QTimer::timeout, this,
            [this] { show(tr("Measuring… %1 %").arg(static_cast<int>(100 * m_worker.progress()))); });
    connect(&m_worker, &Worker::succeeded, this, &Measuring::report);
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) {
        if (m_poll.isActive()) {
            m_poll.stop();
            show(sentence(cause));
        }
    });
}

void Measuring::start()
{
    constexpr int pollMilliseconds = 200;
    ExportOrder order;
    try {
        order = m_order();
    } catch (const Error& error) {
        return show(sentence(error.text()));
    }
    order.delivery.measure = order.delivery.measureDialogue = order.delivery.measureOnly = true;
    m_report = std::make_shared<ExportReport>();
    m_worker.start([order = std::move(order), report = m_report](const Progress& progress) {
        *report = exportFiles(order.files, QThread::idealThreadCount(), progress, order.delivery);
        return Warnings();
    });
    m_poll.start(pollMilliseconds);
    show(tr("Measuring… %1 %").arg(0));
}

void Measuring::forget()
{
    m_worker.cancel();
    m_poll.stop();
    show({});
}

void Measuring::report()
{
    constexpr int mostLines = 4;
    if (!m_poll.isActive()) // it ended just as it was stopped
        return;
    m_poll.stop();
    QStringList lines;
    for (const auto& [file, loudness] : m_report->levels)
        lines << (m_report->levels.size() > 1 ? toQt(file.stem()) + ": " : QString()) + loudnessLine(loudness);
    if (m_report->levels.size() == 1) {
        const Loudness& loudness = m_report->levels.front().loudness;
        lines << tr("At most %1 LUFS short-term and %2 LUFS momentary")
                     .arg(levelText(loudness.highestShortTerm), levelText(loudness.highestMomentary))
              << (loudness.dialogueShare > 0
                      ? tr("%1 LUFS during dialogue, which is %2 % of the time")
                            .arg(levelText(loudness.dialogue), numberText(100 * loudness.dialogueShare))
                      : tr("No dialogue was found"));
    }
    for (const Text& warning : m_report->warnings)
        lines << sentence(warning);
    m_readout->setToolTip(lines.size() > mostLines ? plainTip(lines.join('\n')) : QString());
    if (lines.size() > mostLines)
        lines = lines.first(mostLines) << tr("And %1 more.").arg(lines.size() - mostLines);
    show(lines.join('\n'));
}

void Measuring::show(const QString& text)
{
    m_button->setText(m_poll.isActive() ? tr("Stop") : tr("Measure"));
    m_readout->setText(text);
    // A label that wraps would ask for the height that it needs when it is narrow.
    m_readout->setFixedHeight(
        m_readout->fontMetrics().boundingRect(0, 0, readoutWidth, 0, Qt::TextWordWrap, text).height());
    emit readoutChanged(!text.isEmpty());
}

} // namespace periphon::ui
