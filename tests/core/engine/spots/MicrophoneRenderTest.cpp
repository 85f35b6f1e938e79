#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// What recorded and simulated microphones hear, through the whole renderer.
class MicrophoneRenderTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 12'000;
    static constexpr int length = 6000;
    Scratch m_files;

    AudioBuffer monoOf(const std::string& scene, const SettingValues& settings)
    {
        return rendered(sceneFrom(m_files, scene, settings), "mono");
    }

    /// A simulated microphone hears a talker who stands 35 frames away and has these further keys.
    AudioBuffer simulated(const std::string& talkerKeys, const SettingValues& settings = {})
    {
        return monoOf(oneSource(fileKeys(m_files, noises(1, length), "mono", rate) + R"(, "position": [1.0004, 0, 0])" +
                                talkerKeys) +
                          R"(, "beamformers": [{"position": [0, 0, 0], "aim": [1, 0, 0], "solo": true}])",
                      settings);
    }

private slots:
    void aTurnedMicrophoneAimsInTheScenesDirections()
    {
        const Floats signal = noise(length, 1);
        const std::string fromItsFront = fileKeys(m_files, planeWave(signal, 0), "ambix", rate);
        const SettingValues facingLeft{{"field.yaw", 90.0}, {"beam.field", "fixed"}, {"beam.pattern", "cardioid"}};
        for (const auto& [aim, gain] : {std::pair{"[0, 1, 0]", 1.0}, {"[1, 0, 0]", 0.5}}) {
            const std::string scene = R"("beamformers": [{"position": [0, 0, 0], "solo": true, )" + fromItsFront +
                                      R"(, "aim": )" + aim + "}]";
            CHECK_BELOW(errorDb(monoOf(scene, facingLeft)[0], scaled(signal, gain)), -100);
        }
    }

    void aSpotIsAlignedToAFractionOfAFrame()
    {
        constexpr double hz = 2000;
        constexpr double metres = 1.01; // 35.3 frames
        Floats heard(length);
        for (int n = 0; n < length; ++n)
            heard[n] = float(0.2 / metres * std::sin(2 * pi * hz * (double(n) / rate - metres / speedOfSound)));
        const std::string file = fileKeys(m_files, stacked({heard}), "mono", rate);
        const std::string scene = R"("beamformers": [{"name": "A", "position": [1.01, 0, 0], )" + file +
                                  R"(}, {"name": "B", "position": [0, 1.01, 0], )" + file +
                                  R"(}], "spots": [{"position": [0, 0, 0], "solo": true, "beamformers": ["A", "B"]}])";
        CHECK_BELOW(
            errorDb(during(monoOf(scene, {})[0], rate, 0.1, 0.4), during(tone(length, hz, rate), rate, 0.1, 0.4)), -40);
    }

    void aSimulatedMicrophoneHearsATalkersGainKeyframesAndMute()
    {
        const Floats tenth = scaled(delayed(noises(1, length)[0], 35), 0.1);
        CHECK_BELOW(errorDb(simulated(R"(, "gain_db": -20)")[0], tenth), -60);
        CHECK_BELOW(errorDb(simulated(R"(, "gain_keyframes": [{"time": 0, "gain_db": -20}])")[0], tenth), -60);
        QCOMPARE(totalPower(simulated(R"(, "muted": true)")), 0.0);
    }

    void aSimulatedMicrophonesRoomFollowsTheTalkersSend()
    {
        const AudioBuffer dry = simulated("");
        const auto roomAlone = [&](const std::string& talkerKeys) {
            return added(withLength(simulated(talkerKeys, {{"room.enabled", true}}), length), dry, -1);
        };
        const AudioBuffer lowered = roomAlone(R"(, "settings": {"send.level_db": -20})");
        CHECK_BELOW(differenceDb(added(lowered, lowered, 9), roomAlone("")), -60);
    }
};

PERIPHON_TEST(MicrophoneRenderTest);

} // namespace periphon::test

#include "MicrophoneRenderTest.moc"
