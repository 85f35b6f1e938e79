#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

class SpotRefiningTest : public QObject {
    Q_OBJECT

    Scratch m_files;

private slots:
    /// With no strength, a spot is the mean of its beams. The second is 0.25 ms later and 6 dB louder than its place
    /// says.
    void theSignalsCorrectTheDelayAndLevelOfTheGeometry()
    {
        constexpr int rate = 24'000;
        constexpr int oneMetre = 70; // frames
        constexpr int late = 6;
        const Floats talker = noise(2 * rate, 1);
        const auto recorded = [&](int frames, double gain) {
            return fileKeys(m_files, stacked({scaled(delayed(talker, frames), gain)}), "mono", rate);
        };
        const std::string scene = R"("beamformers": [{"name": "A", "position": [1.0004, 0, 0], )" +
                                  recorded(oneMetre, 1) + R"(}, {"name": "B", "position": [0, 1.0004, 0], )" +
                                  recorded(oneMetre + late, 2) +
                                  R"(}], "spots": [{"position": [0, 0, 0], "solo": true, "beamformers": ["A", "B"]}])";
        const auto errorAgainst = [&](const Floats& wanted, bool refine) {
            const SettingValues settings{{"spot.method", "sum"}, {"spot.strength", 0.0}, {"spot.refine", refine}};
            return errorDb(during(rendered(sceneFrom(m_files, scene, settings), "mono")[0], rate, 1.2, 1.8),
                           during(wanted, rate, 1.2, 1.8));
        };
        CHECK_BELOW(errorAgainst(talker, true), -25);
        Floats combed = delayed(talker, late);
        addScaled(talker, 0.5F, combed);
        CHECK_BELOW(errorAgainst(combed, false), -40);
    }
};

PERIPHON_TEST(SpotRefiningTest);

} // namespace periphon::test

#include "SpotRefiningTest.moc"
