#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// The Lt/Rt decoder, through the whole renderer, on mixes that are coded here.
class MatrixRenderTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 12'000;
    static constexpr int length = rate;
    enum Channel { Left, Right, Centre, Lfe, LeftSurround, RightSurround };
    Scratch m_files;

    static AudioBuffer coded(const AudioBuffer& mix)
    {
        const double toLt[] = {1, 0, 0.7071, 0, -0.8718, -0.4899};
        const double toRt[] = {0, 1, 0.7071, 0, 0.4899, 0.8718};
        AudioBuffer pair(2, mix.frames());
        for (int channel = 0; channel < mix.channels(); ++channel) {
            addScaled(mix[channel], float(toLt[channel]), pair[0]);
            addScaled(mix[channel], float(toRt[channel]), pair[1]);
        }
        return pair;
    }

    static AudioBuffer mixOf(const std::vector<std::pair<int, Floats>>& parts)
    {
        AudioBuffer mix(6, length);
        for (const auto& [channel, signal] : parts)
            addScaled(signal, 1, mix[channel]);
        return mix;
    }

    AudioBuffer decoded(const AudioBuffer& pair, const char* to = "5.1", SettingValues settings = {})
    {
        settings["upmix.method"] = "matrix";
        return rendered(sceneFrom(m_files, oneSource(fileKeys(m_files, pair, "stereo", rate)), settings), to);
    }

private slots:
    void eachChannelAloneComesBack()
    {
        for (const int channel : {Left, Right, Centre, LeftSurround, RightSurround}) {
            const AudioBuffer mix = mixOf({{channel, noise(length, 1)}});
            CHECK_BELOW(differenceDb(decoded(coded(mix)), mix), -50);
        }
    }

    void aSingleSurroundGoesToBoth()
    {
        const Floats sound = noise(length, 2);
        const AudioBuffer out = decoded(stacked({scaled(sound, -0.7071), scaled(sound, 0.7071)}));
        CHECK_BELOW(errorDb(out[LeftSurround], scaled(sound, 0.7071)), -25);
        CHECK_BELOW(errorDb(out[RightSurround], out[LeftSurround]), -60);
        CHECK_BELOW(shareOf(out, {Left, Right, Centre}), 1e-6);
    }

    void aPanBetweenNeighboursStaysBetweenThem()
    {
        const Floats sound = noise(length, 3);
        for (const auto& [a, b] : {std::pair{Left, Centre}, {Right, RightSurround}, {LeftSurround, RightSurround}}) {
            const AudioBuffer out = decoded(coded(mixOf({{a, scaled(sound, 0.8)}, {b, scaled(sound, 0.6)}})));
            CHECK_NEAR(ratioDb(out[a], out[b]), dbFromPower(0.64 / 0.36), 0.1);
            CHECK_ABOVE(shareOf(out, {a, b}), 0.999);
        }
    }

    void soundsOfDifferentPitchAreToldApart()
    {
        const AudioBuffer mix = mixOf({{Left, tone(length, 300, rate)},
                                       {Centre, tone(length, 700, rate)},
                                       {Right, tone(length, 1100, rate)},
                                       {LeftSurround, tone(length, 1500, rate)},
                                       {RightSurround, tone(length, 1900, rate)}});
        CHECK_BELOW(differenceDb(decoded(coded(mix)), mix), -30);
    }

    void unrelatedChannelsKeepTheirPowerAndTheirHalfOfTheRoom()
    {
        const AudioBuffer behind = coded(mixOf({{LeftSurround, noise(length, 4)}, {RightSurround, noise(length, 5)}}));
        const AudioBuffer ahead = noises(2, length);
        CHECK_ABOVE(shareOf(decoded(behind), {LeftSurround, RightSurround}), 0.9);
        CHECK_ABOVE(shareOf(decoded(ahead), {Left, Right, Centre}), 0.85);
        for (const AudioBuffer& pair : {behind, ahead})
            CHECK_NEAR(dbFromPower(totalPower(decoded(pair)) / totalPower(pair)), 0, 0.3);
    }

    void theFilmPresetDoesNotPullTheSurroundsForward()
    {
        const AudioBuffer mix = mixOf({{LeftSurround, noise(length, 6)}});
        CHECK_BELOW(differenceDb(decoded(coded(mix), "5.1", {{"upmix.exact_downmix", true}}), mix), -50);
    }

    void theCentreWidthAndTheSurroundLevelApply()
    {
        const AudioBuffer mix = mixOf({{Centre, tone(length, 500, rate)}, {RightSurround, tone(length, 1500, rate)}});
        const AudioBuffer out = decoded(coded(mix), "5.1", {{"upmix.centre_width", 1.0}, {"upmix.surround_db", -6.0}});
        CHECK_BELOW(shareOf(out, {Centre}), 1e-9);
        CHECK_BELOW(errorDb(out[Left], scaled(mix[Centre], 0.7071)), -30);
        CHECK_NEAR(ratioDb(out[RightSurround], mix[RightSurround]), -6, 0.1);
    }

    void otherBedsAreUpmixedAsUsual()
    {
        const std::string bed = oneSource(fileKeys(m_files, noises(6, length), "5.1", rate));
        CHECK_BELOW(differenceDb(rendered(sceneFrom(m_files, bed, {{"upmix.method", "matrix"}}), "7.1.4"),
                                 rendered(sceneFrom(m_files, bed), "7.1.4")),
                    -120);
    }
};

PERIPHON_TEST(MatrixRenderTest);

} // namespace periphon::test

#include "MatrixRenderTest.moc"
