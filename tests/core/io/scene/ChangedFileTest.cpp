#include "engine/live/Player.h"
#include "engine/offline/Export.h"
#include "io/scene/SceneMedia.h"
#include "support/Media.h"

#include <sys/stat.h>

namespace periphon::test {

/// Other programs delete and overwrite the files of a scene that is open.
class ChangedFileTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static AudioBuffer nextBlocks(Player& player, int blocks)
    {
        constexpr int blockSamples = 6 * 1024;
        Floats samples(blocks * blockSamples);
        for (int block = 0; block < blocks; ++block) {
            player.waitUntilReady();
            player.read(Samples(samples).subspan(block * blockSamples, blockSamples));
        }
        return deinterleaved(samples, 6);
    }

    void change(const Path& file, const QString& how)
    {
        const std::string name = file.filename().string();
        if (how == "deleted" || how == "a pipe")
            std::filesystem::remove(file);
        if (how == "a pipe")
            QCOMPARE(::mkfifo(file.c_str(), 0600), 0);
        if (how == "emptied")
            std::filesystem::resize_file(file, 0);
        if (how == "text")
            m_files.text(name, std::string(std::filesystem::file_size(file), 'x'));
        if (how == "other channels")
            m_files.sound(noises(3, 5000), 8000, name);
    }

private slots:
    void initTestCase()
    {
        const Path plain = m_files.sound(noises(2, 60'000), 48000, "take.wav");
        m_files.sound(noises(2, 55'000), 44100, "take.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
        converted(plain, m_files / "take.m4a");
        exportFiles({{Scene::of(recordingOf(plain)), *Format::named("dirac"), m_files / "stream.wav"}}, 1,
                    [](double) {});
    }

    void theRestOfTheScenePlaysOn_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("how");
        for (const char* name : {"take.wav", "take.flac", "take.m4a", "stream.wav"})
            for (const char* how : {"deleted", "a pipe", "emptied", "text", "other channels"})
                QTest::addRow("%s, %s", name, how) << name << how;
    }

    void theRestOfTheScenePlaysOn()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, how);
        const Path file = m_files / ("used-" + name.toStdString());
        std::filesystem::remove(file);
        std::filesystem::copy_file(m_files / name.toStdString(), file);
        Scene scene = Scene::of(recordingOf(file));
        scene.statedRate = 48000;
        scene.add(m_files.point(tone(60'000, 400), Vector3::towards(0)));
        Player player(48000, 6);
        player.publish({scene, {*Format::named("5.1")}, true});
        player.setPlaying(true);
        CHECK_ABOVE(power(nextBlocks(player, 4)[0]), 1e-4);

        change(file, how);
        const AudioBuffer round = nextBlocks(player, 62); // past all that was read ahead, and into the loop
        QVERIFY(std::isfinite(totalPower(round)) && player.failure().empty());
        CHECK_ABOVE(power(round[2]), 0.019);

        player.seek(10'240);
        nextBlocks(player, 2);
        const AudioBuffer rest = nextBlocks(player, 4);
        CHECK_SAYS(player.failure().english().c_str(), file.c_str());
        CHECK_NEAR(totalPower(rest), 0.02, 0.001);
        CHECK_NEAR(shareOf(rest, {2}), 1, 1e-6);
    }

    void aSceneFollowsItsFilesWhenAsked()
    {
        const Path file = m_files.sound(noises(2, 4800));
        Scene scene = Scene::of(recordingOf(file));

        Warnings warnings;
        QVERIFY(!refreshRecordings(scene, warnings) && warnings.empty());

        m_files.sound(noises(2, 9600), 48000, file.filename());
        const ExportReport report =
            exportFiles({{scene, *Format::named("stereo"), m_files / "mix.wav"}}, 1, [](double) {});
        CHECK_SAYS(report.warnings.at(0).english().c_str(), "was 0.1 s long when it was opened, and is now 0.2 s");
        QVERIFY(refreshRecordings(scene, warnings) && scene.sources[0].recording().frames == 9600);

        m_files.sound(noises(6, 100), 48000, file.filename());
        QVERIFY(refreshRecordings(scene, warnings) && scene.sources[0].isMissing());
        CHECK_SAYS(warnings.back().english().c_str(), "has 6 channels, but stereo has 2");
        QVERIFY(!refreshRecordings(scene, warnings) && warnings.size() == 2);

        m_files.sound(noises(2, 100), 48000, file.filename());
        QVERIFY(refreshRecordings(scene, warnings) && scene.sources[0].recording().frames == 100);
        std::filesystem::remove(file);
        QVERIFY(refreshRecordings(scene, warnings) && scene.sources[0].isMissing());
    }
};

PERIPHON_TEST(ChangedFileTest);

} // namespace periphon::test

#include "ChangedFileTest.moc"
