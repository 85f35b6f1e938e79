#include "methods/speech/SpeechGuard.h"
#include "base/Units.h"
#include "methods/speech/SpeechPresence.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class SpeechGuardTest : public QObject {
    Q_OBJECT

    using Guard = SpeechParameters::Guard;
    static constexpr int length = 96000;

    /// Harmonics up to 4 kHz, with a level that swings at the rate of syllables if asked.
    static Floats vowel(double hz, int frames, bool syllables = false, int rate = 48000)
    {
        Floats sound(frames);
        for (int harmonic = 1; harmonic * hz < 3900; ++harmonic)
            addScaled(tone(frames, harmonic * hz, rate), 0.5F / float(harmonic), sound);
        if (!syllables)
            return sound;
        for (int n = 0; n < frames; ++n)
            sound[n] *= float(square(std::sin(4 * pi * n / rate)));
        return sound;
    }

    static SpeechGuard stereoGuard() { return {grid, *Layout::named("stereo")}; }

    /// The lowest gain of each bin in the last quarter of a second, over a faint ambience.
    static Floats gainsFor(const AudioBuffer& bed, const SpeechParameters& parameters, float presence = 1)
    {
        SpeechGuard guard = stereoGuard();
        Spectra ambient(2, grid.bins());
        Floats gains(grid.bins(), 2.0F);
        int left = bed.frames() / grid.hop;
        processed(bed, 1, [&](const Spectra& in, Spectra&) {
            for (const int channel : {0, 1})
                scale(in[channel], 0.1F, ambient[channel]);
            const ConstSamples now = guard.process(in, ambient, presence, parameters);
            if (--left >= 0 && left < grid.hopsIn(0.25))
                std::ranges::transform(now, gains, gains.begin(), [](float a, float b) { return std::min(a, b); });
        });
        return gains;
    }

    static Floats gainsFor(const Floats& centred, const SpeechParameters& parameters, float presence = 1)
    {
        return gainsFor(sourceInNoise(centred, Floats{1, 1}), parameters, presence);
    }

    /// Two channels in phase, whose powers sum to `power` in every bin.
    static Spectra flatPair(double power)
    {
        Spectra frame(2, grid.bins());
        for (const int channel : {0, 1})
            std::ranges::fill(frame[channel].re, float(std::sqrt(power / 2)));
        return frame;
    }

    /// The automatic guard's gains after it has heard this frame for a time, over an ambient power of 1.
    static Floats autoGainsAfter(SpeechGuard& guard, int hops, const Spectra& in, double depthDb = 60)
    {
        const Spectra ambient = flatPair(1);
        Floats gains(grid.bins());
        for (int hop = 0; hop < hops; ++hop)
            copy(guard.process(in, ambient, 1, {.autoDepthDb = depthDb}), gains);
        return gains;
    }

    static double dbAt(const Floats& gains, double hz)
    {
        return dbFromPower(square(gains[std::lround(hz / grid.binHz())]));
    }

    static PitchTracker::Pitch pitchOf(const Floats& sound, const Framing& framing)
    {
        StftAnalyzer analyzer(framing, 1);
        AudioBuffer block(1, framing.hop);
        Spectra frame(1, framing.bins());
        for (const int at : {0, framing.hop}) {
            copy(ConstSamples(sound).subspan(at), block[0]);
            analyzer.process(block, frame);
        }
        Floats perBin(framing.bins());
        addPower(frame[0], 1, perBin);
        return PitchTracker(framing).process(perBin);
    }

private slots:
    void doesNothingWithoutSpeechOrWhenOff()
    {
        const Floats voice = vowel(140, 12000, true);
        for (const Guard guard : {Guard::Auto, Guard::Duck, Guard::Highpass, Guard::Harmonic, Guard::Spectral})
            CHECK_BELOW(errorDb(gainsFor(voice, {.guard = guard}, 0), Floats(grid.bins(), 1.0F)), -130);
        QVERIFY(gainsFor(voice, {.guard = Guard::Off}) == Floats(grid.bins(), 1.0F));
    }

    void gainsStayBetweenZeroAndOne()
    {
        for (const Guard guard : {Guard::Auto, Guard::Duck, Guard::Highpass, Guard::Harmonic, Guard::Spectral})
            for (const Floats& voice : {Floats(12000), Floats(12000, 1.0F), noise(12000, 1, 1), tone(12000, 200)})
                for (const float gain : gainsFor(voice, {.guard = guard}))
                    QVERIFY(gain >= 0 && gain <= 1.00001F);
    }

    /// With r as the voice's power over the ambient, the gain is 1/(1 + (2.6·1.5·r)²). The decibels are worked by hand.
    void autoCutsEachBinByHowStrongTheVoiceIsThere()
    {
        const std::array<std::tuple<double, double, double>, 4> cases{
            {{500, 0, 0}, {1000, 0.1, -1.23}, {2000, 1, -24.20}, {3000, 3, -42.79}}};
        Spectra direct(2, grid.bins());
        for (const auto& [hz, ratio, db] : cases)
            for (const int channel : {0, 1})
                std::ranges::fill(direct[channel].re.subspan(std::lround(hz / grid.binHz()) - 5, 11),
                                  float(std::sqrt(ratio / 2)));
        SpeechGuard guard = stereoGuard();
        autoGainsAfter(guard, grid.hopsIn(2), flatPair(0));
        const Floats gains = autoGainsAfter(guard, grid.hopsIn(1.1), direct);
        for (const auto& [hz, ratio, db] : cases)
            CHECK_NEAR(dbAt(gains, hz), db, 0.02);
    }

    void autoStopsAtItsDepthAndSparesTheBass()
    {
        for (const double depthDb : {5.0, 12.0, 45.0}) {
            SpeechGuard guard = stereoGuard();
            const Floats gains = autoGainsAfter(guard, 10, flatPair(100), depthDb);
            CHECK_NEAR(dbAt(gains, 1000), -depthDb, 0.01);
            CHECK_NEAR(dbAt(gains, 18000), -depthDb, 0.01);
            CHECK_NEAR(dbAt(gains, 50), -std::min(depthDb, 7.96), 0.01);
        }
    }

    /// Six hops are 0.128 s, in which a memory of 0.09 s falls to 0.2412. The gain for that ratio is −2.88 dB.
    void autoOpensAgainAsTheReverberationDies()
    {
        SpeechGuard guard = stereoGuard();
        autoGainsAfter(guard, grid.hopsIn(2), flatPair(0));
        autoGainsAfter(guard, grid.hopsIn(1.1), flatPair(1));
        CHECK_NEAR(dbAt(autoGainsAfter(guard, 6, flatPair(0)), 1000), -2.88, 0.02);
    }

    /// The chord is as centred as the voice. Its notes lie halfway between the voice's harmonics.
    void aChordUnderTheVoiceIsSpared()
    {
        constexpr std::array notes{475.0, 855.0, 1425.0};
        Floats bed = vowel(190, 2 * length, true);
        for (const double hz : notes)
            addScaled(tone(2 * length, hz), 0.1F, bed);
        const Floats gains = gainsFor(bed, {});
        for (const double hz : notes) {
            CHECK_ABOVE(dbAt(gains, hz), -3);
            CHECK_BELOW(dbAt(gains, hz + 95), -20);
        }
    }

    /// One sound is centred and held. The other swings like syllables, but is wide.
    void musicAloneIsSparedThoughItIsMarkedAsSpeech()
    {
        const AudioBuffer held = sourceInNoise(vowel(190, 2 * length), Floats{1, 1});
        AudioBuffer tremolo(2, length); // Its channels are a quarter of a period apart at every harmonic.
        for (int n = 0; n < length; ++n) {
            for (int harmonic = 1; harmonic <= 10; ++harmonic) {
                const auto value =
                    std::polar(0.1 * square(std::sin(4 * pi * n / grid.rate)), 2 * pi * 190 * harmonic * n / grid.rate);
                tremolo[0][n] += float(value.real());
                tremolo[1][n] += float(value.imag());
            }
        }
        for (const Guard guard : {Guard::Auto, Guard::Harmonic, Guard::Spectral})
            for (const AudioBuffer& music : {held, tremolo})
                for (const double hz : {380.0, 950.0, 1900.0})
                    CHECK_NEAR(dbAt(gainsFor(music, {.guard = guard}), hz), 0, 0.1);
    }

    void duckLowersEverythingByItsDepth()
    {
        for (const float gain : gainsFor(noise(4096, 1), {.guard = Guard::Duck, .duckDepthDb = 9}))
            CHECK_NEAR(gain, 0.35481, 1e-4);
    }

    void highpassCutsTwelveDecibelsAnOctave()
    {
        for (const double hz : {468.75, 1500.0, 3375.0}) { // Each is on a bin, and so is a quarter of it.
            const Floats gains = gainsFor(noise(4096, 1), {.guard = Guard::Highpass, .highpassHz = hz});
            CHECK_NEAR(dbAt(gains, hz), -3.01, 0.02);
            CHECK_NEAR(dbAt(gains, hz / 4), -24.1, 0.02);
            CHECK_NEAR(dbAt(gains, 6 * hz), 0, 0.02);
        }
    }

    void tracksTheFundamental()
    {
        for (const int rate : {8000, 44100, 48000, 96000}) {
            const Framing framing = Framing::forRate(rate);
            for (const double hz : {62.0, 70.0, 85.0, 110.0, 147.0, 220.0, 290.0, 325.0}) {
                const auto [found, voicing] = pitchOf(vowel(hz, framing.size(), false, rate), framing);
                CHECK_NEAR(found / hz, 1, 0.01);
                if (rate > 8000 || hz > 80) // the window at 8 kHz is too short for the lowest voices
                    CHECK_ABOVE(voicing, 0.9);
            }
            CHECK_BELOW(pitchOf(noise(framing.size(), 1), framing).voicing, 0.3);
        }
    }

    void harmonicCutsTheHarmonicsAndNotBetweenThem()
    {
        for (const double depthDb : {6.0, 18.0, 30.0}) {
            const Floats gains = gainsFor(vowel(190, 24000), {.guard = Guard::Harmonic, .harmonicDepthDb = depthDb});
            for (int harmonic = 1; harmonic <= 15; ++harmonic) {
                CHECK_NEAR(dbAt(gains, 190 * harmonic), -depthDb, 0.1);
                CHECK_NEAR(dbAt(gains, 190 * harmonic + 95), 0, 1);
            }
            CHECK_NEAR(dbAt(gains, 8000), 0, 0.01);
        }
        const Floats onNoise = gainsFor(noise(length, 1), {.guard = Guard::Harmonic});
        CHECK_ABOVE(dbFromPower(power(ConstSamples(onNoise).first(200))), -1.5);
    }

    void spectralCutsSyllablesAndSparesSteadySound()
    {
        const auto cutDb = [](const Floats& voice) { return dbAt(gainsFor(voice, {.guard = Guard::Spectral}), 1500); };
        CHECK_BELOW(cutDb(vowel(190, 3 * length / 4, true)), -10); // A longer one counts as partly held.
        CHECK_ABOVE(cutDb(vowel(190, length)), -2);
        CHECK_ABOVE(cutDb(noise(length, 1)), -3);
    }

    /// Lines in every fourth bin, switched on and off four times a second, are as speech-like as a sound can be.
    void spectralReachesItsDepth()
    {
        const Spectra silence(2, grid.bins());
        Spectra lines(2, grid.bins());
        for (int k = 0; k < grid.bins(); k += 4)
            lines[0].re[k] = lines[1].re[k] = 1;
        for (const double depthDb : {6.0, 15.0, 27.0}) {
            SpeechGuard guard = stereoGuard();
            ConstSamples gains;
            for (int hop = 0; hop < 50; ++hop)
                gains = guard.process(hop % 12 < 6 ? lines : silence, silence, 1,
                                      {.guard = Guard::Spectral, .spectralDepthDb = depthDb});
            for (const float gain : gains)
                CHECK_NEAR(dbFromPower(square(gain)), -depthDb, 0.01);
        }
    }

    void presenceRisesWithinItsLeadHoldsAndFalls()
    {
        SpeechPresence presence(grid);
        const auto after = [&](int hops, float probability) {
            float amount = 0;
            for (int count = 0; count < hops; ++count)
                amount = presence.process(probability);
            return amount;
        };
        QCOMPARE(after(50, 0.1F), 0.0F);
        CHECK_NEAR(after(SpeechPresence::lead(grid), 1), 1, 1e-5);
        CHECK_NEAR(after(grid.hopsIn(0.3), 0), 1, 1e-5);
        QCOMPARE(after(grid.hopsIn(1), 0), 0.0F);
    }

    void laterRegionsOverruleEarlierOnes()
    {
        const std::vector<SpeechRegion> regions{{1, 4, true}, {2, 3, false}};
        QCOMPARE(correctedSpeech(0.4F, 1, regions), 1.0F);
        QCOMPARE(correctedSpeech(0.4F, 2.5, regions), 0.0F);
        QCOMPARE(correctedSpeech(0.4F, 4, regions), 0.4F);
    }
};

PERIPHON_TEST(SpeechGuardTest);
#include "SpeechGuardTest.moc"
