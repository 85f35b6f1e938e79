#pragma once

namespace periphon::base {

/// Puts the calling thread, and the threads that it starts, behind playback and the window. Calling it again changes
/// nothing.
void lowerThreadPriority();

} // namespace periphon::base
