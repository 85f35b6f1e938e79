#include "io/scene/SceneFile.h"
#include "support/SceneText.h"
#include "support/TaggedFiles.h"
#include "support/Talkers.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace periphon::test {

class CommandLineTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int status;
        QString out;
        QString errors;
    };

    Scratch m_files;

    void start(QProcess& process, const QString& words) const
    {
        process.setWorkingDirectory((m_files / "").c_str());
        process.start(PERIPHON_BUILD "/bin/periphon-cli", QProcess::splitCommand(words));
    }

    Outcome run(const QString& words) const
    {
        QProcess process;
        start(process, words);
        process.waitForFinished(patienceMilliseconds);
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1, process.readAllStandardOutput(),
                process.readAllStandardError()};
    }

    /// The size of the largest file that it has open for writing.
    static std::uintmax_t bytesWrittenBy(const QProcess& process)
    {
        using namespace std::filesystem;
        std::uintmax_t largest = 0;
        std::error_code gone;
        for (directory_iterator open("/proc/" + std::to_string(process.processId()) + "/fd", gone), end; open != end;
             open.increment(gone)) {
            const bool writing = (open->symlink_status(gone).permissions() & perms::owner_write) != perms::none;
            if (const std::uintmax_t size = file_size(*open, gone); writing && !gone)
                largest = std::max(largest, size);
        }
        return largest;
    }

private slots:
    void splitAndInfoTakeAllChannelsAsTheyAreStored()
    {
        for (const QString names : {"L,C,R,Ls,Rs,LFE", "W,Y,Z,X,Boom,Lav", "Mid,Side"}) {
            const int channels = int(names.count(',')) + 1;
            const Path file = taggedWav(m_files, noises(channels, 9000), ixmlTracks("NAME", names));
            QCOMPARE(run(QString("split %1 --direct d.wav --ambient a.wav").arg(file.c_str())).status, 0);
            CHECK_BELOW(
                differenceDb(added(readSound(m_files / "d.wav"), readSound(m_files / "a.wav")), readSound(file)), -100);
            CHECK_SAYS(run(QString("info ") + file.c_str()).out, QString("\"channels\": %1,").arg(channels));
        }
    }

    void microphonesTakenForSurroundAreToldWhichIsTheLfe()
    {
        const Path file = taggedWav(m_files, noises(6, 900), ixmlTracks("NAME", "MixL,MixR,Boom,Ana,Bob,Eva"));
        CHECK_SAYS(run(QString("render %1 -o out.wav").arg(file.c_str())).errors, "makes channel 4 the LFE");
        CHECK_SAYS(run(QString("render %1 %1 -o out.wav").arg(file.c_str())).errors, "must each be one channel");
        CHECK_SAYS(run(QString("render %1 -o out.wav --codec aac").arg(file.c_str())).errors, "are for a film");
    }

    void initTestCase()
    {
        m_files.sound(noises(2, 20'000), 44100, "song.wav");
        m_files.sound(planeWave(noise(20'000, 1), 60, 20), 48000, "field.wav");
    }

    void renderWritesFiveOneByDefaultAndSaysNothing()
    {
        const Outcome outcome = run("render song.wav -o out.wav");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.out + outcome.errors, QString());
        const QJsonObject info = QJsonDocument::fromJson(run("info out.wav").out.toUtf8()).object();
        QCOMPARE(info, QJsonObject({{"format", "5.1"}, {"channels", 6}, {"rate", 44100}, {"frames", 20'000}}));
    }

    /// A sine of 997 Hz is 3 LU under its peak, by the definition of BS.1770.
    void standardsSetTheLoudnessAndMeasuringWritesNothing()
    {
        m_files.sound(stacked({tone(192'000, 997)}), 48000, "sine.wav");
        const int files = m_files.fileCount();
        const QString columns = "file,integrated_lufs,highest_short_term_lufs,true_peak_dbtp";
        QCOMPARE(run("render sine.wav --to mono --standard ebu-r128 --measure").out,
                 columns + ",highest_momentary_lufs,range_lu,dialogue_lufs,dialogue_percent\n"
                           "\"sine.wav\",-23.0,-23.0,-20.0,-23.0,0.0,-inf,0\n");
        CHECK_SAYS(run("render sine.wav --to mono --standard atsc-a85 --measure").errors, "is dialogue");
        QCOMPARE(m_files.fileCount(), files);
        QCOMPARE(run("render sine.wav -o out.wav --to mono --ceiling -20 --loudness").out,
                 columns + "\n\"out.wav\",-23.0,-23.0,-20.0\n");
        for (const char* wrong :
             {"", "-o out.wav --ceiling 1", "-o out.wav --ceiling nan", "-o out.wav --anchor dialogue"})
            QCOMPARE(run(QString("render sine.wav ") + wrong).status, 2);
    }

    void threadsGiveTheSameBytesAndTransformsTheSameSound()
    {
        run("render song.wav -o one.wav --to 7.1.4 --threads 1");
        run("render song.wav -o two.wav --to 7.1.4 --threads 2");
        run("render song.wav -o kiss.wav --to 7.1.4 --fft kiss");
        QVERIFY(bytesOf(m_files / "one.wav") == bytesOf(m_files / "two.wav"));
        QVERIFY(bytesOf(m_files / "one.wav") != bytesOf(m_files / "kiss.wav"));
        CHECK_BELOW(differenceDb(readSound(m_files / "kiss.wav"), readSound(m_files / "one.wav")), -80);
    }

    void splitTakesAnyNumberOfChannels()
    {
        for (const int channels : {1, 4, 7}) {
            const AudioBuffer audio = noises(channels, 9000);
            m_files.sound(audio, 48000, "any.wav");
            QCOMPARE(run("split any.wav --direct d.wav --ambient a.wav --set split.beta=2").status, 0);
            CHECK_BELOW(differenceDb(added(readSound(m_files / "d.wav"), readSound(m_files / "a.wav")), audio), -120);
        }
    }

    void splitWritesDialogueAndBackgroundOrEither()
    {
        const Floats phrase = spokenPhrase(m_files);
        const AudioBuffer voice = stacked({phrase, phrase});
        const AudioBuffer mix = added(voice, noises(2, voice.frames()), 0.5F);
        m_files.sound(mix, spokenRate, "talk.wav");
        QCOMPARE(run("split talk.wav --dialogue dx.wav --background me.wav").errors, "");
        const AudioBuffer dialogue = readSound(m_files / "dx.wav");
        CHECK_BELOW(differenceDb(dialogue, voice), -12);
        CHECK_BELOW(differenceDb(added(dialogue, readSound(m_files / "me.wav")), mix), -120);
        QCOMPARE(run("split talk.wav --background alone.wav").status, 0);
        QVERIFY(readSound(m_files / "alone.wav") == readSound(m_files / "me.wav"));
    }

    void soloRendersOneSource()
    {
        Scene scene;
        scene.add(m_files.point(tone(5000, 300), {1, 0, 0})).name = "Low one";
        scene.add(m_files.point(tone(5000, 900), {0, 1, 0}));
        writeScene(scene, m_files / "two.periphon");
        QCOMPARE(run(R"(render two.periphon -o solo.wav --to mono --solo "Low one")").status, 0);
        CHECK_BELOW(errorDb(readSound(m_files / "solo.wav")[0], tone(5000, 300)), -100);
        CHECK_SAYS(run("render two.periphon -o solo.wav --solo Nobody").errors, "Low one");
    }

    void spotAlignsBareFilesAndKeepsWhatTheyShare()
    {
        Floats first = tone(48'000, 3000);
        Floats second = tone(48'000, 500);
        addScaled(noise(48'000, 1), 1, first);
        addScaled(noise(48'000, 1), 0.5F, Samples(second).subspan(700));
        m_files.sound(stacked({first}), 48000, "first.wav");
        m_files.sound(stacked({second}), 48000, "second.wav");
        QCOMPARE(run("spot first.wav second.wav -o spot.wav").status, 0);
        CHECK_BELOW(errorDb(readSound(m_files / "spot.wav")[0].subspan(24'000, 20'000),
                            ConstSamples(noise(48'000, 1)).subspan(24'000, 20'000)),
                    -12);
        CHECK_SAYS(run("spot first.wav second.wav -o spot.wav").errors, "no drift (sure); same polarity");
        CHECK_SAYS(run("spot first.wav first.wav -o spot.wav").errors, "is the same recording as");
        CHECK_SAYS(run("spot first.wav song.wav -o spot.wav").errors, "song.wav\" has 2 channels");
        QCOMPARE(run("spot first.wav -o spot.wav").status, 2);
    }

    void analyzeTellsTurnsAndAgreement()
    {
        m_files.sound(recordedAt({0, 1, 0}, {{1, 0, 0}}, 96'000, 0, 30), 48'000, "west.wav");
        m_files.sound(recordedAt({0, -1, 0}, {{1, 0, 0}}, 96'000), 48'000, "east.wav");
        m_files.text("stands.periphon", R"({"periphon": 1, "beamformers": [
            {"name": "West", "position": [0, 1, 0], "file": "west.wav", "format": "ambix"},
            {"name": "East", "position": [0, -1, 0], "file": "east.wav", "format": "ambix"}], "spots": [
            {"name": "Guest", "position": [1, 0, 0], "beamformers": ["West", "East"]},
            {"name": "Door", "position": [0.5, 1.5, 0], "beamformers": ["West", "East"]}]})");
        QCOMPARE(run("analyze stands.periphon --turns").out,
                 "microphone,yaw,margin,talkers\n\"West\",,,1\n\"East\",,,1\n");
        CHECK_SAYS(run("analyze stands.periphon --turns --spot Guest").out, "\"West\",30,");
        QCOMPARE(run("analyze stands.periphon --turns --spot West").status, 2);
        const QString agreement = run("analyze stands.periphon --agreement").out;
        CHECK_SAYS(agreement, "spot,agree,clarity\n\"Guest\",true,");
        CHECK_SAYS(agreement, "\"Door\",false,");
    }

    void analyzePrintsItsColumns()
    {
        const QStringList directions = run("analyze field.wav --from ambix --directions").out.split('\n');
        QCOMPARE(directions[0], "time,frequency,azimuth,elevation,diffuseness,level_db");
        QCOMPARE(directions[300].split(',').mid(2, 3), QStringList({"60.00", "20.00", "0.0000"}));
        const QStringList speech = run("analyze song.wav --speech").out.trimmed().split('\n');
        QCOMPARE(speech[0], "time,speech");
        QCOMPARE(speech.size(), 1 + 20);
        CHECK_NEAR(speech[10].split(',')[0].toDouble(), 9 * 1024 / 44100.0, 1e-4);
        CHECK_BELOW(speech[10].split(',')[1].toDouble(), 0.5);
    }

    void deliveryIsNormalisedAndMeasured()
    {
        m_files.sound(stacked({tone(96'000, 997), tone(96'000, 997)}), 48000, "tone.wav");
        const QString columns = "file,integrated_lufs,highest_short_term_lufs,true_peak_dbtp\n";
        CHECK_SAYS(run("analyze tone.wav --loudness").out, columns + "\"tone.wav\",-1");
        const QStringList row = run("render tone.wav -o a,b.flac --to stereo --bits 16 --rate 44100 --range 0.5:1.5 "
                                    "--normalize -23 --loudness")
                                    .out.split('\n')
                                    .at(1)
                                    .split(',');
        QCOMPARE(row.first(2), QStringList({"\"a", "b.flac\""}));
        CHECK_NEAR(row[2].toDouble(), -23, 0.11);
        const AudioBuffer out = readSound(m_files / "a,b.flac");
        QCOMPARE(out.frames(), 44'100);
        CHECK_NEAR(dbFromPower(square(peak(out[0]))), -23, 0.1);
        CHECK_SAYS(run("render tone.wav -o loud.wav --to stereo --set output.gain_db=20").errors,
                   "output.gain_db=13.9");
    }

    void aSceneIsCollectedCutIntoStemsAndItsLayoutWritten()
    {
        Scene scene;
        scene.add(m_files.point(tone(5000, 300), {1, 0, 0})).name = "Low";
        scene.add(m_files.point(tone(5000, 900), {0, 1, 0}));
        writeScene(scene, m_files / "pair.periphon");
        QCOMPARE(run("collect pair.periphon -o bag").status, 0);
        std::filesystem::remove(scene.sources[0].recording().file);
        QCOMPARE(run("layout quad -o quad.json").status, 0);
        QCOMPARE(run("render bag/pair.periphon -o pair.wav --stems sources --to quad.json").status, 0);
        CHECK_BELOW(errorDb(readSound(m_files / "pair-Low.wav")[1], tone(5000, 300, 48000, 0.2F * halfPower)), -100);
    }

    void channelsArePickedInTheirOrder()
    {
        const AudioBuffer poly = noises(6, 3000);
        m_files.sound(poly, 48000, "poly.wav");
        QCOMPARE(run("render poly.wav --channels 4,1 -o picked.wav --to stereo").status, 0);
        const AudioBuffer picked = readSound(m_files / "picked.wav");
        CHECK_BELOW(errorDb(picked[0], poly[3]), -120);
        CHECK_BELOW(errorDb(picked[1], poly[0]), -120);
        CHECK_SAYS(run("info poly.wav --channels 1,2,3").out, R"("format": "unknown", "channels": 3)");
        for (const char* wrong : {"7", "0", "1,", "1.5", "left", "1,2,3", "1 --from stereo"})
            QCOMPARE(run(QString("render poly.wav -o wrong.wav --channels ") + wrong).status, 2);
        m_files.text("empty.periphon", R"({"periphon": 1})");
        QCOMPARE(run("info empty.periphon --channels 1").status, 2);
    }

    void aPresetIsItsSettings()
    {
        run("render song.wav -o preset.wav --preset music --set upmix.stage_width=60");
        run("render song.wav -o set.wav --set speech.guard=off --set upmix.centre_width=0.5");
        QVERIFY(readSound(m_files / "preset.wav").frames() > 0 &&
                bytesOf(m_files / "preset.wav") == bytesOf(m_files / "set.wav"));
    }

    void idleSettingsAndSilentResultsAreMentioned()
    {
        CHECK_SAYS(run("render song.wav -o out.wav --set room.response=hall.wav").errors,
                   "room.response has no effect");
        m_files.sound(AudioBuffer(2, 100), 48000, "silence.wav");
        CHECK_SAYS(run("render silence.wav -o out.wav").errors, "only silence");
    }

    void separateChannelsAreReadBack()
    {
        m_files.text("three.json", R"([{"azimuth": 10}, {"azimuth": 100}, {"azimuth": -120}])");
        for (const auto& [format, parts] : {std::pair{"5.0", "-05-Rs -03-C -01-L -02-R -04-Ls"},
                                            {"n3d", "-04-X -01-W -02-Y -03-Z"},
                                            {"three.json", "-02 -03 -01"}}) {
            const QString to = QString(" --to ") + format;
            QCOMPARE(run("render field.wav --from ambix -o whole.wav" + to).status, 0);
            QCOMPARE(run("render field.wav --from ambix -o part.wav --separate-channels" + to).status, 0);
            const QString files = "part" + QString(parts).replace(" ", ".wav part") + ".wav";
            QCOMPARE(run("render " + files + " -o back.wav" + to).errors, QString());
            CHECK_BELOW(differenceDb(readSound(m_files / "back.wav"), readSound(m_files / "whole.wav")), -100);
        }
        CHECK_SAYS(run("info part-01.wav part-03.wav").errors, "do not say which channel each is");
        QCOMPARE(run("info song.wav song.wav").status, 2);
    }

    void namedMicrophonesPlayWithAWarning()
    {
        taggedWav(m_files, noises(6, 2000), ixmlTracks("NAME", "MixL,MixR,Boom,Lav 1,Lav 2,Lav 3"), 0, "poly.wav");
        const Outcome outcome = run("render poly.wav -o out.wav");
        QCOMPARE(outcome.status, 0);
        for (const char* part : {"4 \"Lav 1\"", "--channels", "--from"})
            CHECK_SAYS(outcome.errors, part);
        QCOMPARE(run("render poly.wav -o out.wav --from 5.1").errors, QString());
        QCOMPARE(run("render poly.wav -o out.wav --channels 1,2").errors, QString());
    }

    void wrongCallsExitWithTwoAndFailuresWithOne()
    {
        for (const auto& [words, status, part] :
             {std::tuple{"", 2, "Examples"},
              {"rendr song.wav", 2, "render"},
              {"render song.wav", 2, "--output"},
              {"render song.wav -o x.wav --to 6.9", 2, "7.1.4"},
              {"render song.wav -o x.wav --to a-format", 2, "binaural"},
              {"render song.wav -o x.mp3", 2, ".wav"},
              {"render song.wav -o x.wav --range 3:1", 2, "START:END"},
              {"render song.wav -o x.wav --preset rock", 2, "dialogue"},
              {"render field.wav -o x.wav", 2, "--from"},
              {"info song.wav --set split.bta=1", 2, "split.beta"},
              {"analyze song.wav", 2, "--speech"},
              {"render song.wav -o -", 2, "standard output"},
              {"split song.wav --direct x.wav --ambient -", 2, "standard output"},
              {"split song.wav", 2, "--dialogue"},
              {"split song.wav --direct x.wav", 2, "--ambient"},
              {"split song.wav --direct x.wav --ambient y.wav --dialogue z.wav", 2, "either"},
              {"split field.wav --from ambix --dialogue x.wav", 1, "beds"},
              {"layout quad -o -", 2, "standard output"},
              {"collect song.wav -o -", 2, "standard output"},
              {"render gone.wav -o x.wav", 1, "gone.wav"}}) {
            const Outcome outcome = run(words);
            CHECK_SAYS(outcome.errors, part);
            QCOMPARE(outcome.status, status);
        }
        QVERIFY(!exists(m_files / "x.wav") && !exists(m_files / "-"));
    }

    void anInterruptLeavesNoLitter()
    {
        m_files.endlessScene();
        const Path earlier = m_files.text("earlier.wav", "an earlier export");
        const int count = m_files.fileCount();
        for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
            QProcess process;
            start(process, "render endless.periphon -o earlier.wav --to stereo");
            CHECK_EVENTUALLY(bytesWrittenBy(process) > 100'000);
            const bool nameless = m_files.fileCount() == count; // as on most disks
            QVERIFY(process.processId() > 0);                   // or the signal would go to the whole process group
            ::kill(pid_t(process.processId()), signal);
            process.waitForFinished(patienceMilliseconds);
            QCOMPARE(process.exitStatus(), QProcess::CrashExit);
            QVERIFY(m_files.fileCount() == count || (signal == SIGKILL && !nameless));
            QCOMPARE(bytesOf(earlier), std::string("an earlier export"));
        }
    }

    /// It is stuck in a write to a pipe that nobody reads, and so never asks whether it should stop.
    void aSignalEndsAStepThatReportsNoProgress()
    {
        m_files.endlessScene();
        const Path pipe = m_files / "unread";
        QCOMPARE(::mkfifo(pipe.c_str(), 0600), 0);
        const OpenFile reader(::fdopen(::open(pipe.c_str(), O_RDWR), "r"));
        const auto isFull = [&] {
            int bytes = 0;
            ::ioctl(::fileno(reader.get()), FIONREAD, &bytes);
            return bytes >= ::fcntl(::fileno(reader.get()), F_GETPIPE_SZ);
        };
        QProcess process;
        process.setStandardOutputFile(pipe.c_str());
        start(process, "analyze endless.periphon --directions");
        CHECK_EVENTUALLY(isFull());
        process.terminate();
        QVERIFY(process.waitForFinished(patienceMilliseconds));
        QCOMPARE(process.exitStatus(), QProcess::CrashExit);
    }

    void namesActNeitherOnTheTerminalNorInASpreadsheet()
    {
        CHECK_SAYS(run("info a\x1b[2J" + QString(QChar(0x202E)) + QChar(0x9B)).errors, "\"a\\x1b[2J\\u202e\\x9b\"");
        m_files.sound(noises(1, 800), 8000, "=1+1\x1b.wav");
        CHECK_SAYS(run("analyze =1+1\x1b.wav --loudness").out, "\"./=1+1\\x1b.wav\",");
        m_files.text("formulas.periphon", R"({"periphon": 1, "beamformers": [
            {"name": "@a", "position": [0, 1, 0], "file": "field.wav", "format": "ambix"},
            {"name": " -b", "position": [0, -1, 0], "file": "field.wav", "format": "ambix"}],
            "spots": [
            {"name": "+c", "position": [1, 0, 0], "beamformers": ["@a", " -b"]}]})");
        const QString turns = run("analyze formulas.periphon --turns").out;
        CHECK_SAYS(turns, "\n\"'@a\",");
        CHECK_SAYS(turns, "\n\"' -b\",");
        CHECK_SAYS(run("analyze formulas.periphon --agreement").out, "\n\"'+c\",");
    }

    void theManualListsTheSettingsAsTheyAre()
    {
        const QString manual = QString::fromStdString(bytesOf(Path(PERIPHON_SOURCE) / "docs/settings.md"));
        QVERIFY2(manual.endsWith(run("settings --markdown").out),
                 "Replace the tables by the output of periphon-cli settings --markdown");
    }
};

PERIPHON_TEST(CommandLineTest);

} // namespace periphon::test

#include "CommandLineTest.moc"
