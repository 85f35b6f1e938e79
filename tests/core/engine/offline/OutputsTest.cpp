#include "engine/offline/Outputs.h"
#include "base/Cancel.h"
#include "engine/offline/Stems.h"
#include "support/Scratch.h"

namespace periphon::test {

/// The names of an export's files, and what an export that fails leaves behind.
class OutputsTest : public QObject {
    Q_OBJECT

    const Format m_stereo = *Format::named("stereo");

    static Scene sceneOfNames(Scratch& files, const std::vector<std::string>& names)
    {
        Scene scene;
        const Source point = files.point(tone(2000, 300), {1, 0, 0});
        for (const std::string& name : names)
            scene.add(point).name = name;
        return scene;
    }

private slots:
    void namesThatAreAlikeAreNumbered()
    {
        const std::vector<Path> wanted{"m-L_R.wav", "m-L_R-3.wav", "m-l_r-2.wav", "m-Ñ.wav", "m-ñ-2.wav", "m-a_b.wav"};
        QVERIFY(namedAfterEach("m.wav", {"L/R", "L:R", "l_r-2", "Ñ", "ñ", "a\xC2\x9B" + std::string("b")}) == wanted);
    }

    void theSuffixStaysTheOutputs()
    {
        QCOMPARE(namedAfter("mix", "v1.flac"), Path("mix-v1_flac"));
        QCOMPARE(namedAfter("mix.wav", "v1.2"), Path("mix-v1.2.wav"));
    }

    void longNamesAreShortenedBetweenLetters()
    {
        Scratch files;
        const std::string song = QString("歌").repeated(90).toStdString();
        const Scene scene = sceneOfNames(files, {"A", song + "1", song + "2"});
        const std::vector<ExportFile> stems = stemsOfSources(scene, m_stereo, files / "long.wav");
        const Delivery separate{.separateChannels = true};
        exportFiles(
            stems, 1, [](double) {}, separate);
        QCOMPARE(files.fileCount(), 1 + 3 * 2);
        const QString last = filesWritten(stems, separate).back().filename().c_str();
        QCOMPARE(last, "long-" + QString("歌").repeated(75) + "-2-02-R.wav");
    }

    void aNameThatCannotBeWrittenIsRefusedBeforeRendering()
    {
        Scratch files;
        const Scene scene = files.scene(noises(2, 2000));
        const Path earlier = files.text("direct.wav", "earlier");
        for (const auto& [name, cause] : {std::pair{std::string(260, 'a') + ".wav", "its name is too long"},
                                          {"none/a.wav", "there is no such file or folder"}}) {
            const std::vector<ExportFile> stems = stemsOf(scene, m_stereo, earlier, files / name);
            bool rendered = false;
            CHECK_SAYS(failureOf([&] { exportFiles(stems, 1, [&](double) { rendered = true; }); }), cause);
            QVERIFY(!rendered);
            QCOMPARE(bytesOf(earlier), std::string("earlier"));
        }
    }

    void aNameThatIsLostWhileRenderingReplacesNothing()
    {
        Scratch files;
        const Path earlier = files.text("direct.wav", "earlier");
        const Path second = files / "ambient.wav";
        const std::vector<ExportFile> stems = stemsOf(files.scene(noises(2, 2000)), m_stereo, earlier, second);
        const auto takeName = [&](double share) {
            if (share == 1)
                create_directory(second);
        };
        CHECK_SAYS(failureOf([&] { exportFiles(stems, 1, takeName); }), "it is a folder");
        QCOMPARE(bytesOf(earlier), std::string("earlier"));
        QCOMPARE(files.fileCount(), 3);
    }

    void anOverflowFailsTheExport()
    {
        Scratch files;
        Scene scene = sceneOfNames(files, {"A"});
        scene.sources[0].gainDb = 800;
        scene.sources[0].track()->clips[0].start = 2;
        for (const char* name : {"a.wav", "a.flac", "a.opus"}) {
            const Path earlier = files.text(name, "earlier");
            for (const int threads : {1, 2})
                CHECK_SAYS(failureOf([&] {
                               exportFiles({{scene, m_stereo, earlier}}, threads, [](double) {}, {.limit = true});
                           }),
                           "the sound overflows at 2 s");
            QCOMPARE(bytesOf(earlier), std::string("earlier"));
        }
    }

    void stemsShareTheScenesSources()
    {
        Scratch files;
        const Scene scene = sceneOfNames(files, {"A", "B", "C"});
        for (const ExportFile& stem : stemsOfSources(scene, m_stereo, files / "m.wav"))
            for (std::size_t index = 0; index < scene.sources.size(); ++index)
                QVERIFY(stem.scene.sources.handle(index).isSameAs(scene.sources.handle(index)));
    }

    void thePreRollOfARangeCanBeCancelled()
    {
        Scratch files;
        const Scene scene = files.scene(noises(2, 2000));
        int checks = 0;
        const CancelScope scope([&] {
            if (++checks == 100) // there are 141 hops in its three seconds
                throw Cancelled();
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled, OfflineRender(scene, m_stereo, {}, TimeRange{100, 101}));
    }

    void aRateThatFlacLacksIsNamed()
    {
        Scratch files;
        const std::vector<ExportFile> job{{files.scene(noises(2, 2000)), m_stereo, files / "a.flac"}};
        for (const int rate : {65'535, 88'201})
            CHECK_SAYS(failureOf([&] { filesWritten(job, {.rate = rate}); }), QString("no rate of %1 Hz").arg(rate));
        for (const int rate : {65'533, 88'210})
            QCOMPARE(failureOf([&] { exportFiles(job, 1, [](double) {}, {.rate = rate}); }), QString());
    }
};

PERIPHON_TEST(OutputsTest);

} // namespace periphon::test

#include "OutputsTest.moc"
