#include "ui/commands/RecorderSync.h"

#include "ui/support/Strings.h"

#include <algorithm>
#include <utility>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace engine;

namespace {

const char* const syncNotice = "sync";

std::vector<SourceId> recordedMicrophonesOf(const Scene& scene)
{
    std::vector<SourceId> microphones;
    for (const Source& source : scene.sources)
        if (source.microphone() != nullptr && source.hasRecording())
            microphones.push_back(source.id);
    return microphones;
}

/// Problems come first, so that none is left out for the sake of good news.
QString reportOf(SyncFindings findings)
{
    constexpr int mostLines = 4;
    std::erase_if(findings, [](const SyncFinding& finding) {
        return finding.outcome == SyncFinding::Outcome::OneFile && !finding.reversed.value_or(false);
    });
    std::ranges::stable_partition(findings, &SyncFinding::isProblem);
    QStringList lines;
    for (const SyncFinding& finding : findings)
        lines << (finding.isProblem()
                      ? sentence(describeSync(finding))
                      : RecorderSync::tr("Synchronised and linked: %1").arg(sentence(describeSync(finding))));
    if (lines.size() > mostLines)
        lines = lines.first(mostLines) << RecorderSync::tr("And %1 more.").arg(lines.size() - mostLines);
    return lines.join('\n');
}

} // namespace

RecorderSync::RecorderSync(Document& document, NoticeBar& notices) : m_document(document), m_notices(notices)
{
    connect(&m_worker, &Worker::succeeded, this, &RecorderSync::finish);
    connect(&document, &Document::gestureEnded, this, &RecorderSync::finish, Qt::QueuedConnection);
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) {
        if (std::exchange(m_findings, nullptr))
            m_notices.post(syncNotice, sentence(cause));
    });
    connect(&document.history(), &QUndoStack::indexChanged, this, [this](int step) {
        if (step < m_reportedStep && !m_findings)
            m_notices.dismiss(syncNotice);
    });
    connect(&document, &Document::replaced, this, [this] {
        m_findings.reset();
        m_worker.cancel();
        m_notices.dismiss(syncNotice);
    });
}

void RecorderSync::alignImported(const std::vector<SourceId>& microphones)
{
    std::vector<SourceId> wanted = recordedMicrophonesOf(m_document.scene());
    // Microphones from before keep their places, unless they have been waiting to be aligned too.
    if (!m_findings && !wanted.empty())
        std::erase_if(wanted, [&, first = wanted.front()](SourceId id) {
            return id != first && std::ranges::count(microphones, id) == 0;
        });
    if (wanted.size() > 1)
        start({wanted});
}

void RecorderSync::refineAt(const std::vector<space::Vector3>& talkers)
{
    if (const std::vector<SourceId> microphones = recordedMicrophonesOf(m_document.scene());
        microphones.size() > 1 && !talkers.empty())
        start({.microphones = microphones, .talkers = talkers, .trustsRecorder = true});
}

void RecorderSync::synchronize()
{
    start(requestOfSelection());
}

bool RecorderSync::canSynchronize() const
{
    return requestOfSelection().microphones.size() > 1;
}

SyncRequest RecorderSync::requestOfSelection() const
{
    const Scene& scene = m_document.scene();
    if (const Source* spot = m_document.selectedSource(); spot != nullptr && spot->spot() != nullptr) {
        SyncRequest request{spot->spot()->microphones, {spot->path.front().value}};
        std::erase_if(request.microphones, [&](SourceId id) { return !scene.find(id)->hasRecording(); });
        return request;
    }
    SyncRequest request{recordedMicrophonesOf(scene)};
    for (const Source& source : scene.sources)
        if (source.spot() != nullptr)
            request.talkers.push_back(source.path.front().value);
    return request;
}

void RecorderSync::start(const SyncRequest& request)
{
    m_notices.post(syncNotice, tr("Comparing the recordings…"), NoticeBar::Tone::Information);
    m_findings = std::make_shared<SyncFindings>();
    m_worker.start([findings = m_findings, scene = m_document.scene(), request](const Progress& progress) {
        *findings = findSync(scene, request, progress);
        return Warnings();
    });
}

/// An edit in the middle of a drag would become part of that step, or be lost. So it waits for the drag's end.
void RecorderSync::finish()
{
    if (!m_findings || m_worker.isRunning() || m_document.isInGesture())
        return;
    const SyncFindings findings = *std::exchange(m_findings, nullptr);
    m_document.edit(tr("Synchronise recorders"), [&](Scene& scene) { applySync(scene, findings); });
    m_reportedStep = m_document.history().index();
    m_notices.post(syncNotice, reportOf(findings),
                   std::ranges::any_of(findings, &SyncFinding::isProblem) ? NoticeBar::Tone::Problem
                                                                          : NoticeBar::Tone::Information);
}

} // namespace periphon::ui
