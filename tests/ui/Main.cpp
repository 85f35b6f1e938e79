#include "ui/support/Sandbox.h"
#include "ui/support/User.h"
#include "ui/widgets/Theme.h"

#include <QApplication>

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

} // namespace

int main(int argc, char** argv)
{
    if (argc == 3 && QByteArray(argv[1]) == "--edit-for-ever")
        return editForEver(argc, argv);

    const periphon::test::Sandbox sandbox;

    const QApplication application(argc, argv);
    periphon::ui::theme::apply();
    const int status = periphon::test::runTests(QApplication::arguments());
    QTest::qWait(100); // lets Qt's PulseAudio thread finish before the statics go
    return status;
}
