#pragma once

/// How the program ends on Ctrl+C, a hang-up or a request to terminate, without leaving half of anything on the disk.
namespace periphon::io {

/// While one of these lives, the disk holds something that must be finished or taken away before the process ends.
class Unfinished {
public:
    Unfinished();
    Unfinished(const Unfinished&) = delete;
    Unfinished& operator=(const Unfinished&) = delete;
    ~Unfinished();
};

/// After this, those signals end the process at once, or as soon as nothing is Unfinished. One that was ignored stays
/// ignored. `lastly` is called just before the end, possibly in a signal handler.
void endOnInterrupts(void (*lastly)() = nullptr);

/// Throws Cancelled if a signal waits for something Unfinished. Jobs that write files call it often.
void throwIfInterrupted();

} // namespace periphon::io
