#include "io/file/Interrupts.h"

#include "base/Error.h"

#include <unistd.h>

#include <atomic>
#include <climits>
#include <csignal>
#include <cstdlib>

namespace periphon::io {
namespace {

std::atomic<int> unfinishedCount = 0; // negative once the process is ending
std::atomic<int> caughtSignal = 0;
std::atomic<void (*)()> lastAct = nullptr;

/// The process ends by the signal itself, as shells expect.
void endIfInterruptedAndFinished()
{
    int none = 0;
    if (caughtSignal == 0 || !unfinishedCount.compare_exchange_strong(none, INT_MIN))
        return;
    if (void (*act)() = lastAct)
        act();
    std::signal(caughtSignal, SIG_DFL);
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_UNBLOCK, &all, nullptr);
    std::raise(caughtSignal);
    std::_Exit(128 + caughtSignal); // the first process of a container is not ended by its own signal
}

void noteInterrupt(int signal)
{
    caughtSignal = signal;
    endIfInterruptedAndFinished();
}

} // namespace

Unfinished::Unfinished()
{
    if (unfinishedCount++ < 0)
        while (true)
            ::pause(); // another thread is ending the process
}

Unfinished::~Unfinished()
{
    --unfinishedCount;
    endIfInterruptedAndFinished();
}

void endOnInterrupts(void (*lastly)())
{
    lastAct = lastly;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        if (std::signal(signal, noteInterrupt) == SIG_IGN)
            std::signal(signal, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN); // a write past the limit on file size then fails with a message
}

void throwIfInterrupted()
{
    if (caughtSignal != 0)
        throw base::Cancelled();
}

} // namespace periphon::io
