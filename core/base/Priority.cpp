#include "base/Priority.h"

#include <sys/resource.h>
#include <unistd.h>

namespace periphon::base {

void lowerThreadPriority()
{
#ifdef __linux__
    constexpr int behindMainThread = 5; // enough for playback to go first, and too little to starve this thread
    // Each thread has its own niceness on Linux, and the process's number is that of its main thread.
    ::setpriority(PRIO_PROCESS, ::gettid(), ::getpriority(PRIO_PROCESS, ::getpid()) + behindMainThread);
#endif
}

} // namespace periphon::base
