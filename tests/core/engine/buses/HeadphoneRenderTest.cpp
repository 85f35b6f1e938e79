#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// What reaches the ears, through the whole renderer, with a head that can be worked out by hand.
class HeadphoneRenderTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 48'000;
    Scratch m_files;

    AudioBuffer earsOf(const std::string& scene, SettingValues settings = {})
    {
        settings.emplace("binaural.sofa", dullHead);
        return rendered(sceneFrom(m_files, scene, settings), "binaural");
    }

    static Floats click()
    {
        Floats signal(6000);
        signal[2000] = 1;
        return signal;
    }

    static double gainDb(ConstSamples response, double hz)
    {
        return dbFromPower(std::norm(spectrumAt(response, rate, hz)));
    }

private slots:
    void theEqualiserTakesOutTheColourThatAllDirectionsShare()
    {
        const Floats silence(click().size());
        for (const std::string& source :
             {fileKeys(m_files, stacked({click()}), "mono", rate) + R"(, "position": [1, 0, 0])",
              fileKeys(m_files, stacked({silence, silence, click(), silence, silence, silence}), "5.1", rate)}) {
            const AudioBuffer plain = earsOf(oneSource(source), {{"binaural.equalize", false}});
            const AudioBuffer equalized = earsOf(oneSource(source));
            for (const int ear : {0, 1}) {
                for (const double hz : {3000.0, 6000.0, 9000.0}) {
                    const double colour = dbFromPower((1.25 + std::cos(4 * pi * hz / rate)) / 2.25);
                    CHECK_NEAR(gainDb(plain[ear], hz) - gainDb(plain[ear], 100), colour, 0.05);
                    CHECK_NEAR(gainDb(equalized[ear], hz) - gainDb(equalized[ear], 100), 0, 0.3);
                }
                CHECK_NEAR(gainDb(equalized[ear], 1000), gainDb(plain[ear], 1000), 0.3);
            }
        }
    }

    void theLfeReachesBothEarsUnfilteredAndThreeDecibelsDown()
    {
        const Floats rumble = noise(6000, 1);
        const Floats silence(rumble.size());
        const AudioBuffer bed = stacked({silence, silence, silence, rumble, silence, silence});
        const Floats wanted = scaled(rumble, std::sqrt(0.5));
        CHECK_BELOW(differenceDb(earsOf(oneSource(fileKeys(m_files, bed, "5.1", rate))), stacked({wanted, wanted})),
                    -100);
    }

    void eachEarHasTheLevelAndDelayOfItsResponse()
    {
        const std::string source = fileKeys(m_files, stacked({click()}), "mono", rate);
        // At 110° to the left, the right ear's response is a fifth of the left's and 22 samples later.
        const AudioBuffer ears = earsOf(oneSource(source + R"(, "position": [-0.342020143, 0.939692621, 0])"));
        CHECK_BELOW(errorDb(ears[1], scaled(delayed(ears[0], 22), 0.2)), -60);
    }

    void aJumpFadesFromOneDirectionsResponseToTheOthers()
    {
        const std::string source = fileKeys(m_files, stacked({tone(24'000, 400)}), "mono", rate);
        const AudioBuffer front = earsOf(oneSource(source + R"(, "position": [1, 0, 0])"));
        const AudioBuffer back = earsOf(oneSource(source + R"(, "position": [-1, 0, 0])"));
        const AudioBuffer jumping = earsOf(oneSource(
            source + R"(, "path": [{"time": 0.25, "position": [1, 0, 0]}, {"time": 0.25, "position": [-1, 0, 0]}])"));
        for (const int ear : {0, 1}) {
            CHECK_BELOW(errorDb(during(jumping[ear], rate, 0, 0.2), during(front[ear], rate, 0, 0.2)), -80);
            CHECK_BELOW(errorDb(during(jumping[ear], rate, 0.3, 0.5), during(back[ear], rate, 0.3, 0.5)), -80);
            const ConstSamples across = during(jumping[ear], rate, 0.2, 0.3);
            CHECK_BELOW(roughness(across, 400, peak(across)), 2);
        }
    }

    void aBinauralExportIsNotFilteredAgain()
    {
        const Scene scene = sceneFrom(m_files, oneSource(fileKeys(m_files, noises(2, 6000), "stereo", rate)),
                                      {{"binaural.sofa", dullHead}});
        QVERIFY(earsOf(streamKeys(m_files, scene, "binaural")) == rendered(scene, "binaural"));
    }

    void theTrimsOfLoudspeakersStayOutOfHeadphones()
    {
        const std::string bed = oneSource(fileKeys(m_files, noises(2, 6000), "stereo", rate));
        const auto withLeft = [&](const std::string& keys) {
            return earsOf(bed + R"(, "speakers": [{"label": "L", "azimuth": 30)" + keys +
                              R"(}, {"label": "R", "azimuth": -30}])",
                          {{"speakers.compensate_distance", true}});
        };
        QVERIFY(withLeft(R"(, "gain_db": -6, "distance": 1)") == withLeft(""));
    }
};

PERIPHON_TEST(HeadphoneRenderTest);

} // namespace periphon::test

#include "HeadphoneRenderTest.moc"
