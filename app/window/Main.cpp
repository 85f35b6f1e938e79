#include "base/Letters.h"
#include "devices/QtSoundSystem.h"
#include "io/file/Interrupts.h"
#include "ui/support/Language.h"
#include "ui/support/Preferences.h"
#include "ui/widgets/Theme.h"
#include "ui/window/MainWindow.h"

#include <QApplication>
#include <QCommandLineParser>

#include <clocale>
#include <cstdio>
#include <memory>
#include <span>
#include <string_view>

namespace {

int runWindow(const QStringList& files, bool play)
{
    periphon::devices::QtSoundSystem soundSystem;
    periphon::ui::MainWindow window(soundSystem);
    window.show();
    window.welcome(files);
    window.playback().setPlaying(play);
    return QApplication::exec();
}

/// The first of the options that only print something, if there is one.
QString requestForText(std::span<char*> arguments)
{
    for (const std::string_view word : arguments.subspan(1)) {
        if (word == "--")
            break;
        if (word == "-h" || word == "--help" || word == "--help-all" || word == "-v" || word == "--version")
            return word.data();
    }
    return {};
}

/// Qt aborts if it reaches no display, and advises to reinstall the program.
void endWithoutDisplay(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message)
{
    if (type != QtFatalMsg) {
        std::fprintf(stderr, "%s\n", qPrintable(message));
        return;
    }
    std::fputs("periphon: no display can be opened; periphon-cli works without one\n", stderr);
    std::_Exit(1);
}

std::unique_ptr<QCoreApplication> applicationFor(const QString& request, int& argc, char** argv)
{
    // Only with a display does Qt list its own options for windows.
    const bool hasDisplay = !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
    if (!request.isEmpty() && !(request == "--help-all" && hasDisplay))
        return std::make_unique<QCoreApplication>(argc, argv);
    const QtMessageHandler usual = qInstallMessageHandler(endWithoutDisplay);
    auto application = std::make_unique<QApplication>(argc, argv);
    qInstallMessageHandler(usual);
    return application;
}

} // namespace

int main(int argc, char** argv)
{
    const QString request = requestForText({argv, std::size_t(argc)});
    const std::unique_ptr<QCoreApplication> application = applicationFor(request, argc, argv);
    QApplication::setApplicationName("periphon");
    QApplication::setDesktopFileName("periphon");
    QApplication::setApplicationVersion(PERIPHON_VERSION);
    periphon::io::endOnInterrupts();

    // Qt has switched to the user's locale, and libraries would parse the numbers in files by it.
    std::setlocale(LC_NUMERIC, "C");
    periphon::ui::useLanguage(periphon::ui::Preferences().language());

    QCommandLineParser parser;
    parser.setApplicationDescription(QApplication::translate("Main", "A desktop editor for spatial audio."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOption({"play", QApplication::translate("Main", "Start playing at once.")});
    parser.addPositionalArgument(
        "FILE", QApplication::translate("Main", "A scene or audio files; with none, the demo."), "[FILE...]");
    if (!request.isEmpty())
        parser.process({"periphon", request}); // prints, and ends the program
    if (!parser.parse(QApplication::arguments())) {
        std::fprintf(stderr, "periphon: %s\n", periphon::base::printable(parser.errorText().toStdString()).c_str());
        return 2;
    }
    parser.process(*application);

    periphon::ui::theme::apply();
    const int status = runWindow(parser.positionalArguments(), parser.isSet("play"));
    // Qt 6.4 can crash in its static teardown of PulseAudio just after a sink has closed, so that is skipped. All of
    // our own objects have been destroyed by now.
    std::fflush(nullptr);
    std::_Exit(status);
}
