#include "Terminal.h"

#include "base/Error.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iomanip>
#include <sstream>
#include <utility>

namespace periphon::cli {

using namespace base;

namespace {

std::atomic<int> caughtSignal = 0;

} // namespace

void complain(const std::string& message)
{
    std::fprintf(stderr, "periphon-cli: %s\n", message.c_str());
}

void warn(const Warnings& warnings)
{
    for (const Text& warning : warnings)
        complain("warning: " + warning.english());
}

void catchInterrupts()
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        if (std::signal(signal, [](int caught) { caughtSignal = caught; }) == SIG_IGN && signal == SIGHUP)
            std::signal(signal, SIG_IGN); // it was ignored before, as under nohup
    std::signal(SIGXFSZ, SIG_IGN);        // the write fails instead, with a message
}

void throwIfInterrupted()
{
    if (caughtSignal != 0)
        throw Cancelled();
}

void endAsInterrupted()
{
    std::signal(caughtSignal, SIG_DFL);
    std::raise(caughtSignal);
    std::_Exit(1);
}

void ProgressLine::operator()(double share)
{
    static const bool onTerminal = ::isatty(STDERR_FILENO) != 0;
    throwIfInterrupted();
    if (const int percent = static_cast<int>(100 * share); onTerminal && std::exchange(m_shown, percent) != percent)
        std::fprintf(stderr, "\r%3d %%", percent);
}

void ProgressLine::clear()
{
    if (std::exchange(m_shown, -1) >= 0)
        std::fputs("\r     \r", stderr);
}

std::string csvField(const std::string& text)
{
    std::ostringstream field;
    field << std::quoted(text, '"', '"');
    return field.str();
}

} // namespace periphon::cli
