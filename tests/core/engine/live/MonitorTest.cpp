#include "engine/live/Monitor.h"
#include "core/engine/Allocations.h"
#include "support/Scratch.h"

#include <thread>

namespace periphon::test {

class MonitorTest : public QObject {
    Q_OBJECT

    /// Two steps of the limiter, each 1/750 s.
    static constexpr int limiterDelayFrames = 128;

    Scratch m_files;
    const Format m_surround = *Format::named("5.1");
    const SoundDevice m_sevenOne{"out", "Out", 8, 0x63F};

    /// It plays the six channels as they are.
    std::shared_ptr<Player> playerOf(const AudioBuffer& bed)
    {
        auto player = std::make_shared<Player>(48'000, 6);
        player->publish({m_files.scene(bed), {m_surround}, true});
        player->setPlaying(true);
        return player;
    }

    DeviceRouting routingTo(const SoundDevice& device, const std::map<int, int>& patched = {}) const
    {
        return {device, m_surround.layout, 48'000, patched};
    }

    /// The device asks for ragged numbers of frames, into a buffer that it has not cleared.
    static AudioBuffer pulled(Monitor& monitor, int frames)
    {
        const int channels = monitor.routing().format.channels;
        const std::array counts{1, 0, 63, 2500, 1024, 441};
        Floats samples(frames * channels, 9.0F);
        for (int at = 0, turn = 0; at < frames; ++turn) {
            const int count = std::min(counts[turn % counts.size()], frames - at);
            monitor.waitUntilReady();
            monitor.read(Samples(samples).subspan(at * channels, count * channels));
            at += count;
        }
        return deinterleaved(samples, channels);
    }

    static AudioBuffer sineOnTheLeft(float amplitude)
    {
        AudioBuffer bed(6, 48'000);
        for (int n = 0; n < bed.frames(); ++n)
            bed[0][n] = amplitude * float(std::sin(2 * pi * 1000 * n / 48'000));
        return bed;
    }

private slots:
    void loudspeakersGoToTheChannelsOfTheirNames()
    {
        const DeviceRouting named = routingTo(m_sevenOne);
        QVERIFY(named.format == (StreamFormat{48'000, 8, 0x63F}));
        QVERIFY(named.streamChannels == (std::vector{0, 1, 2, 3, 6, 7}));

        const DeviceRouting nameless = routingTo({"aux", "Aux", 12, 0});
        QVERIFY(nameless.format == (StreamFormat{48'000, 12, 0}));
        QVERIFY(nameless.streamChannels == (std::vector{0, 1, 2, 3, 4, 5}));

        QVERIFY(routingTo({"phones", "Phones", 2, 0x3}).format == (StreamFormat{48'000, 6, 0}));
        QVERIFY(routingTo(m_sevenOne, {{0, 5}, {1, 8}}).streamChannels == (std::vector{5, 1, 2, 3, 6, 7}));
    }

    void theDeviceGetsTheMixOnItsOwnChannels()
    {
        constexpr int frames = 9000;
        const AudioBuffer bed = added(AudioBuffer(6, 2 * frames), noises(6, 2 * frames), 0.5F);
        Monitor monitor(playerOf(bed), routingTo(m_sevenOne, {{0, 2}}));
        const AudioBuffer out = pulled(monitor, limiterDelayFrames + frames);
        for (int n = 0; n < frames; ++n) {
            const std::array wanted{0.0F,      bed[1][n], bed[0][n] + bed[2][n], bed[3][n], 0.0F, 0.0F,
                                    bed[4][n], bed[5][n]};
            for (int channel = 0; channel < 8; ++channel)
                CHECK_NEAR(out[channel][limiterDelayFrames + n], wanted[channel], 1e-6);
        }
        QCOMPARE(monitor.takeElapsed(), (limiterDelayFrames + frames) / 48'000.0);
        QCOMPARE(monitor.takeElapsed(), 0.0);
    }

    /// By ITU-R BS.1770, a full-scale sine of 1 kHz in a front channel reads −3.01 LUFS.
    void anOverloadIsMeasuredAsItIsAndThenLimited()
    {
        Monitor monitor(playerOf(sineOnTheLeft(2)), routingTo(m_sevenOne));
        const auto meter = std::make_shared<LoudnessMeter>(m_surround, 48'000);
        monitor.setMeter(meter);
        const AudioBuffer out = pulled(monitor, 48'000);
        CHECK_NEAR(peak(out[0]), 0.995, 0.00501);
        CHECK_NEAR(power(out[0].last(4800)), 0.5, 0.01);
        CHECK_NEAR(meter->reading().integrated, 6.02 - 3.01, 0.1);
    }

    void aPauseIsNotMeasured()
    {
        const std::shared_ptr<Player> player = playerOf(sineOnTheLeft(1));
        Monitor monitor(player, routingTo(m_sevenOne));
        const auto meter = std::make_shared<LoudnessMeter>(m_surround, 48'000);
        monitor.setMeter(meter);
        pulled(monitor, 3 * 48'000);
        player->setPlaying(false);
        pulled(monitor, 48'000);
        CHECK_NEAR(meter->reading().shortTerm, -3.01, 0.1);
    }

    void aReplacedMeterIsFreedButNotByTheAudioThread()
    {
        Monitor monitor(playerOf(sineOnTheLeft(1)), routingTo(m_sevenOne));
        auto first = std::make_shared<LoudnessMeter>(m_surround, 48'000);
        const std::weak_ptr<LoudnessMeter> watched = first;
        monitor.setMeter(std::move(first));
        pulled(monitor, 100);
        const auto second = std::make_shared<LoudnessMeter>(m_surround, 48'000);
        monitor.setMeter(second);
        QVERIFY(!watched.expired());

        Floats samples(8 * 5000);
        monitor.waitUntilReady();
        const long calls = allocatorCalls();
        monitor.read(samples);
        QCOMPARE(allocatorCalls(), calls);
        CHECK_NEAR(second->reading().truePeak, 0, 1.5); // the sine starts abruptly, and overshoots
        monitor.setMeter(nullptr);
        QVERIFY(watched.expired());
    }

    /// ThreadSanitizer judges this one.
    void metersAreReplacedWhileTheDeviceReads()
    {
        Monitor monitor(playerOf(sineOnTheLeft(1)), routingTo(m_sevenOne));
        std::atomic<bool> finished = false;
        const std::jthread device([&] {
            pulled(monitor, 48'000);
            finished = true;
        });
        Seconds elapsed = 0;
        while (!finished) {
            monitor.setMeter(std::make_shared<LoudnessMeter>(m_surround, 48'000));
            elapsed += monitor.takeElapsed();
        }
        CHECK_NEAR(elapsed + monitor.takeElapsed(), 1, 1e-9);
    }
};

PERIPHON_TEST(MonitorTest);

} // namespace periphon::test

#include "MonitorTest.moc"
