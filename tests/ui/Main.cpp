#include "ui/support/Sandbox.h"
#include "ui/support/User.h"
#include "ui/widgets/Theme.h"

#include <QApplication>

#include <cstdio>
#include <cstdlib>

namespace {

/// Raises the scene's first source by 1 m, and waits to be killed.
int editForEver(int argc, char** argv)
{
    const QApplication application(argc, argv);
    periphon::test::User user;
    user.window.welcome({argv[2]});
    for (int step = 0; step < 2; ++step)
        user.press(Qt::Key_PageUp, Qt::ShiftModifier);
    return QApplication::exec();
}

int runInSandbox(int argc, char** argv)
{
    const periphon::test::Sandbox sandbox;
    const QApplication application(argc, argv);
    periphon::ui::theme::apply();
    return periphon::test::runTests(QApplication::arguments());
}

} // namespace

int main(int argc, char** argv)
{
    if (argc == 3 && QByteArray(argv[1]) == "--edit-for-ever")
        return editForEver(argc, argv);

    const int status = runInSandbox(argc, argv);
#ifdef __SANITIZE_ADDRESS__
    return status; // leaks are looked for on the normal way out
#else
    // Qt 6.4 can crash in its static teardown of PulseAudio just after a sink has closed, so that is skipped.
    std::fflush(nullptr);
    std::_Exit(status);
#endif
}
