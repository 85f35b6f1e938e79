#include "support/Films.h"
#include "support/Talkers.h"

#include <QDirIterator>
#include <QProcess>
#include <QRegularExpression>

namespace periphon::test {

class ManualTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static QString textOf(const QString& file) { return QString::fromStdString(bytesOf(file.toStdString())); }

    static QList<QStringList> matches(const QString& pattern, const QString& text)
    {
        QList<QStringList> all;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
            all << match.capturedTexts();
        return all;
    }

    static QStringList pages()
    {
        QStringList all{PERIPHON_SOURCE "/README.md"};
        for (QDirIterator page(PERIPHON_SOURCE "/docs", {"*.md"}, QDir::Files, QDirIterator::Subdirectories);
             page.hasNext();)
            all << page.next();
        return all;
    }

    static void addPages()
    {
        QTest::addColumn<QString>("page");
        for (const QString& page : pages())
            QTest::newRow(qPrintable(QFileInfo(page).fileName())) << page;
    }

    /// What it printed, after "failed:" if it did.
    QString shell(const QString& script) const
    {
        QProcess bash;
        bash.setWorkingDirectory((m_files / "").c_str());
        bash.setProcessChannelMode(QProcess::MergedChannels);
        bash.start("bash", {"-ec", "export HOME=$PWD PATH=$0/bin:$PATH\n" + script, PERIPHON_BUILD});
        const bool done = bash.waitForFinished(patienceMilliseconds) && bash.exitCode() == 0;
        return (done ? "" : "failed: ") + bash.readAll();
    }

private slots:
    void initTestCase()
    {
        const int frames = 60'000;
        std::filesystem::create_directory(m_files / "takes");
        std::filesystem::create_directory_symlink(PERIPHON_BUILD, m_files / "build");
        for (const char* name : {"film.wav", "hall.wav", "takes/one.wav", "takes/two words.wav"})
            m_files.sound(noises(2, frames), 48000, name);
        for (const char* name : {"bell.wav", "shotgun-1.wav", "shotgun-2.wav"})
            m_files.sound(stacked({babble(frames, 1)}), 48000, name);
        m_files.sound(noises(2, frames), 44100, "song.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
        m_files.sound(noises(6, frames), 48000, "mix-5.1.wav");
        filmOf(m_files / "film.wav", m_files / "film.mkv", "-c:v mpeg4 -c:a flac");
        m_files.sound(planeWave(noise(frames, 1), 60), 48000, "street.wav");
        m_files.sound(recordedAt({0, 1.5, 0}, {{1.5, 0.5, 0}}, frames), 48000, "west.wav");
        m_files.sound(recordedAt({0, -1.5, 0}, {{1.5, 0.5, 0}}, frames), 48000, "east.wav");
    }

    void commandsRun_data() { addPages(); }

    /// Those that build, train or benchmark take too long, so only their scripts are looked for.
    void commandsRun()
    {
        QFETCH(const QString, page);
        for (const QStringList& scene : matches("```json (\\S+)\n([^`]*)```", textOf(page)))
            m_files.text(scene[1].toStdString(), scene[2].toStdString());
        for (const QStringList& block : matches("```sh\n([^`]*)```", textOf(page))) {
            const QString said = block[1].contains("periphon-cli ") ? shell(block[1]) : QString();
            QVERIFY2(!said.startsWith("failed"), qPrintable(block[1] + said));
            for (const QStringList& script : matches(R"((?<![\w/])(packaging|tests|tools)/[\w./-]+)", block[1]))
                QVERIFY2(QFileInfo::exists(PERIPHON_SOURCE "/" + script[0]), qPrintable(script[0]));
        }
    }

    void linksLeadSomewhere_data() { addPages(); }

    void linksLeadSomewhere()
    {
        QFETCH(const QString, page);
        for (const QStringList& link : matches(R"(\]\((?!https:)([^)#]*)#?([^)]*)\))", textOf(page))) {
            const QString file = link[1].isEmpty() ? page : QFileInfo(page).dir().filePath(link[1]);
            QVERIFY2(QFileInfo::exists(file), qPrintable(link[0]));
            QVERIFY2(link[2].isEmpty() || textOf(file).toLower().replace(' ', '-').contains("#-" + link[2] + '\n'),
                     qPrintable(link[0]));
        }
    }

    void aBatchResumesWithWhatFailed()
    {
        const QString recipe =
            matches("```sh\n([^`]*--joblog[^`]*)```", textOf(PERIPHON_SOURCE "/docs/command-line.md")).at(0).at(1);
        shell("rm -rf upmixed upmix.log; echo no audio > takes/zero.wav");
        QVERIFY(shell(recipe).startsWith("failed"));
        QCOMPARE(shell("ls upmixed"), "one.wav\ntwo words.wav\n");
        shell("rm upmixed/one.wav; cp film.wav takes/zero.wav");
        QVERIFY(!shell(recipe).startsWith("failed"));
        QCOMPARE(shell("ls upmixed"), "two words.wav\nzero.wav\n");
    }

    void everyVerbAndFlagIsDocumentedAndCompleted()
    {
        const auto completions = [this](const QString& words) {
            return shell(". '" PERIPHON_SOURCE "/packaging/completion.bash'; set +e; COMP_WORDS=(periphon-cli " +
                         words +
                         R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                         _periphon_cli periphon-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}")")
                .trimmed()
                .split(' ');
        };
        const QString manual = textOf(PERIPHON_SOURCE "/docs/command-line.md");
        const QString manPage = textOf(PERIPHON_SOURCE "/packaging/periphon-cli.1").remove('\\');
        const QStringList verbs = completions("''").mid(2);
        QCOMPARE(verbs.join(' '), "render spot split analyze info collect layout settings");
        for (const QString& verb : verbs)
            for (const QString& word : completions(verb + " --") + QStringList{verb})
                QVERIFY2(manPage.contains(word) && (manual.contains(word) || word == "--help"), qPrintable(word));
        QCOMPARE(completions("render --no"), QStringList({"--no-dither", "--no-metadata", "--normalize"}));
        QCOMPARE(completions("render --to bi"), QStringList{"binaural"});
        QCOMPARE(completions("render --from a-"), QStringList{"a-format"});
        QCOMPARE(completions("render --stems sp"), QStringList{"spots"});
        QVERIFY(completions("render --set split.be").contains("split.beta="));
    }
};

PERIPHON_TEST(ManualTest);

} // namespace periphon::test

#include "ManualTest.moc"
