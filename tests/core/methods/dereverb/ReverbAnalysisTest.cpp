#include "methods/dereverb/ReverbAnalysis.h"
#include "methods/dereverb/RoomGate.h"
#include "support/Signals.h"
#include "support/Suite.h"

#include <QTest>

namespace periphon::test {

/// The prediction and its gates, on frames that follow a known recursion.
class ReverbAnalysisTest : public QObject {
    Q_OBJECT

    static constexpr Framing framing{8000, 128};
    static constexpr int frames = 600;

    /// Bursts of noise in both channels. Each also gets the other's frame before last, turned and scaled by `echo`.
    struct Take {
        explicit Take(float echo, float noiseRms = 0)
            : heard(frames, Spectra(2, framing.bins())), reverberation(heard), speech(frames, 1.0F)
        {
            const Floats draws = noise(frames * framing.bins() * 4, 1, 1);
            auto draw = draws.begin();
            for (int frame = 0; frame < frames; ++frame) {
                for (int channel = 0; channel < 2; ++channel) {
                    for (int bin = 0; bin < framing.bins(); ++bin, draw += 2) {
                        const Complex direct = Complex(draw[0], draw[1]) * (frame % 15 < 4 ? 1 : noiseRms);
                        const Complex late =
                            frame < 2 ? 0 : heard[frame - 2][1 - channel][bin] * std::polar(echo, float(bin + channel));
                        reverberation[frame][channel].set(bin, late);
                        heard[frame][channel].set(bin, direct + late);
                    }
                }
            }
        }

        ReverbPredictor learnt(int first = 0, int count = frames) const
        {
            return learnReverberation(framing, *Layout::named("stereo"), {heard, speech, first, count}, [] {});
        }

        float middleOfRoomGate() const
        {
            return roomGate(framing, std::array{0, 1}, heard, speech, [] {})[frames / 2];
        }

        std::vector<Spectra> heard;
        std::vector<Spectra> reverberation;
        Floats speech;
    };

private slots:
    void aKnownEchoIsPredictedInAStretchWithMargins()
    {
        constexpr int first = 170;
        constexpr int count = 300;
        const Take take(0.85F);
        const ReverbPredictor predictor = take.learnt(first, count);
        FrameHistory past(ReverbPredictor::mostLags, 2, ReverbPredictor::binsFor(framing));
        Floats found;
        Floats wanted;
        for (int frame = 0; frame < frames; past.push(take.heard[frame++])) {
            Spectra predicted(2, framing.bins());
            const bool isServed = frame >= first && frame < first + count;
            QCOMPARE(predictor.addPrediction(frame - first, past, 0.5F, predicted), isServed);
            for (int bin = 0; isServed && bin < framing.bins(); ++bin) {
                found.insert(found.end(), {2 * predicted[0].re[bin], 2 * predicted[1].im[bin]});
                wanted.insert(wanted.end(),
                              {take.reverberation[frame][0].re[bin], take.reverberation[frame][1].im[bin]});
            }
        }
        CHECK_BELOW(errorDb(found, wanted), -12);
    }

    void theRoomGateFollowsWhatFillsTheGaps()
    {
        QCOMPARE(Take(0.85F).middleOfRoomGate(), 1.0F);
        QCOMPARE(Take(0.05F).middleOfRoomGate(), 0.0F);
        QCOMPARE(Take(0, 0.3F).middleOfRoomGate(), 0.0F); // steady noise is no room
    }

    void whereNobodySpeaksNothingIsPredictedOrKept()
    {
        Take take(0.85F);
        const std::size_t allBytes = take.learnt().bytes();
        std::fill(take.speech.begin() + ReverbPredictor::blockFrames, take.speech.end(), 0.0F);
        const ReverbPredictor predictor = take.learnt();
        CHECK_ABOVE(predictor.gate[100], 0.9);
        QVERIFY(isSilent(ConstSamples(predictor.gate).subspan(ReverbPredictor::blockFrames)));
        CHECK_NEAR(double(predictor.bytes()) / double(allBytes), 0.2, 0.02);
    }

    void everyChannelButTheLfeIsInOneGroup()
    {
        const std::vector<PredictionGroup> groups = PredictionGroup::allOf(*Layout::named("7.1.4"));
        QCOMPARE(groups.size(), 3U);
        QCOMPARE(groups[0].channels, (std::vector{0, 1, 2, 4}));
        QCOMPARE(groups[1].channels, (std::vector{5, 6, 7, 8}));
        QCOMPARE(groups[2].channels, (std::vector{9, 10, 11}));
    }
};

PERIPHON_TEST(ReverbAnalysisTest);

} // namespace periphon::test

#include "ReverbAnalysisTest.moc"
