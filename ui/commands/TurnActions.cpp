#include "ui/commands/TurnActions.h"

#include "engine/analysis/MicrophoneAnalysis.h"
#include "scene/edits/MicrophoneEdits.h"
#include "ui/support/Strings.h"

#include <algorithm>

namespace periphon::ui {

using namespace base;
using namespace space;
using namespace scene;
using namespace engine;

TurnActions::TurnActions(Document& document, NoticeBar& notices, QMenu& menu)
    : QObject(&menu), m_document(document), m_notices(notices),
      m_estimate(menu.addAction(tr("Estimate the &Turn"), this, &TurnActions::estimate)),
      m_fromSpot(menu.addAction(tr("&Estimate the Turn from This Spot"), this, &TurnActions::estimateFromSpot))
{
    connect(&document, &Document::changed, this, &TurnActions::follow);
    connect(&document, &Document::selectionChanged, this, &TurnActions::follow);
    connect(&document, &Document::replaced, this, [this] {
        m_worker.cancel();
        m_microphones.clear();
        m_notices.dismiss("turn");
    });
    connect(&m_worker, &Worker::succeeded, this, &TurnActions::finish);
    connect(&m_worker, &Worker::failed, this, [this](const Text& cause) { m_notices.post("turn", sentence(cause)); });
    follow();
}

void TurnActions::follow()
{
    const Source* selected = m_document.selectedSource();
    m_estimate->setEnabled(std::ranges::any_of(
        m_document.scene().sources, [](const Source& source) { return canTurn(source) && source.takesPart(); }));
    m_fromSpot->setEnabled(m_estimate->isEnabled() && selected != nullptr && selected->spot() != nullptr &&
                           selected->path.size() == 1);
}

void TurnActions::estimateFromSpot()
{
    if (m_fromSpot->isEnabled())
        start(m_document.selectedSource()->path.front().value);
}

void TurnActions::start(const std::optional<Vector3>& talker)
{
    m_microphones = locatingBeams(m_document.scene());
    if (m_microphones.empty())
        return m_notices.dismiss("turn");
    m_talker = talker;
    m_estimates = std::make_shared<std::vector<TurnEstimate>>();
    m_notices.post("turn", tr("Listening to the recordings…"), NoticeBar::Tone::Information);
    m_worker.start([estimates = m_estimates, scene = m_document.scene(), talker](const Progress& progress) {
        *estimates = estimateTurns(scene, talker, progress);
        return Warnings();
    });
}

void TurnActions::finish()
{
    if (m_microphones.empty())
        return;
    // The answer is for microphones that have since been changed, or that are being dragged.
    if (m_microphones != locatingBeams(m_document.scene()) || m_document.isInGesture())
        return start(m_talker);
    QStringList turned;
    QStringList untold;
    Text doubt;
    m_document.edit(tr("Estimate the turn"), [&](Scene& scene) {
        for (const TurnEstimate& estimate : *m_estimates) {
            const QString name = QString::fromStdString(m_document.scene().find(estimate.microphone)->name);
            if (estimate.yaw) {
                turnMicrophone(scene, estimate.microphone, *estimate.yaw);
                turned << tr("“%1” to %2° ± %3°").arg(name, numberText(*estimate.yaw), numberText(estimate.margin));
            } else {
                untold << tr("“%1”").arg(name);
                doubt = doubt.empty() ? estimate.doubt : doubt;
            }
        }
    });
    QStringList lines;
    if (!turned.empty())
        lines << tr("Turned %1. Such a margin holds about nine times in ten.").arg(turned.join(", "));
    if (!untold.empty())
        lines << tr("The turn of %1 cannot be told, and is unchanged.").arg(untold.join(", ")) << sentence(doubt);
    m_notices.post("turn", lines.join(' '), untold.empty() ? NoticeBar::Tone::Information : NoticeBar::Tone::Problem);
}

} // namespace periphon::ui
