#include "engine/offline/Export.h"
#include "engine/offline/Pipeline.h"
#include "support/Scratch.h"

#include <atomic>

namespace periphon::test {

/// ThreadSanitizer judges these too.
class ThreadsTest : public QObject {
    Q_OBJECT

    static constexpr int length = 24'000;
    Scratch m_files;

    /// Enough voices for several groups, and a spot whose beams share their feeds with a second spot.
    Scene crowdedScene()
    {
        Scene scene = m_files.fullScene(length);
        for (int i = 0; i < 11; ++i)
            scene.add(m_files.point(noise(length - 2000 * i, 20 + i), Vector3::towards(33 * i, 5 * i) * 2));
        const SourceId recorded =
            scene.add(Source::beamAt({0, 2, 0}, m_files.source(noises(4, length, 5), "ambix").recording())).id;
        const SourceId simulated = scene.add(Source::beamAt({2, 0, 0}, {})).id;
        for (const double x : {1.0, 2.0})
            scene.add(Source::spotAt({x, 2, 0})).spot()->microphones = {recorded, simulated};
        return scene;
    }

    std::string exported(const Scene& scene, const char* format, int threads, const Delivery& delivery = {})
    {
        exportFiles(
            {{scene, *Format::named(format), m_files / "out.wav"}}, threads, [](double) {}, delivery);
        return bytesOf(m_files / "out.wav");
    }

private slots:
    void anyNumberOfThreadsWritesTheSameBytes()
    {
        const Scene scene = crowdedScene();
        for (const auto& [format, threads] :
             {std::pair{"7.1.4", 2}, {"binaural", 7}, {"dirac", 3}, {"parametric", 4}}) {
            const std::string alone = exported(scene, format, 1);
            CHECK_ABOVE(totalPower(readSound(m_files / "out.wav")), 0.01);
            QVERIFY2(exported(scene, format, threads) == alone, format);
        }
    }

    void soDoesARangeOfOneSource()
    {
        const Scene scene = m_files.scene(noises(2, 5 * length));
        const Delivery range{.range = TimeRange{0.7, 2.1}, .limit = true};
        QVERIFY(exported(scene, "5.1", 3, range) == exported(scene, "5.1", 1, range));
    }

    void threadsDoNotReadBeyondTheRange()
    {
        AudioBuffer bed = noises(6, length);
        bed[0][17'000] = NAN; // beyond the chunk that one thread would read, but within the batches of several
        const std::vector<ExportFile> job{{m_files.scene(bed), *Format::named("5.1"), m_files / "out.wav"}};
        const auto warnings = [&](double end) {
            return int(exportFiles(job, 4, [](double) {}, {.range = TimeRange{0, end}}).warnings.size());
        };
        QCOMPARE(warnings(0.2), 0);
        QCOMPARE(warnings(0.4), 1);
    }

    void aCancelledExportLeavesNothing()
    {
        const Scene scene = crowdedScene();
        const int before = m_files.fileCount();
        const auto cancel = [](double share) {
            if (share > 0.2)
                throw Error(Text::verbatim("enough"));
        };
        CHECK_SAYS(failureOf([&] {
                       exportFiles({{scene, *Format::named("5.1"), m_files / "gone.wav"}}, 4, cancel);
                   }),
                   "enough");
        QCOMPARE(m_files.fileCount(), before);
    }

    /// Two tasks fill a ring, and a third sums it up. Any step out of order would change a total.
    void aPipelineKeepsItsOrder()
    {
        for (const int threads : {1, 2, 8}) {
            using Ring = std::array<std::int64_t, Pipeline::depth>;
            Ring numbers{};
            Ring squares{};
            Ring totals{};
            std::int64_t total = 0;
            std::atomic<Pipeline::Batch> latest = 0;
            const auto count = [&](Pipeline::Batch n) { latest = numbers[n % Pipeline::depth] = n; };
            const auto multiply = [&](Pipeline::Batch n) { squares[n % Pipeline::depth] = n * n; };
            const auto add = [&](Pipeline::Batch n) {
                totals[n % Pipeline::depth] = total += numbers[n % Pipeline::depth] + squares[n % Pipeline::depth];
            };
            constexpr int planned = 300;
            Pipeline pipeline({{count, multiply}, {add}}, planned, threads);
            for (std::int64_t n = 0; n < planned + 5; ++n) {
                pipeline.await(n);
                QCOMPARE(totals[n % Pipeline::depth], n * (n + 1) * (n + 2) / 3);
                QVERIFY(latest <= std::max<std::int64_t>(n, planned - 1));
            }
        }
    }

    /// Each task can end only once the other has started.
    void tasksOfAStageRunSideBySide()
    {
        std::atomic<int> started = 0;
        const auto meet = [&](Pipeline::Batch /*batch*/) {
            ++started;
            started.notify_all();
            started.wait(1);
        };
        Pipeline({{meet, meet}}, 1, 2).await(0);
        QCOMPARE(started.load(), 2);
    }

    void whatATaskThrowsReachesTheCaller()
    {
        const auto failAtFive = [](Pipeline::Batch batch) {
            if (batch == 5)
                throw Error(Text::verbatim("five"));
        };
        Pipeline pipeline({{failAtFive}, {[](Pipeline::Batch /*batch*/) {}}}, 10, 3);
        CHECK_SAYS(failureOf([&] {
                       for (int batch = 0; batch <= 5; ++batch)
                           pipeline.await(batch);
                   }),
                   "five");
    }
};

PERIPHON_TEST(ThreadsTest);

} // namespace periphon::test

#include "ThreadsTest.moc"
