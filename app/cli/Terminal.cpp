#include "Terminal.h"

#include "base/Letters.h"
#include "io/file/Interrupts.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iomanip>
#include <sstream>

namespace periphon::cli {

using namespace base;

namespace {

std::atomic<int> shownPercent = -1;

/// It is safe in a signal handler.
void clearPercent()
{
    constexpr std::string_view blanks = "\r     \r";
    if (shownPercent.exchange(-1) >= 0) {
        [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, blanks.data(), blanks.size());
    }
}

std::string csvCell(const std::string& text, const char* beforeFormula)
{
    const std::size_t first = text.find_first_not_of(' ');
    const bool isFormula = first != std::string::npos && text.find_first_of("=+-@") == first;
    std::ostringstream cell;
    cell << std::quoted((isFormula ? beforeFormula : "") + printable(text), '"', '"');
    return cell.str();
}

} // namespace

void complain(const std::string& message)
{
    std::fprintf(stderr, "periphon-cli: %s\n", printable(message).c_str());
}

void warn(const Warnings& warnings)
{
    for (const Text& warning : warnings)
        complain("warning: " + warning.english());
}

std::string csvName(const std::string& name)
{
    return csvCell(name, "'");
}

std::string csvFile(const std::filesystem::path& file)
{
    return csvCell(file.string(), "./");
}

void catchInterrupts()
{
    // A shell starts its background jobs with Ctrl+C ignored. Only a hang-up stays ignored, as under nohup.
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
    io::endOnInterrupts(clearPercent);
}

void ProgressLine::operator()(double share)
{
    static const bool onTerminal = ::isatty(STDERR_FILENO) != 0;
    io::throwIfInterrupted();
    if (const int percent = static_cast<int>(100 * share); onTerminal && shownPercent.exchange(percent) != percent)
        std::fprintf(stderr, "\r%3d %%", percent);
}

void ProgressLine::clear()
{
    clearPercent();
}

} // namespace periphon::cli
