#include "engine/slow/SlowAnalyzer.h"

#include <QCoreApplication>

namespace {

/// A cancelled analysis runs on for a moment, and must end before the statics that it uses.
void awaitSlowAnalysisAtExit()
{
    qAddPostRoutine([] { periphon::engine::SlowAnalyzer::shared().waitUntilIdle(); });
}

} // namespace

Q_COREAPP_STARTUP_FUNCTION(awaitSlowAnalysisAtExit)
