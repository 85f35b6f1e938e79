#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// What sources give to the room, through the whole renderer.
class SendTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 12'000;
    static constexpr int length = 4000;
    Scratch m_files;

    std::string playing(const AudioBuffer& audio, const char* format) { return fileKeys(m_files, audio, format, rate); }

    /// The mix with the room, less the mix without it.
    AudioBuffer roomAlone(const std::string& scene, const char* output, SettingValues settings)
    {
        settings.emplace("binaural.sofa", dullHead);
        const AudioBuffer dry = rendered(sceneFrom(m_files, scene, settings), output);
        settings.insert({{"room.enabled", true}, {"room.reverb_time", 0.2}, {"room.level_db", 0.0}});
        const AudioBuffer wet = rendered(sceneFrom(m_files, scene, settings), output);
        return added(withLength(wet, dry.frames()), dry, -1);
    }

private slots:
    void theSendLevelScalesTheRoomAndNothingElseForEveryKindOfSource()
    {
        const std::string mono = playing(noises(1, length), "mono");
        const std::string surround = oneSource(playing(noises(6, length), "5.1"));
        const std::vector<std::pair<std::string, const char*>> scenes{
            {oneSource(mono + R"(, "position": [2, 1, 0])"), "5.1"},
            {oneSource(playing(noises(2, length), "stereo")), "5.1"},
            {surround, "5.1"},
            {oneSource(playing(planeWave(noise(length, 1), 50), "ambix")), "5.1"},
            {streamKeys(m_files, sceneFrom(m_files, surround), "parametric"), "binaural"},
            {R"("beamformers": [{"name": "A", "position": [0, 1, 0], )" + mono +
                 R"(}, {"name": "B", "position": [1, 0, 0], )" + mono +
                 R"(}], "spots": [{"position": [1, 1, 0], "beamformers": ["A", "B"]}])",
             "5.1"}};
        for (const auto& [scene, output] : scenes) {
            const AudioBuffer usual = roomAlone(scene, output, {});
            CHECK_ABOVE(dbFromPower(totalPower(usual)), -35);
            const AudioBuffer lowered = roomAlone(scene, output, {{"send.level_db", -20.0}});
            CHECK_BELOW(differenceDb(added(lowered, lowered, 9), usual), -70);
            CHECK_BELOW(dbFromPower(totalPower(roomAlone(scene, output, {{"send.level_db", -60.0}}))), -120);
        }
    }

    void eachSourceHasItsOwnSendLevel()
    {
        const std::string first = playing(noises(1, length, 1), "mono") + R"(, "position": [2, 1, 0])";
        const std::string second = playing(noises(1, length, 2), "mono") + R"(, "position": [-1, 0, 0])";
        const AudioBuffer both = roomAlone(
            R"("sources": [{)" + first + "}, {" + second + R"(, "settings": {"send.level_db": -20}}])", "ambix", {});
        const AudioBuffer wanted =
            added(roomAlone(oneSource(first), "ambix", {}), roomAlone(oneSource(second), "ambix", {}), 0.1F);
        CHECK_BELOW(differenceDb(both, wanted), -80);
    }

    /// The delay of a send follows the distance, and a step in it would ring through the room as a click.
    void aMovingSourceDoesNotClickInTheRoom()
    {
        constexpr int frames = 24'000;
        Floats hum = tone(frames, 400);
        for (int n = 0; n < frames; ++n)
            hum[n] *= float(square(std::sin(pi * n / frames)));
        const std::string scene =
            oneSource(fileKeys(m_files, stacked({hum}), "mono", 48'000) +
                      R"(, "path": [{"time": 0, "position": [2, 0, 0]}, {"time": 0.5, "position": [12, 0, 0]}])");
        const AudioBuffer room = roomAlone(scene, "ambix", {});
        CHECK_BELOW(roughness(room[0], 400, peak(room[0])), 2);
    }

    void aTurnedFieldSendsItsTurnedComponents()
    {
        const auto roomOf = [&](double azimuth, double yaw) {
            return roomAlone(oneSource(playing(planeWave(noise(length, 1), azimuth), "ambix")), "ambix",
                             {{"send.signal", "components"}, {"field.yaw", yaw}});
        };
        CHECK_BELOW(differenceDb(roomOf(20, 70), roomOf(90, 0)), -80);
    }
};

PERIPHON_TEST(SendTest);

} // namespace periphon::test

#include "SendTest.moc"
