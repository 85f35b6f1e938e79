#include "devices/QtSoundSystem.h"
#include "ui/support/Language.h"
#include "ui/support/Preferences.h"
#include "ui/widgets/Theme.h"
#include "ui/window/MainWindow.h"

#include <QApplication>
#include <QCommandLineParser>

#include <clocale>
#include <csignal>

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

} // namespace

int main(int argc, char** argv)
{
    const QApplication application(argc, argv);
    QApplication::setApplicationName("periphon");
    QApplication::setDesktopFileName("periphon");
    QApplication::setApplicationVersion(PERIPHON_VERSION);
    std::signal(SIGXFSZ, SIG_IGN); // a write past the limit on file size then fails with a message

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
    if (!parser.parse(QApplication::arguments())) {
        std::fprintf(stderr, "periphon: %s\n", qPrintable(parser.errorText()));
        return 2;
    }
    parser.process(application);

    periphon::ui::theme::apply();
    const int status = runWindow(parser.positionalArguments(), parser.isSet("play"));
    // Qt 6.4 can crash in its static teardown of PulseAudio just after a sink has closed, so that is skipped. All of
    // our own objects have been destroyed by now.
    std::fflush(nullptr);
    std::_Exit(status);
}
