#include "dsp/gain/Envelope.h"
#include "base/Random.h"
#include "support/Suite.h"

namespace periphon::test {

class EnvelopeTest : public QObject {
    Q_OBJECT

private slots:
    void restsAtItsEndsAndJumpsBetweenTwins()
    {
        const Envelope<double> envelope{{1, 10}, {3, 20}, {3, -4}, {4, 0}};
        for (const auto& [seconds, value] : {std::pair{-5.0, 10.0}, {1, 10}, {2.5, 17.5}, {3, -4}, {3.25, -3}, {9, 0}})
            QCOMPARE(envelope.at(seconds), value);
        QCOMPARE(Envelope<double>().at(1), 0.0);
    }

    /// Half of the keyframes lie exactly on a frame, where rounding decides to which line that frame belongs.
    void itsLinesGiveEveryFrameItsValue()
    {
        Random random(1);
        for (const int rate : {8000, 44'100, 48'000}) {
            Envelope<double> envelope;
            for (int frame = -20; frame < 3000; frame += random.below(40))
                envelope.push_back({(frame + (frame % 2 == 0 ? 0 : 0.37)) / rate, random.uniform(-1, 1)});
            int next = 0;
            double worst = 0;
            envelope.forEachLine(-50, 3100, rate, [&](int offset, int frames, double from, double to) {
                worst = offset == next ? worst : HUGE_VAL;
                for (next = offset; next < offset + frames; ++next)
                    worst = std::max(worst, std::abs(from + (to - from) * (next - offset) / std::max(1, frames - 1) -
                                                     envelope.at(double(next - 50) / rate)));
            });
            QCOMPARE(next, 3100);
            CHECK_BELOW(worst, 1e-9);
        }
    }
};

PERIPHON_TEST(EnvelopeTest);

} // namespace periphon::test

#include "EnvelopeTest.moc"
