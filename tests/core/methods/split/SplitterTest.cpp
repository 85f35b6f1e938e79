#include "methods/split/Splitter.h"
#include "base/Units.h"
#include "dsp/filter/Convolver.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class SplitterTest : public QObject {
    Q_OBJECT

    static constexpr int length = 72000;

    /// The direct channels, and then the ambient ones.
    static AudioBuffer split(const AudioBuffer& sound, const SplitParameters& parameters = {})
    {
        const Layout layout =
            *Layout::named(std::array{"", "mono", "stereo", "3.0", "quad", "5.0", "5.1"}[sound.channels()]);
        Splitter splitter(grid, layout, parameters);
        return processed(sound, 2 * sound.channels(), [&](const Spectra& in, Spectra& out) {
            splitter.process(in, parameters);
            stack({&splitter.direct(), &splitter.ambient()}, out);
        });
    }

    static double directDb(const AudioBuffer& sound, const SplitParameters& parameters = {})
    {
        return dbFromPower(settledPower(split(sound, parameters), 0, sound.channels()) / settledPower(sound));
    }

    static double ambientDb(const AudioBuffer& sound, const SplitParameters& parameters = {})
    {
        return dbFromPower(settledPower(split(sound, parameters), sound.channels()) / settledPower(sound));
    }

    template <typename Field, typename Value>
    static SplitParameters with(Field SplitParameters::*field, Value value, SplitParameters parameters = {})
    {
        parameters.*field = value;
        return parameters;
    }

    static AudioBuffer unrelated(int channels) { return sourceInNoise(Floats(length), Floats(channels), 0.1F); }

    /// Plucked notes, three in a second.
    static Floats melody(int frames)
    {
        Floats sound(frames);
        for (int n = 0; n < frames; ++n) {
            const double hz = std::array{220.0, 330.0, 262.0, 392.0}[n / 16384 % 4];
            const double seconds = n % 16384 / 48000.0;
            for (int harmonic = 1; harmonic <= 8; ++harmonic)
                sound[n] +=
                    float(0.1 / harmonic * std::exp(-25 * seconds) * std::sin(2 * pi * hz * harmonic * seconds));
        }
        return sound;
    }

    /// A tail of one second's reverberation time, with a quarter of the sound's power.
    static Floats tailOf(const Floats& dry)
    {
        Floats response = noise(36000, 5, 1);
        for (int n = 0; n < 36000; ++n)
            response[n] *= n < 1500 ? 0 : gainFromDb(-60.0 * n / 48000);
        Fft fft(grid.size());
        const Spectra filter = partitionFilter(response, fft);
        ConvolverInput input(grid.hop, filter.channels());
        ConvolverOutput output(grid.hop, 1);
        Floats wet;
        for (std::size_t at = 0; at < dry.size(); at += grid.hop) {
            AudioBuffer block(1, grid.hop);
            input.push(ConstSamples(dry).subspan(at, grid.hop), fft);
            input.addFiltered(filter, output.sum(0, Fade::None));
            output.finish(fft, block);
            wet.insert(wet.end(), block[0].begin(), block[0].end());
        }
        scale(wet, gainFromDb(ratioDb(dry, wet) - 6), wet);
        return wet;
    }

private slots:
    void aDrySourceIsDirectWheneverItArrives()
    {
        const Floats source = noise(length, 1);
        CHECK_BELOW(ambientDb(sourceInNoise(source, Floats{0.9F, 0.4F})), -80);
        AudioBuffer spaced(5, length);
        for (int channel = 0; channel < 5; ++channel)
            copy(source, spaced[channel].subspan(5 * channel));
        CHECK_BELOW(ambientDb(spaced), -45);
    }

    /// What chance correlation passes for direct sound grows with the number of channels.
    void unrelatedChannelsAreAmbient()
    {
        for (const int channels : {2, 3, 5}) {
            CHECK_BELOW(directDb(unrelated(channels)), dbFromPower(channels) - 17);
            CHECK_NEAR(ambientDb(unrelated(channels)), 0, 2);
        }
    }

    /// With equal powers in N channels, the ideal Wiener filter leaves an error of 1/(N + 1).
    void comesNearTheIdealFilter()
    {
        const Floats source = noise(length, 1);
        for (const int channels : {2, 5}) {
            const AudioBuffer parts =
                split(sourceInNoise(source, Floats(channels, 1.0F), 0.1F), with(&SplitParameters::beta, 1.8));
            CHECK_NEAR(errorDb(settled(parts[1]), settled(source)), -dbFromPower(channels + 1), 1);
        }
    }

    void aHigherBetaLeavesLessInTheDirectSound()
    {
        const AudioBuffer sound = sourceInNoise(noise(length, 1), Floats{1, 1}, 0.1F);
        CHECK_BELOW(directDb(sound, with(&SplitParameters::beta, 4)),
                    directDb(sound, with(&SplitParameters::beta, 1)) - 4);
    }

    void longerAveragesSeparateSteadySoundBetter()
    {
        for (const auto average : {SplitParameters::Average::Recursive, SplitParameters::Average::Moving}) {
            const SplitParameters base = with(&SplitParameters::average, average);
            CHECK_BELOW(directDb(unrelated(2), with(&SplitParameters::averageSeconds, 0.4, base)),
                        directDb(unrelated(2), with(&SplitParameters::averageSeconds, 0.05, base)) - 6);
        }
    }

    void theConstantEstimatorMeansWhiteNoiseOfThatLevel()
    {
        const SplitParameters parameters =
            with(&SplitParameters::ambientLevelDb, -20,
                 with(&SplitParameters::estimator, SplitParameters::Estimator::Constant));
        GroupSplitter splitter(grid, 2, false);
        processed(sourceInNoise(Floats(length), Floats(2), 1), 2,
                  [&](const Spectra& in, Spectra& out) { splitter.process(in, parameters, out); });
        CHECK_NEAR(sum(splitter.ambientPower()), 0.01, 1e-4);
    }

    /// The ambience has a known power here, so this checks the correction of the estimate's bias against the truth.
    void theSpreadEstimatorFindsTheAmbientPower()
    {
        for (const int channels : {2, 3, 5}) {
            GroupSplitter splitter(grid, channels, false);
            const AudioBuffer sound = sourceInNoise(Floats(length), Floats(channels), 0.1F);
            double found = 0;
            int hopsLeft = length / grid.hop;
            processed(sound, channels, [&](const Spectra& in, Spectra& out) {
                splitter.process(in, {}, out);
                if (hopsLeft-- > 0)
                    found = sum(splitter.ambientPower());
            });
            CHECK_NEAR(dbFromPower(found / 0.01), 0, 0.6);
        }
    }

    void transientsStayOutOfTheAmbience()
    {
        AudioBuffer sound = unrelated(2);
        const Floats click = noise(256, 2, 0.8F);
        for (int channel = 0; channel < 2; ++channel)
            addScaled(click, 1, sound[channel].subspan(49024, 256));
        const auto leaked = [&](double amount) {
            return dot(click, split(sound, with(&SplitParameters::betaOnTransients, amount))[2].subspan(49024)) /
                   dot(click, click);
        };
        CHECK_BELOW(leaked(1), 0.7 * leaked(0));
        // The swings of steady noise move β too, but cost little of the ambience.
        CHECK_NEAR(ambientDb(unrelated(2), {}), ambientDb(unrelated(2), with(&SplitParameters::betaOnTransients, 0)),
                   0.3);
    }

    void steadyNoiseStaysOutOfTheDirectSound()
    {
        CHECK_BELOW(directDb(unrelated(2), with(&SplitParameters::betaInNoise, 1)), directDb(unrelated(2)) - 5);
    }

    void betaByPanningActsOnlyOnWhatIsAside()
    {
        const auto change = [](const Floats& gains, double amount) {
            const AudioBuffer sound = sourceInNoise(noise(length, 1), gains, 0.03F);
            return directDb(sound, with(&SplitParameters::betaByPanning, amount)) - directDb(sound);
        };
        CHECK_BELOW(change({1, 0}, 1), -6);
        CHECK_ABOVE(change({1, 0}, -1), 0.8);
        CHECK_ABOVE(change({halfPower, halfPower}, 1), -1.5);
    }

    void theGeneralFilterKeepsTwoSources()
    {
        AudioBuffer sound = sourceInNoise(noise(length, 1), Floats{1, 0, 1}, 0.003F);
        addScaled(noise(length, 2), 1, sound[1]);
        const SplitParameters parameters =
            with(&SplitParameters::ambientLevelDb, -50,
                 with(&SplitParameters::estimator, SplitParameters::Estimator::Constant));
        CHECK_ABOVE(ambientDb(sound, parameters), -10);
        CHECK_BELOW(ambientDb(sound, with(&SplitParameters::filter, SplitParameters::Filter::General, parameters)),
                    -28);
    }

    void groupsAreSplitApartAndLfeIsLeftOut()
    {
        AudioBuffer sound = sourceInNoise(noise(length, 1), Floats{1, 1, 1, 0, 0, 0});
        copy(tone(length, 50), sound[3]);
        for (const int channel : {4, 5})
            copy(noise(length, 2), sound[channel]);
        CHECK_ABOVE(ambientDb(sound), -12);
        CHECK_BELOW(ambientDb(sound, with(&SplitParameters::groups, SplitParameters::Groups::FrontRear)), -80);
        QVERIFY(isSilent(split(sound)[6 + 3]));
    }

    /// (43) to (47): each ambient channel is scaled to the mean of their powers.
    void levelsTheAmbience()
    {
        const AudioBuffer sound = sourceInNoise(noise(length, 1), Floats{1, 0.2F, 0}, 0.05F);
        SplitParameters parameters = with(&SplitParameters::beta, 1.8); // leaves the channels' ambience unequal
        parameters.betaOnTransients = 0;
        const AudioBuffer before = split(sound, parameters);
        parameters.levelAmbience = true;
        const AudioBuffer after = split(sound, parameters);
        CHECK_BELOW(ratioDb(settled(before[3]), settled(before[5])), -3);
        for (const int channel : {3, 4, 5}) {
            CHECK_NEAR(dbFromPower(settledPower(after, channel, 1) / (settledPower(before, 3) / 3)), 0, 0.2);
            CHECK_ABOVE(correlation(settled(after[channel]), settled(before[channel])), 0.99);
        }
    }

    void monoMethodsFindTheDryNotes()
    {
        const Floats dry = melody(16384 * 16);
        Floats wet = tailOf(dry);
        addScaled(dry, 1, wet);
        for (const auto method : {SplitParameters::MonoMethod::Decay, SplitParameters::MonoMethod::Factorization}) {
            SplitParameters parameters = with(&SplitParameters::mono, method);
            parameters.beta = 1.8;
            const AudioBuffer parts = split(sourceInNoise(wet, Floats{1}), parameters);
            const double gain = errorDb(settled(wet), settled(dry)) - errorDb(settled(parts[0]), settled(dry));
            const bool decay = method == SplitParameters::MonoMethod::Decay;
            CHECK_ABOVE(gain, decay ? 2.5 : 0.5);
            CHECK_BELOW(ambientDb(sourceInNoise(dry, Floats{1}), parameters), -15);
            CHECK_BELOW(ambientDb(sourceInNoise(tone(3 * length, 440), Floats{1}), parameters), -30);
            if (decay)
                CHECK_ABOVE(ambientDb(sourceInNoise(Floats(3 * length), Floats{1}, 0.1F), parameters), -9);
        }
    }

    void oddInputStaysFiniteAndSumsToItself()
    {
        constexpr int frames = 16000;
        const Floats source = noise(frames, 1);
        Floats lateStart = source;
        clear(Samples(lateStart).first(frames / 2));
        const std::vector<AudioBuffer> dry{AudioBuffer(2, frames),
                                           sourceInNoise(source, Floats{1, 1}),
                                           sourceInNoise(source, Floats{1, 0}),
                                           sourceInNoise(source, Floats{1, -1}),
                                           sourceInNoise(Floats(frames, 1.0F), Floats{1, 1}),
                                           sourceInNoise(lateStart, Floats{0, 0, 1, 0, 0, 0})};
        std::vector<AudioBuffer> all = dry;
        for (const int channels : {1, 2})
            for (const float level : {0.0F, 1e-20F, 1e-7F, 1.0F, 32768.0F})
                all.push_back(sourceInNoise(Floats(frames, level), Floats(channels, 1.0F), level));
        SplitParameters other = with(&SplitParameters::filter, SplitParameters::Filter::General);
        other.mono = SplitParameters::MonoMethod::Factorization;
        other.levelAmbience = true;
        for (const SplitParameters& parameters :
             {SplitParameters{}, other, with(&SplitParameters::betaPerChannel, true)}) {
            for (std::size_t index = 0; index < all.size(); ++index) {
                const AudioBuffer& sound = all[index];
                AudioBuffer parts = split(sound, parameters);
                if (index < dry.size())
                    CHECK_BELOW(settledPower(parts, sound.channels()), 1e-4 * settledPower(sound) + 1e-30);
                CHECK_BELOW(settledPower(parts), 1.01 * settledPower(sound) + 1e-30);
                for (int channel = 0; channel < sound.channels(); ++channel) {
                    addScaled(parts[sound.channels() + channel], 1, parts[channel]);
                    addScaled(sound[channel], -1, parts[channel]);
                    CHECK_BELOW(power(parts[channel]), 1e-12 * power(sound[0]) + 1e-15);
                }
            }
        }
    }
};

PERIPHON_TEST(SplitterTest);
#include "SplitterTest.moc"
