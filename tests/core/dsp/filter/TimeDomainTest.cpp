#include "base/Error.h"
#include "base/Random.h"
#include "dsp/filter/Decorrelator.h"
#include "dsp/filter/DelayLine.h"
#include "dsp/filter/Lowpass.h"
#include "dsp/filter/Resampler.h"
#include "dsp/gain/Ramp.h"
#include "dsp/simd/Kernels.h"
#include "support/Signals.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;

class TimeDomainTest : public QObject {
    Q_OBJECT

    static AudioBuffer decorrelatedImpulses(int channels, unsigned seed)
    {
        AudioBuffer block(channels, 24000);
        for (int channel = 0; channel < channels; ++channel)
            block[channel][0] = 1;
        Decorrelator(48000, channels, seed).process(block);
        return block;
    }

private slots:
    void allpassHasItsResponse()
    {
        Floats signal{1, 0, 0, 0, 0, 0, 0};
        Allpass filter(2, 0.5F);
        filter.process(Samples(signal).first(3));
        filter.process(Samples(signal).last(4));
        QVERIFY((signal == Floats{-0.5F, 0, 0.75F, 0, 0.375F, 0, 0.1875F}));
    }

    void decorrelatorKeepsTheSpectrumAndIsNeverEarly()
    {
        const AudioBuffer responses = decorrelatedImpulses(6, 1);
        for (int channel = 0; channel < 6; ++channel) {
            QVERIFY(isSilent(responses[channel].first(96)));
            CHECK_ABOVE(dot(responses[channel].first(4800), responses[channel]), 0.99);
            for (const double hz : {0.0, 63.0, 997.0, 15000.0}) {
                std::complex<double> gain;
                for (int n = 0; n < responses.frames(); ++n)
                    gain += std::polar(1.0, 2 * pi * hz * n / 48000) * double(responses[channel][n]);
                CHECK_NEAR(std::abs(gain), 1, 1e-3);
            }
        }
    }

    void decorrelatedChannelsAreUnrelated()
    {
        std::vector<Floats> responses;
        for (const unsigned seed : {1, 2}) {
            const AudioBuffer block = decorrelatedImpulses(12, seed);
            for (int channel = 0; channel < 12; ++channel)
                responses.emplace_back(block[channel].begin(), block[channel].begin() + 6000);
        }
        double worst = 0;
        for (std::size_t i = 0; i < responses.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                worst = std::max(worst, std::abs(correlation(responses[i], responses[j])));
        CHECK_BELOW(worst, 0.25);
    }

    void decorrelatorRingsOnThroughSilentBlocks()
    {
        Decorrelator decorrelator(48000, 1, 1);
        Floats found;
        for (int count = 0; count < 240; ++count) {
            AudioBuffer block(1, 100);
            block[0][0] = count == 0 ? 1 : 0;
            decorrelator.process(block);
            found.insert(found.end(), block[0].begin(), block[0].end());
        }
        CHECK_BELOW(errorDb(found, decorrelatedImpulses(1, 1)[0]), -120);
    }

    void delayLineReturnsThePast()
    {
        const Floats signal = noise(5000, 1);
        DelayLine line(100, 16);
        Random random(1);
        for (int at = 0; at < 4980;) {
            const int count = 1 + random.below(16);
            const int delay = std::min(100, random.below(130));
            line.write(ConstSamples(signal).subspan(at, count));
            Floats out(count);
            line.addDelayed(delay, delay, Slice::whole(int(out.size())), out);
            for (int n = 0; n < count; ++n, ++at)
                QCOMPARE(out[n], at < delay ? 0 : signal[at - delay]);
        }
    }

    void rampsReachTheirTargetAtTheLastSample()
    {
        Floats straight(4, 10.0F);
        Floats eased(4);
        addRamped(Floats(4, 2.0F), 1, 3, RampShape::Straight, straight);
        addRamped(Floats(4, 32.0F), 0, 1, RampShape::Eased, eased);
        QVERIFY((straight == Floats{13, 14, 15, 16}));
        QVERIFY((eased == Floats{5, 16, 27, 32}));
    }

    void mixerNeverSteps()
    {
        AudioBuffer in(1, 256);
        std::ranges::fill(in[0], 1.0F);
        RampedMixer mixer(2, 1);
        GainMatrix target(2, 1);
        Random random(1);
        float last = 0;
        for (int count = 0; count < 50; ++count) {
            target(1, 0) = float(random.uniform(-1, 1));
            AudioBuffer out(2, 256);
            mixer.aim(target, 0.5F, false);
            for (int at = 0; at < 256; at += 64)
                mixer.add(ConstAudioView(in).frameRange(at, 64), {at, 64, 256}, AudioView(out).frameRange(at, 64));
            QVERIFY(isSilent(out[0]));
            for (const float sample : out[1])
                CHECK_BELOW(std::abs(sample - std::exchange(last, sample)), 1.5 / 256);
            CHECK_NEAR(last, 0.5 * target(1, 0), 1e-6);
        }
        AudioBuffer out(2, 256);
        mixer.aim(target, 4, true);
        mixer.add(in, Slice::whole(256), out);
        QCOMPARE(out[1][0], 4 * target(1, 0));
    }

    void matricesMultiplyRightToLeft()
    {
        GainMatrix row(1, 2);
        GainMatrix first(2, 2);
        copy(Floats{1, 2}, first.column(0));
        copy(Floats{3, 4}, first.column(1));
        row(0, 0) = 10;
        row(0, 1) = 100;
        QCOMPARE((row * first)(0, 0), 210.0F);
        QCOMPARE((row * first * 2)(0, 1), 860.0F);
        QVERIFY(first * GainMatrix::identity(2) == first);
    }

    void lowpassIsLinkwitzRiley()
    {
        for (const double hz : {20.0, 80.0, 160.0, 640.0}) {
            const Floats in = tone(24000, hz);
            Floats out = in;
            Lowpass().process(out, 80, 48000);
            CHECK_NEAR(ratioDb(ConstSamples(out).last(12000), in), -20 * std::log10(1 + std::pow(hz / 80, 4)), 0.05);
        }
    }

    void resamplesWithoutDelay()
    {
        for (const auto& [from, to] :
             {std::pair{44100, 48000}, {96000, 8000}, {8000, 96000}, {10100, 9700}, {48000, 48000}}) {
            AudioBuffer in(66, from / 10);
            copy(tone(in.frames(), 1000, from), in[65]);
            const AudioBuffer out = resampled(in, from, to, from / 100);
            QCOMPARE(out.frames(), to / 10 + to / 100);
            QVERIFY(isSilent(out[1]) && isSilent(out[64]));
            CHECK_BELOW(errorDb(out[65].subspan(to / 25, to / 25), tone(to / 25, 1000, to)), -80);
        }
    }

    /// Rates with no common factor take another way, which needs no table.
    void resamplesBetweenOddRates()
    {
        for (const auto& [from, to] : {std::pair{44100, 191999}, {48000, 44101}, {384000, 8001}}) {
            AudioBuffer in(34, from / 10);
            copy(tone(in.frames(), 1000, from), in[1]);
            copy(tone(in.frames(), 500, from), in[33]);
            const AudioBuffer out = resampled(in, from, to, from / 100);
            QVERIFY(isSilent(out[0]) && isSilent(out[32]));
            for (const auto& [channel, hz] : {std::pair{1, 1000}, {33, 500}}) {
                Floats wanted(to / 25);
                const int skipped = to / 25;
                for (int n = 0; n < std::ssize(wanted); ++n)
                    wanted[n] = float(0.2 * std::sin(2 * pi * hz * (double(n + skipped) / to - 0.01)));
                CHECK_BELOW(errorDb(out[channel].subspan(to / 25, to / 25), wanted), -80);
            }
        }
    }

    void resamplesRaggedPiecesAndStartsAgain()
    {
        AudioBuffer in(1, 4410);
        copy(noise(4410, 1), in[0].subspan(200)); // a stream has no room for what rings before its first frame
        const AudioBuffer whole = resampled(in, 44100, 48000);
        Resampler resampler(44100, 48000, 1);
        Random random(1);
        for (int pass = 0; pass < 2; ++pass) {
            Floats found;
            for (ConstSamples rest = in[0];;) {
                Floats out(1 + random.below(300));
                const auto [consumed, produced] =
                    resampler.process(rest.first(std::min<std::size_t>(rest.size(), 1 + random.below(300))), out);
                if (rest.empty() && produced == 0)
                    break;
                rest = rest.subspan(consumed);
                found.insert(found.end(), out.begin(), out.begin() + produced);
            }
            CHECK_BELOW(errorDb(found, whole[0]), -110);
            resampler.reset();
        }
    }

    void resamplerRemovesWhatWouldAlias()
    {
        AudioBuffer in(1, 9600);
        copy(tone(9600, 9000), in[0]);
        CHECK_BELOW(ratioDb(resampled(in, 48000, 16000)[0].subspan(1000, 1000), in[0]), -100);
        QVERIFY_THROWS_EXCEPTION(Error, Resampler(48000, 0, 1));
    }
};

PERIPHON_TEST(TimeDomainTest);
#include "TimeDomainTest.moc"
