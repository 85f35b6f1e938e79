#pragma once

#include "base/Text.h"

namespace periphon::cli {

void complain(const std::string& message);
void warn(const base::Warnings& warnings);

std::string csvField(const std::string& text);

/// After this, Ctrl+C and a request to terminate unwind the job, so that it leaves no temporary files.
void catchInterrupts();
void throwIfInterrupted();

/// Ends the program by the signal that interrupted it, as shells expect.
[[noreturn]] void endAsInterrupted();

/// Shows a percentage if standard error is a terminal, and stops the job on an interrupt.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { clear(); }

    void operator()(double share);
    void clear();

private:
    int m_shown = -1;
};

} // namespace periphon::cli
