#include "space/hrtf/HrtfSet.h"
#include "base/Error.h"
#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "methods/binaural/EarRenderer.h"
#include "support/Signals.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class HrtfSetTest : public QObject {
    Q_OBJECT

    /// The synthetic head: each ear hears one pulse, sooner and louder from its own side.
    static double facing(const Vector3& direction, int ear) { return ear == 0 ? direction.y : -direction.y; }
    static double earSeconds(const Vector3& direction, int ear) { return 0.003 - 0.00033 * facing(direction, ear); }
    static double earGain(const Vector3& direction, int ear) { return 1 + 0.5 * facing(direction, ear); }

    static MeasuredHead pulseHead(double rate, const std::vector<int>& elevations, double seconds = 0.006)
    {
        MeasuredHead head{rate, {}, {}, {}};
        for (const int elevation : elevations)
            for (int azimuth = 0; azimuth < 360; azimuth += 15)
                head.directions.push_back(Vector3::towards(azimuth, elevation));
        head.responses = AudioBuffer(earCount * int(head.directions.size()), int(seconds * rate));
        head.delays.resize(head.responses.channels());
        for (int i = 0; i < head.responses.channels(); ++i) {
            const Vector3& direction = head.directions[i / 2];
            for (int n = 0; n < int(0.006 * rate); ++n) {
                const double x = (n / rate - earSeconds(direction, i % 2)) / 50e-6;
                head.responses[i][n] = std::abs(x) > 5 ? 0 : float(earGain(direction, i % 2) * std::exp(-x * x));
            }
        }
        return head;
    }

    static AudioBuffer heard(const HrtfSet& set, const Framing& framing, const Vector3& direction)
    {
        EarRenderer renderer(set, {framing.hop, framing.hop});
        EarBus ears(framing, framing.hop);
        const Slice whole = Slice::whole(framing.hop);
        AudioBuffer response(earCount, (set.partitions() + 1) * framing.hop);
        for (int at = 0; at < response.frames(); at += framing.hop) {
            Floats block(framing.hop);
            block[0] = at == 0 ? 1 : 0;
            AudioBuffer out(earCount, framing.hop);
            renderer.process(block, whole, direction, ears);
            ears.sums.finish(whole, ears.transforms, out);
            for (int ear = 0; ear < earCount; ++ear)
                copy(out[ear], response[ear].subspan(at, framing.hop));
        }
        return response;
    }

    static std::complex<double> gainAt(ConstSamples response, double hz, int rate = 48000)
    {
        std::complex<double> gain;
        for (std::size_t n = 0; n < response.size(); ++n)
            gain += std::polar(1.0, -2 * pi * hz * double(n) / rate) * double(response[n]);
        return gain;
    }

    static void checkCues(const AudioBuffer& ears, const Vector3& direction, int rate = 48000)
    {
        const std::complex<double> ratio = gainAt(ears[0], 500, rate) / gainAt(ears[1], 500, rate);
        CHECK_NEAR(std::arg(ratio) / (2 * pi * 500), earSeconds(direction, 1) - earSeconds(direction, 0), 20e-6);
        CHECK_NEAR(20 * std::log10(std::abs(ratio) * earGain(direction, 1) / earGain(direction, 0)), 0, 0.4);
    }

private slots:
    void keepsTimeAndLevelDifferencesAtAnyRate()
    {
        const MeasuredHead head = pulseHead(44100, {-60, -45, -30, -15, 0, 15, 30, 45, 60});
        for (const int rate : {8000, 44100, 96000}) {
            const HrtfSet set(head, Framing::forRate(rate));
            forEvenDirections(3, [&](const Vector3& direction) {
                checkCues(heard(set, Framing::forRate(rate), direction), direction, rate);
            });
        }
    }

    /// The two neighbours are 86 µs apart, so their plain sum would have a notch at 5.8 kHz.
    void doesNotCombFilterBetweenMeasurements()
    {
        const HrtfSet set(pulseHead(48000, {0}), {});
        const AudioBuffer onGrid = heard(set, {}, Vector3::towards(0));
        const Vector3 direction = Vector3::towards(7.5);
        const AudioBuffer between = heard(set, {}, direction);
        for (const double hz : {500.0, 3000.0, 5800.0, 9000.0})
            CHECK_NEAR(std::abs(gainAt(between[0], hz) / gainAt(onGrid[0], hz)), earGain(direction, 0), 0.03);
    }

    void scalesEverySetAlikeAndDropsTheTravelTime()
    {
        MeasuredHead head = pulseHead(48000, {-45, 0, 45});
        for (int i = 0; i < head.responses.channels(); ++i)
            scale(head.responses[i], 1e-3F, head.responses[i]);
        const HrtfSet set(head, {});
        double mean = 0;
        forEvenDirections(4, [&](const Vector3& direction) {
            const AudioBuffer ears = heard(set, {}, direction);
            mean += (std::norm(gainAt(ears[0], 1000)) + std::norm(gainAt(ears[1], 1000))) / 32;
            CHECK_BELOW(ratioDb(ears[0].subspan(80), ears[0]), -40);
        });
        CHECK_NEAR(dbFromPower(mean), 0, 0.5);
    }

    void addsDelaysThatAreStoredApart()
    {
        MeasuredHead head = pulseHead(48000, {0});
        for (int i = 0; i < head.responses.channels(); ++i) {
            clear(head.responses[i]);
            head.responses[i][0] = float(earGain(head.directions[i / 2], i % 2));
            head.delays[i] = earSeconds(head.directions[i / 2], i % 2);
        }
        const HrtfSet set(head, {});
        for (const double azimuth : {0.0, 37.0, -90.0, 172.0})
            checkCues(heard(set, {}, Vector3::towards(azimuth)), Vector3::towards(azimuth));
    }

    void keepsTheEchoesOfALongResponse()
    {
        MeasuredHead head = pulseHead(48000, {0}, 0.1);
        for (int i = 0; i < head.responses.channels(); ++i)
            for (const int lag : {670, 4000})
                addScaled(head.responses[i], 0.5F, head.responses[i].subspan(lag, 288));
        const AudioBuffer ears = heard(HrtfSet(head, {}), {}, Vector3::towards(45));
        Floats expected(ears.frames());
        for (const int lag : {0, 670, 4000})
            addScaled(ears[0], lag == 0 ? 1 : 0.5F, Samples(expected).subspan(lag, 200));
        CHECK_BELOW(errorDb(ears[0], expected), -50);
    }

    void takesTheNearestEdgeOfAPartialGrid()
    {
        const HrtfSet set(pulseHead(48000, {0, 30}), {});
        CHECK_BELOW(errorDb(heard(set, {}, Vector3::towards(60, -70))[0], heard(set, {}, Vector3::towards(60))[0]),
                    -60);

        MeasuredHead single{48000, {Vector3::towards(40, 40)}, AudioBuffer(earCount, 1), {0, 0}};
        QVERIFY_THROWS_EXCEPTION(Error, HrtfSet(single, {}));
        single.responses[0][0] = single.responses[1][0] = 1;
        const HrtfSet lone(single, {});
        forEvenDirections(2, [&](const Vector3& direction) {
            CHECK_NEAR(std::abs(gainAt(heard(lone, {}, direction)[1], 1000)), halfPower, 0.01);
        });
    }

    void preparesOnlyWhatIsAskedFor()
    {
        const MeasuredHead head = pulseHead(44100, {-40, -30, -20, -10, 0, 10, 20, 30, 40, 50, 60, 70}, 0.03);
        const HrtfSet::Directions wanted{Vector3::towards(30), Vector3::towards(-112, 13), {0, 0, -1}, {0, 0, 1}};
        const HrtfSet all(head, {});
        const HrtfSet some(head, {}, wanted);
        for (const Vector3& direction : wanted)
            QVERIFY(heard(some, {}, direction) == heard(all, {}, direction));
        int others = 0;
        forEvenDirections(2, [&](const Vector3& direction) {
            const AudioBuffer ears = heard(some, {}, direction);
            CHECK_NEAR(ratioDb(ears[0], heard(all, {}, direction)[0]), 0, 2);
            others += ears == heard(all, {}, direction) ? 0 : 1;
        });
        CHECK_ABOVE(others, 0);
    }

    void equalizerFlattensTheAverage()
    {
        const Framing framing;
        const HrtfSet set(pulseHead(48000, {0}), framing);
        const AudioBuffer ears = heard(set, framing, Vector3::towards(0));
        const auto levelDb = [&](int bin) {
            return dbFromPower(std::norm(gainAt(ears[0], bin * framing.binHz())) *
                               std::norm(2048.0F * set.diffuseFieldEqualizer()[0][bin]));
        };
        CHECK_NEAR(levelDb(40), -3.5, 0.5);
        for (const int bin : {10, 100, 200, 280})
            CHECK_NEAR(levelDb(bin), levelDb(40), 0.5);
    }

    void aJumpInDirectionMakesNoClick()
    {
        const Framing framing;
        const HrtfSet set(pulseHead(48000, {0}), framing);
        EarRenderer renderer(set, {framing.hop, framing.hop});
        EarBus ears(framing, framing.hop);
        const Slice whole = Slice::whole(framing.hop);
        const Floats signal = tone(6 * framing.hop, 200);
        Floats left;
        for (int count = 0; count < 6; ++count) {
            AudioBuffer out(earCount, framing.hop);
            renderer.process(ConstSamples(signal).subspan(count * framing.hop, framing.hop), whole,
                             Vector3::towards(count < 3 ? 90 : -90), ears);
            ears.sums.finish(whole, ears.transforms, out);
            left.insert(left.end(), out[0].begin(), out[0].end());
        }
        for (std::size_t n = framing.hop; n < left.size(); ++n)
            CHECK_BELOW(std::abs(left[n] - 2 * left[n - 1] + left[n - 2]),
                        1.3 * peak(left) * square(2 * pi * 200 / 48000));
    }
};

PERIPHON_TEST(HrtfSetTest);
#include "HrtfSetTest.moc"
