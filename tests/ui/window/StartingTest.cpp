#include "support/Scratch.h"

#include <QProcess>
#include <QRegularExpression>

namespace periphon::test {

/// The window's program, on a machine that has no display.
class StartingTest : public QObject {
    Q_OBJECT

    static QString outcomeOf(const QStringList& words)
    {
        const Scratch home;
        QProcessEnvironment bare;
        bare.insert("HOME", (home / "").c_str());
        bare.insert("LC_ALL", "C.UTF-8");
        QProcess process;
        process.setProcessEnvironment(bare);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(PERIPHON_BUILD "/bin/periphon", words);
        process.waitForFinished(patienceMilliseconds);
        return process.readAll() +
               (process.exitStatus() == QProcess::NormalExit ? QString("exit %1").arg(process.exitCode()) : "crash");
    }

private slots:
    void helpAndVersionNeedNoDisplay()
    {
        for (const char* flag : {"--help", "-h", "--help-all"}) {
            const QString outcome = outcomeOf({"song.wav", flag});
            CHECK_SAYS(outcome, "--play");
            CHECK_SAYS(outcome, "exit 0");
        }
        CHECK_SAYS(outcomeOf({"--version"}), QRegularExpression("^periphon [0-9.]+\nexit 0$"));
    }

    void theWindowSaysThatItNeedsOne()
    {
        CHECK_SAYS(outcomeOf({"-platform", "xcb"}), "no display can be opened; periphon-cli works without one\nexit 1");
    }

    void aWrongOptionCannotActOnTheTerminal()
    {
        const QString outcome = outcomeOf({"-platform", "offscreen", "--\x1b[2J"});
        CHECK_SAYS(outcome, R"(\x1b[2J)");
        CHECK_SAYS(outcome, "exit 2");
    }
};

PERIPHON_TEST(StartingTest);

} // namespace periphon::test

#include "StartingTest.moc"
