#include "methods/speech/VoiceEstimator.h"
#include "base/Units.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class VoiceEstimatorTest : public QObject {
    Q_OBJECT

    static constexpr int bin = 40;

    /// A frame with one value for each channel, in all bins.
    static Spectra flat(const std::vector<Complex>& values)
    {
        Spectra frame(int(values.size()), grid.bins());
        for (int channel = 0; channel < frame.channels(); ++channel)
            for (int k = 0; k < frame.bins(); ++k)
                frame[channel].set(k, values[channel]);
        return frame;
    }

    /// The voice's power after the frame has lasted for a time, with no ambience.
    static float voiceAfter(VoiceEstimator& estimator, Seconds time, const std::vector<Complex>& values)
    {
        const Spectra in = flat(values);
        const Spectra ambient(in.channels(), in.bins());
        for (int hop = 0; hop < grid.hopsIn(time); ++hop)
            estimator.process(in, ambient);
        return estimator.voicePower()[bin];
    }

    static float syllable(const char* layout, const std::vector<Complex>& values)
    {
        VoiceEstimator estimator(grid, *Layout::named(layout));
        return voiceAfter(estimator, 0.2, values);
    }

private slots:
    void aSyllableIsFoundWholeWhereverItIsPanned()
    {
        CHECK_NEAR(syllable("stereo", {2, 2}), 8, 1e-3);
        CHECK_NEAR(syllable("stereo", {1, 3}), 10, 1e-3);
        CHECK_NEAR(syllable("stereo", {3, 0}), 9, 1e-3);
        CHECK_NEAR(syllable("mono", {3}), 9, 1e-3);
        CHECK_NEAR(syllable("5.1", {0, 0, 3, 5, 5, 5}), 9, 1e-3);
    }

    void aSyllableAtSpacedMicrophonesIsFoundWhole()
    {
        for (const Seconds delay : {-1.25e-3, 0.25e-3, 0.5e-3}) {
            Spectra in = flat({2, 2});
            for (int k = 0; k < in.bins(); ++k)
                in[1].set(k, std::polar(2.0F, float(-2 * pi * k * grid.binHz() * delay)));
            VoiceEstimator estimator(grid, *Layout::named("stereo"));
            for (int hop = 0; hop < 5; ++hop)
                estimator.process(in, flat({0, 0}));
            CHECK_NEAR(estimator.voicePower()[bin], 8, 1e-3);
        }
    }

    void wideSoundIsNoVoice()
    {
        QCOMPARE(syllable("stereo", {1, Complex(0, 1)}), 0.0F);
        QCOMPARE(syllable("5.1", {0, 0, 0, 1, 1, 1}), 0.0F);
    }

    /// The mid is 4.5 and the side 0.5, so 3.75 of 5 are centred. With 2 and 0.5 it is 1.25 of 2.5, and counts for
    /// (0.5/0.7)².
    void aWeakShareOfTheFrameCountsLess()
    {
        CHECK_NEAR(syllable("stereo", {{1.5F, 0.5F}, {1.5F, -0.5F}}), 3.75, 1e-3);
        CHECK_NEAR(syllable("stereo", {{1, 0.5F}, {1, -0.5F}}), 0.6378, 1e-3);
    }

    /// The note's power of 2 is taken off twice.
    void aHeldNoteIsNoVoiceButASyllableOverItIs()
    {
        VoiceEstimator estimator(grid, *Layout::named("stereo"));
        QCOMPARE(voiceAfter(estimator, 1.7, {1, 1}), 0.0F);
        CHECK_NEAR(voiceAfter(estimator, 0.2, {5, 5}), 46, 0.02);
        voiceAfter(estimator, 1, {0, 0});
        CHECK_NEAR(voiceAfter(estimator, 0.2, {1, 1}), 2, 0.02);
    }

    void theAmbienceOfOneChannelIsNoVoice()
    {
        VoiceEstimator estimator(grid, *Layout::named("mono"));
        estimator.process(flat({3}), flat({1}));
        CHECK_NEAR(estimator.voicePower()[bin], 7.5, 1e-3);
    }
};

PERIPHON_TEST(VoiceEstimatorTest);
#include "VoiceEstimatorTest.moc"
