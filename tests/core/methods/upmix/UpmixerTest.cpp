#include "methods/upmix/Upmixer.h"
#include "base/Units.h"
#include "dsp/filter/Decorrelator.h"
#include "methods/split/Splitter.h"
#include "space/speakers/ChannelRouting.h"
#include "support/Frames.h"
#include "support/Suite.h"

using namespace periphon;
using namespace periphon::test;
using namespace periphon::test::frames;

class UpmixerTest : public QObject {
    Q_OBJECT

    static constexpr int length = 36000;

    /// The upmixer gives up some of the loudspeakers' power for the level of the fold-down.
    static constexpr double powerToleranceDb = 0.8;

    enum Channel { Left, Right, Centre, Lfe, LeftSurround, RightSurround };

    /// The whole way from a bed to loudspeakers: split, upmixer, spread and decorrelators.
    static AudioBuffer upmixed(const AudioBuffer& sound, const char* from, const char* to,
                               const UpmixParameters& parameters = {}, const Upmixer::Controls& controls = {})
    {
        const Layout bed = *Layout::named(from);
        const Panner panner(*Layout::named(to));
        const int speakers = panner.layout().size();
        const UpmixRouting routing(bed, panner, parameters);
        Splitter splitter(grid, bed, {});
        Upmixer upmixer(grid, bed.size(), speakers);
        const AudioBuffer parts = processed(sound, speakers + bed.size(), [&](const Spectra& in, Spectra& out) {
            splitter.process(in, {});
            if (parameters.method == UpmixParameters::Method::Passive)
                upmixer.processPassive(in, routing, controls);
            else
                upmixer.processAdaptive(splitter.direct(), splitter.ambient(), routing, controls);
            stack({&upmixer.placed(), &upmixer.around()}, out);
        });
        AudioBuffer result(speakers, sound.frames());
        for (int speaker = 0; speaker < speakers; ++speaker)
            for (int channel = 0; channel < bed.size(); ++channel)
                addScaled(parts[speakers + channel], routing.spread(speaker, channel), result[speaker]);
        Decorrelator(grid.rate, speakers, 1).process(result);
        for (int speaker = 0; speaker < speakers; ++speaker)
            addScaled(parts[speaker], 1, result[speaker]);
        return result;
    }

    static AudioBuffer stereo(float left, float right, float noiseRms = 0)
    {
        return sourceInNoise(noise(length, 1), Floats{left, right}, noiseRms);
    }

    static double share(const AudioBuffer& sound, int first, int count = 1)
    {
        return settledPower(sound, first, count) / settledPower(sound);
    }

    static double levelDb(const AudioBuffer& out, const AudioBuffer& in)
    {
        return dbFromPower(settledPower(out) / settledPower(in));
    }

    static double energyAzimuth(const AudioBuffer& sound, const char* name)
    {
        const Layout layout = *Layout::named(name);
        Vector3 total;
        for (int speaker = 0; speaker < layout.size(); ++speaker)
            total = total + layout[speaker].direction() * share(sound, speaker);
        return total.azimuth();
    }

    static UpmixParameters inBand()
    {
        UpmixParameters parameters;
        parameters.style = UpmixParameters::Style::InBand;
        return parameters;
    }

private slots:
    void drySourcesKeepTheirPlaceInFront()
    {
        CHECK_ABOVE(share(upmixed(stereo(1, 1), "stereo", "5.1"), Centre), 0.9999);
        CHECK_ABOVE(share(upmixed(stereo(1, 0), "stereo", "5.1"), Left), 0.9999);
        const AudioBuffer between = upmixed(stereo(0.4F, 0.9F), "stereo", "5.1");
        CHECK_ABOVE(share(between, Right, 2), 0.9999);
        CHECK_NEAR(energyAzimuth(between, "5.1"), -degrees(std::atan(0.5 / 1.3 * std::tan(radians(30)))), 2);
    }

    void ambienceGoesAroundByItsShare()
    {
        for (const double rearShare : {0.0, 0.3, 0.64}) {
            UpmixParameters parameters;
            parameters.rearShare = rearShare;
            const AudioBuffer out = upmixed(stereo(0, 0, 0.1F), "stereo", "5.1", parameters);
            CHECK_NEAR(share(out, LeftSurround, 2), rearShare, 0.12);
            QVERIFY(isSilent(out[Lfe]));
            CHECK_NEAR(correlation(settled(out[LeftSurround]), settled(out[Left])), 0, 0.05);
        }
    }

    void keepsThePowerBetweenAnyLayouts()
    {
        for (const auto& [from, to] : {std::pair{"mono", "stereo"},
                                       {"mono", "5.1"},
                                       {"stereo", "3.0"},
                                       {"stereo", "quad"},
                                       {"stereo", "7.1.4"},
                                       {"stereo", "22.2"},
                                       {"quad", "5.1"},
                                       {"5.1", "7.1"},
                                       {"5.1", "7.1.4"}}) {
            Floats gains(Layout::named(from)->size(), 0.5F);
            gains[0] = 1;
            const AudioBuffer sound = sourceInNoise(noise(length, 1), gains, 0.07F);
            for (const UpmixParameters& parameters : {UpmixParameters{}, inBand()})
                CHECK_NEAR(levelDb(upmixed(sound, from, to, parameters), sound), 0, powerToleranceDb);
        }
    }

    void oddInputKeepsItsPower()
    {
        for (const UpmixParameters& parameters : {UpmixParameters{}, inBand()}) {
            QCOMPARE(settledPower(upmixed(stereo(0, 0), "stereo", "5.1", parameters)), 0.0);
            for (const AudioBuffer& sound : {stereo(1, 1), stereo(0, 1), stereo(1, -1), stereo(0, 0, 1),
                                             sourceInNoise(Floats(length, 1.0F), Floats{1, 1})})
                CHECK_NEAR(levelDb(upmixed(sound, "stereo", "5.1", parameters), sound), 0, 0.5);
        }
    }

    void centreWidthGivesBackThePhantom()
    {
        const AudioBuffer sound = stereo(1, 1);
        const AudioBuffer out = upmixed(sound, "stereo", "5.1", {}, {.centreWidth = 1});
        QVERIFY(isSilent(out[Centre]));
        CHECK_BELOW(errorDb(out[Left], sound[Left]), -60);
    }

    void centreWidthSharesOutARealCentreToo()
    {
        for (const auto& [from, to, centre] : {std::tuple{"mono", "5.1", 0}, {"5.1", "7.1.4", 2}}) {
            const UpmixRouting routing(*Layout::named(from), Panner(*Layout::named(to)), {.centreWidth = 0.36});
            CHECK_NEAR(routing.plain(Centre, centre), 0.8, 1e-6);
            CHECK_NEAR(routing.plain(Left, centre), 0.6 * std::sqrt(0.5), 1e-6);
            CHECK_NEAR(routing.plain(Right, centre), 0.6 * std::sqrt(0.5), 1e-6);
        }
        AudioBuffer mono(1, length);
        copy(noise(length, 1), mono[0]);
        const AudioBuffer wide = upmixed(mono, "mono", "5.1", {.centreWidth = 1});
        QVERIFY(isSilent(wide[Centre]));
        CHECK_NEAR(levelDb(wide, upmixed(mono, "mono", "5.1")), 0, 0.2);
    }

    void fadersActOnTheirOwnParts()
    {
        const AudioBuffer dry = stereo(1, 0.5F);
        const AudioBuffer wet = stereo(0, 0, 0.1F);
        CHECK_NEAR(settledPower(upmixed(dry, "stereo", "5.1", {}, {.directGain = 0.5F, .ambientGain = 2})) /
                       settledPower(upmixed(dry, "stereo", "5.1")),
                   0.25, 0.005);
        CHECK_BELOW(settledPower(upmixed(wet, "stereo", "5.1", {}, {.ambientGain = 0})) / settledPower(wet), 0.05);

        UpmixParameters parameters;
        parameters.surroundDb = -6;
        parameters.heightDb = silenceDb;
        const AudioBuffer usual = upmixed(wet, "stereo", "5.1.4");
        const AudioBuffer lowered = upmixed(wet, "stereo", "5.1.4", parameters);
        CHECK_NEAR(ratioDb(lowered[LeftSurround], usual[LeftSurround]), -6, 0.01);
        CHECK_ABOVE(share(usual, 6, 4), 0.2);
        CHECK_BELOW(share(lowered, 6, 4), 1e-9);
    }

    void theHeightLevelChangesOnlyTheHeights()
    {
        const AudioBuffer wet = stereo(0, 0, 0.1F);
        const AudioBuffer usual = upmixed(wet, "stereo", "5.1.4");
        for (const double db : {-9.0, 4.0}) {
            const AudioBuffer changed = upmixed(wet, "stereo", "5.1.4", {.heightDb = db});
            for (int speaker = 0; speaker < usual.channels(); ++speaker)
                CHECK_NEAR(ratioDb(changed[speaker], usual[speaker]), speaker > RightSurround ? db : 0, 0.01);
        }
    }

    /// On each side of 5.1.2, the surround and the height share 0.64 of that side's ambient power, as 1 to 0.6.
    void ambienceStaysOnItsSide()
    {
        const UpmixRouting routing(*Layout::named("stereo"), Panner(*Layout::named("5.1.2")), {});
        const std::array<std::array<double, 8>, 2> powers{
            {{0, 0, 0, 0, 0.4, 0, 0.24, 0}, {0, 0, 0, 0, 0, 0.4, 0, 0.24}}};
        for (const int channel : {Left, Right})
            for (int speaker = 0; speaker < 8; ++speaker)
                CHECK_NEAR(square(routing.spread(speaker, channel)), powers[channel][speaker], 1e-6);
    }

    void theInBandStyleSurroundsButSpeechStaysInFront()
    {
        CHECK_NEAR(energyAzimuth(upmixed(stereo(1, 0), "stereo", "5.1", inBand()), "5.1"), 110, 1);
        CHECK_NEAR(energyAzimuth(upmixed(stereo(1, 1), "stereo", "5.1", inBand()), "5.1"), 0, 1);
        CHECK_NEAR(energyAzimuth(upmixed(stereo(0.4F, 0.9F), "stereo", "7.1", inBand()), "7.1"), -50, 15);
        CHECK_NEAR(energyAzimuth(upmixed(stereo(1, 0), "stereo", "5.1", inBand(), {.speech = 1}), "5.1"), 30, 1);
    }

    void speechLeavesAWideStageInFrontAsItIs()
    {
        CHECK_NEAR(energyAzimuth(upmixed(stereo(1, 0), "stereo", "5.1", {.stageWidth = 140}, {.speech = 1}), "5.1"), 70,
                   1);
    }

    void aNarrowStageDrawsTheEndsIn()
    {
        UpmixParameters parameters;
        parameters.stageWidth = 30;
        CHECK_NEAR(energyAzimuth(upmixed(stereo(1, 0), "stereo", "5.1", parameters), "5.1"), 15, 1);
    }

    void aWideStageKeepsThePower()
    {
        UpmixParameters parameters;
        for (const double width : {62.0, 120.0}) {
            parameters.stageWidth = width;
            for (const AudioBuffer& sound : {stereo(1, 1), stereo(1, 0.4F), stereo(1, -1), stereo(0, 0, 0.1F)})
                for (const char* to : {"quad", "5.1"})
                    CHECK_NEAR(levelDb(upmixed(sound, "stereo", to, parameters), sound), 0, powerToleranceDb);
        }
    }

    void aNarrowStageKeepsThePower()
    {
        UpmixParameters parameters;
        for (const double width : {0.0, 30.0}) {
            parameters.stageWidth = width;
            for (const AudioBuffer& sound : {stereo(1, 1), stereo(1, 0.4F), stereo(1, 0)})
                for (const char* to : {"quad", "5.1"})
                    CHECK_NEAR(levelDb(upmixed(sound, "stereo", to, parameters), sound), 0, powerToleranceDb);
        }
    }

    void thePassiveMatrixTakesSumAndDifference()
    {
        UpmixParameters parameters;
        parameters.method = UpmixParameters::Method::Passive;
        const AudioBuffer same = upmixed(stereo(1, 1), "stereo", "5.1", parameters);
        const AudioBuffer opposite = upmixed(stereo(1, -1), "stereo", "5.1", parameters);
        CHECK_BELOW(share(same, LeftSurround, 2), 1e-9);
        CHECK_ABOVE(share(same, Centre), 0.3);
        CHECK_BELOW(share(opposite, Centre), 1e-9);
        CHECK_ABOVE(share(opposite, LeftSurround, 2), 0.3);
        const AudioBuffer wet = stereo(0, 0, 0.1F);
        CHECK_NEAR(levelDb(upmixed(wet, "stereo", "5.1", parameters), wet), 0, 0.2);
    }

    void aSurroundBedKeepsItsCentreAndLfe()
    {
        const AudioBuffer sound = sourceInNoise(Floats(length), Floats(6), 0.1F);
        CHECK_BELOW(errorDb(upmixed(sound, "5.1", "7.1.4")[Lfe], sound[Lfe]), -100);
        QVERIFY(
            isSilent(UpmixRouting(*Layout::named("5.1"), Panner(*Layout::named("7.1.4")), {}).spread.column(Centre)));
    }

    void feedsLfeOnlyWhenAsked()
    {
        UpmixParameters parameters;
        const Panner panner(*Layout::named("5.1"));
        QVERIFY(!UpmixRouting(*Layout::named("stereo"), panner, parameters).lfeSpeaker);
        parameters.lfe = true;
        QCOMPARE(UpmixRouting(*Layout::named("stereo"), panner, parameters).lfeSpeaker, int(Lfe));
    }

    /// Once the LFE has been played 10 dB louder, it has the mean power of unrelated channels.
    void theLfeAllowsForItsPlaybackGain()
    {
        for (const char* from : {"mono", "stereo", "5.0"}) {
            const UpmixRouting routing(*Layout::named(from), Panner(*Layout::named("7.1")), {.lfe = true});
            for (int channel = 0; channel < routing.toLfe.inputs(); ++channel)
                CHECK_NEAR(10 * square(routing.toLfe(0, channel)), 1.0 / routing.toLfe.inputs(), 1e-6);
        }
    }

    /// Adding correction·(bed − fold·out) makes the fold-down exact if fold·correction is the identity.
    void theCorrectionInvertsTheFoldDown()
    {
        UpmixParameters parameters;
        parameters.exactDownmix = true;
        for (const std::string& from : Layout::names()) {
            for (const std::string& to : Layout::names()) {
                const Layout bed = *Layout::named(from);
                // Nothing in these layouts folds into the bed's centre, or tells its sides from its backs.
                const bool impossible = (from == "3.0" && to == "quad") || (from == "7.1" && to == "5.1.4");
                if (impossible || !needsUpmix(bed, *Layout::named(to)))
                    continue;
                const UpmixRouting routing(bed, Panner(*Layout::named(to)), parameters);
                const GainMatrix product = routing.fold * routing.correction;
                for (const int i : bed.mainChannels())
                    for (const int j : bed.mainChannels())
                        CHECK_NEAR(product(i, j), i == j ? 1 : 0, 1e-4);
            }
        }
    }
};

PERIPHON_TEST(UpmixerTest);
#include "UpmixerTest.moc"
