#pragma once

#include "base/Text.h"

namespace periphon::cli {

/// Control characters in these are written out, so that no name can act on the terminal.
void complain(const std::string& message);
void warn(const base::Warnings& warnings);

/// A quoted cell of CSV, which no spreadsheet takes for a formula. A file's cell still names the file.
std::string csvName(const std::string& name);
std::string csvFile(const std::filesystem::path& file);

/// After this, Ctrl+C and a request to terminate end the program by that signal, and leave no temporary files.
void catchInterrupts();

/// Shows a percentage if standard error is a terminal, and stops the job on an interrupt.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { clear(); }

    void operator()(double share);
    void clear();
};

} // namespace periphon::cli
