#include "base/Error.h"
#include "base/Random.h"
#include "engine/slow/SlowFeed.h"
#include "support/Scratch.h"

namespace periphon::test {

/// Slow analysis, with jobs that only count and that finish when the test lets them.
class SlowThreadsTest : public QObject {
    Q_OBJECT

    static constexpr Framing framing{48'000, 1024};
    static constexpr int stretchHops = 100;
    static constexpr std::size_t resultBytes = 1000;

    struct Numbered : SlowResult {
        explicit Numbered(int stretch) : number(stretch) {}
        std::size_t bytes() const override { return resultBytes; }
        int number;
    };

    struct Log {
        std::vector<int> started()
        {
            const std::scoped_lock lock(mutex);
            return order;
        }

        std::mutex mutex;
        std::vector<int> order;
        std::atomic<bool> isHeld = false;
        std::atomic<int> failing = -1;
        std::atomic<int> running = 0;
    };

    struct CountingJob : SlowJob {
        CountingJob(Log& itsLog, int count)
            : log(itsLog), all({0, count * stretchHops * framing.hop}, stretchHops * framing.hop, 10 * framing.hop)
        {
        }

        const Stretches& stretches() const override { return all; }
        bool isSameAs(const SlowJob& other) const override
        {
            return &static_cast<const CountingJob&>(other).log == &log;
        }
        std::shared_ptr<const SlowResult> analyze(int stretch, const std::function<void()>& pause) const override
        {
            const std::shared_ptr<void> leaving(nullptr, [this](void*) { --log.running; });
            ++log.running;
            {
                const std::scoped_lock lock(log.mutex);
                log.order.push_back(stretch);
            }
            for (pause(); log.isHeld; std::this_thread::sleep_for(std::chrono::milliseconds(1)))
                pause();
            if (stretch == log.failing)
                throw Error(Text::verbatim("the disk is gone"));
            return std::make_shared<Numbered>(stretch);
        }

        Log& log;
        Stretches all;
    };

    static std::shared_ptr<const SlowJob> jobOf(Log& log, int count)
    {
        return std::make_shared<CountingJob>(log, count);
    }
    static int numberOf(const SlowResult* result)
    {
        return result != nullptr ? static_cast<const Numbered*>(result)->number : -1;
    }

private slots:
    void stretchesTileTheRecordingAndFadeEvenly()
    {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const FrameRange whole{random.below(50), 50 + random.below(900) + 1};
            const int longest = 40 + random.below(200);
            const Stretches stretches(whole, longest, 10);
            QCOMPARE(stretches[0].start, whole.start);
            QCOMPARE(stretches[stretches.count() - 1].end, whole.end);
            double before = 0;
            for (FrameCount frame = whole.start; frame < whole.end; ++frame) {
                const FrameRange range = stretches[stretches.stretchAt(frame)];
                QVERIFY(range.start <= frame && frame < range.end && range.length() <= longest);
                const Stretches::Blend blend = stretches.blendAt(frame);
                CHECK_NEAR(blend.stretch + blend.nextShare - before, 0.05, 0.0501);
                before = blend.stretch + blend.nextShare;
                // Each analysis has heard all that it plays, but for the rounding of its middle.
                QVERIFY(frame <= stretches.heardBy(blend.stretch).end);
                QVERIFY(blend.nextShare == 0 || frame >= stretches.heardBy(blend.stretch + 1).start);
            }
            QCOMPARE(before, stretches.count() - 1.0);
        }
    }

    void theNearestToThePlayheadComeFirst()
    {
        Log log;
        SlowAnalyzer analyzer(1, 1 << 20);
        const SlowAnalyzer::Request request(analyzer, jobOf(log, 7), 2, {.wantsAll = true});
        CHECK_EVENTUALLY(analyzer.cachedBytes() == 7 * resultBytes);
        QCOMPARE(log.started(), (std::vector{2, 3, 4, 1, 5, 6, 0}));
    }

    void equalJobsShareTheirResultsAlsoLater()
    {
        Log log;
        SlowAnalyzer analyzer(2, 1 << 20);
        {
            SlowAnalyzer::Request one(analyzer, jobOf(log, 3), 1, {});
            SlowAnalyzer::Request other(analyzer, jobOf(log, 3), 1, {});
            QCOMPARE(one.await(1, {}), other.await(1, {}));
        }
        QCOMPARE(numberOf(SlowAnalyzer::Request(analyzer, jobOf(log, 3), 1, {}).find(1).get()), 1);
        QCOMPARE(log.started(), std::vector{1});
    }

    void theCacheStaysWithinItsBoundsAndKeepsWhatIsNear()
    {
        Log log;
        SlowAnalyzer analyzer(2, 8 * resultBytes);
        SlowAnalyzer::Request request(analyzer, jobOf(log, 60), 0, {.ahead = 1, .wantsAll = true});
        for (int stretch = 0; stretch < 60; ++stretch) {
            QCOMPARE(numberOf(request.await(stretch, {}).get()), stretch);
            QVERIFY(analyzer.cachedBytes() <= 8 * resultBytes);
        }
        QVERIFY(request.find(58) && !request.find(0));
        QCOMPARE(log.started().size(), 60U);
    }

    void anExportKeepsNothingThatItHasPassed()
    {
        Log log;
        SlowAnalyzer analyzer(2, 1 << 20);
        SlowAnalyzer::Request request(analyzer, jobOf(log, 30), 0, {.ahead = 1, .keepsPassed = false});
        for (int stretch = 0; stretch < 30; ++stretch) {
            request.await(stretch, {});
            QVERIFY(analyzer.cachedBytes() <= 2 * resultBytes);
        }
    }

    void workThatNobodyWaitsForIsStopped()
    {
        Log log;
        log.isHeld = true;
        SlowAnalyzer analyzer(1, 1 << 20);
        {
            SlowAnalyzer::Request request(analyzer, jobOf(log, 9), 0, {});
            CHECK_EVENTUALLY(log.started().size() == 1);
            request.movePlayhead(5);
            CHECK_EVENTUALLY(log.started() == std::vector{0, 5});
            QVERIFY_THROWS_EXCEPTION(Cancelled, request.await(5, [] { throw Cancelled(); }));
        }
        analyzer.waitUntilIdle();
        QCOMPARE(log.running, 0);
        QCOMPARE(analyzer.cachedBytes(), 0U);
    }

    void playbackLeavesAWorkerForAJumpAndAnExportDoesNot()
    {
        Log log;
        log.isHeld = true;
        SlowAnalyzer analyzer(2, 1 << 20);
        {
            const SlowAnalyzer::Request playing(analyzer, jobOf(log, 9), 0, {.ahead = 2, .wantsAll = true});
            CHECK_EVENTUALLY(log.started().size() == 1);
            const SlowAnalyzer::Request jumped(analyzer, jobOf(log, 9), 6, {});
            CHECK_EVENTUALLY(log.started().size() == 2);
            QCOMPARE(log.started(), (std::vector{0, 6}));
        }
        CHECK_EVENTUALLY(log.running == 0);
        const SlowAnalyzer::Request exporting(analyzer, jobOf(log, 9), 3, {.ahead = 2, .usesAllWorkers = true});
        CHECK_EVENTUALLY(log.running == 2);
    }

    void aFailureReachesTheExportAndIsTriedAgainLater()
    {
        Log log;
        log.failing = 0;
        SlowAnalyzer analyzer(1, 1 << 20);
        const auto wait = [&] { SlowAnalyzer::Request(analyzer, jobOf(log, 1), 0, {}).await(0, {}); };
        CHECK_SAYS(failureOf(wait), "the disk is gone");
        {
            const SlowAnalyzer::Request watching(analyzer, jobOf(log, 1), 0, {});
            CHECK_EVENTUALLY(watching.failure(0).english() == "the disk is gone");
        }
        log.failing = -1;
        QCOMPARE(failureOf(wait), "");
    }

    void playbackTakesWhatIsReadyAndNeverWaits()
    {
        Log log;
        log.isHeld = true;
        SlowAnalyzer analyzer(1, 1 << 20);
        SlowFeed feed({jobOf(log, 3), framing, {}, 5, {.ahead = 1}}, {}, analyzer);
        feed.fill(hopZero);
        QVERIFY(feed[0] == nullptr);
        log.isHeld = false;
        CHECK_EVENTUALLY((feed.fill(hopZero), numberOf(feed[0]) == 0));
        feed.await(hopZero + stretchHops, {});
        QVERIFY(numberOf(feed[0]) == 0 && numberOf(feed[1]) == 1);
        feed.await(hopZero + 2 * stretchHops + 50, {});
        QVERIFY(feed[0] == nullptr && feed[1] == nullptr && numberOf(feed[2]) == 2);
    }

    void anExportAnalysesEachStretchOnce()
    {
        Log log;
        SlowAnalyzer analyzer(2, 1 << 20);
        SlowFeed feed({jobOf(log, 4), framing, {}, 5, {.keepsPassed = false}}, {}, analyzer);
        for (HopIndex hop = hopZero; hop < hopZero + 4 * stretchHops; ++hop) {
            feed.await(hop, {});
            feed.fill(hop);
            std::this_thread::sleep_for(std::chrono::microseconds(200)); // A worker may start what it should not.
        }
        QCOMPARE(log.started(), (std::vector{0, 1, 2, 3}));
    }

    /// The cache is too small for the loop, so results are freed while the renderer reads others.
    void aRendererReadsSafelyWhileALoopIsFilled()
    {
        Log log;
        SlowAnalyzer analyzer(2, resultBytes);
        const TimeMap time{.loopEnd = 4 * stretchHops * framing.hop};
        SlowFeed feed({jobOf(log, 4), framing, time, 5, {.ahead = 1}}, {}, analyzer);
        std::atomic<HopIndex> rendered = hopZero;
        const std::jthread reader([&](const std::stop_token& stop) {
            for (; !stop.stop_requested(); std::this_thread::yield())
                feed.fill(rendered);
        });
        for (HopIndex hop = hopZero; hop < hopZero + 12 * stretchHops; rendered = hop = hop + 7) {
            const int stretch = feed.stretches().stretchAt(time.sceneFrame(framing.firstFrameOf(hop)));
            while (feed[stretch] == nullptr)
                std::this_thread::yield();
            QCOMPARE(numberOf(feed[stretch]), stretch);
        }
    }
};

PERIPHON_TEST(SlowThreadsTest);

} // namespace periphon::test

#include "SlowThreadsTest.moc"
