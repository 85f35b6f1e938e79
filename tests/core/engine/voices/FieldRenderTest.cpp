#include "engine/analysis/Overview.h"
#include "engine/offline/Export.h"
#include "support/Scratch.h"

namespace periphon::test {

/// Fields, streams and the room, through the whole renderer.
class FieldRenderTest : public QObject {
    Q_OBJECT

    static constexpr int length = 48'000;
    Scratch m_files;

    static AudioBuffer diffuseField()
    {
        AudioBuffer field = noises(4, length);
        for (const int dipole : {1, 2, 3})
            scale(field[dipole], std::sqrt(1 / 3.0F), field[dipole]);
        return field;
    }

    Scene streamOf(const Scene& scene, const char* format)
    {
        Warnings warnings;
        exportFiles({{scene, *Format::named(format), m_files / "stream.wav"}}, 1, [](double) {});
        return Scene::of(openRecording(m_files / "stream.wav", std::nullopt, warnings));
    }

    static double meanDiffuseness(const Scene& scene)
    {
        double weighted = 0;
        double total = 0;
        AnalysisSinks sinks;
        sinks.tiles = [&](HopIndex, ConstSamples, const std::vector<Tile>& tiles) {
            for (const Tile& tile : tiles) {
                weighted += tile.diffuseness * tile.energy;
                total += tile.energy;
            }
        };
        analyzeMix(scene, sinks, [](double) {});
        return weighted / total;
    }

    /// The AmbiX response of the room alone to a click.
    AudioBuffer roomResponse(SettingValues settings, const Vector3& place = {1, 0, 0})
    {
        Floats click(2000);
        click[0] = 1;
        Scene scene;
        scene.add(m_files.point(click, place));
        settings.insert(
            {{"room.enabled", true}, {"room.reverb_time", 0.5}, {"room.level_db", 0.0}, {"room.damping", 0.0}});
        scene.impose(settings);
        AudioBuffer response = rendered(scene, "ambix");
        for (int channel = 0; channel < 4; ++channel)
            response[channel][0] = 0;
        return response;
    }

private slots:
    void encodeThenRotateEqualsEncodeRotated()
    {
        const Floats signal = noise(length, 1);
        const Scene scene = m_files.scene(planeWave(signal, 0), "ambix",
                                          {{"field.yaw", 135.0}, {"field.pitch", 30.0}, {"field.roll", 70.0}});
        CHECK_BELOW(differenceDb(rendered(scene, "ambix"), planeWave(signal, 135, 30)), -120);
        CHECK_ABOVE(shareOf(rendered(scene, "7.1.4"), {10}), 0.999);
    }

    void theBlendLeadsToTheLinearDecoder()
    {
        const AudioBuffer field = added(diffuseField(), planeWave(noise(length, 1), 30));
        const AudioBuffer linear = rendered(m_files.scene(field, "ambix", {{"decoder", "linear"}}), "7.1.4");
        CHECK_BELOW(
            differenceDb(rendered(m_files.scene(field, "ambix", {{"dirac.linear_blend", 1.0}}), "7.1.4"), linear),
            -100);
        const double halfWay =
            shareOf(rendered(m_files.scene(field, "ambix", {{"dirac.linear_blend", 0.5}}), "7.1.4"), {0});
        CHECK_ABOVE(halfWay, shareOf(linear, {0}));
        CHECK_BELOW(halfWay, shareOf(rendered(m_files.scene(field, "ambix"), "7.1.4"), {0}));
    }

    void aWedgeMutesOrMovesOneDirectionOnly()
    {
        const AudioBuffer kept = planeWave(tone(length, 3000), -110);
        const Scene field = m_files.scene(added(planeWave(tone(length, 400), 30), kept), "ambix");
        for (Scene scene : {field, streamOf(field, "dirac")}) {
            scene.sources[0].sound()->wedges = {{30, 40, silenceDb, 0}};
            CHECK_BELOW(differenceDb(rendered(scene, "ambix"), kept), -25);
            scene.sources[0].sound()->wedges = {{30, 40, 0, 80}};
            const AudioBuffer out = rendered(scene, "5.1");
            CHECK_NEAR(shareOf(out, {4}), 0.5, 0.01);
            CHECK_NEAR(shareOf(out, {5}), 0.5, 0.01);
        }
    }

    void theFadersTellDirectFromDiffuse()
    {
        const auto levelDb = [&](const AudioBuffer& field, const char* solo) {
            return dbFromPower(totalPower(rendered(m_files.scene(field, "ambix", {{"balance.solo", solo}}), "5.1")) /
                               power(field[0]));
        };
        const AudioBuffer wave = planeWave(noise(length, 1), 50);
        CHECK_NEAR(levelDb(wave, "direct"), 0, 0.1);
        CHECK_BELOW(levelDb(wave, "ambience"), -60);
        CHECK_BELOW(levelDb(diffuseField(), "direct"), -12);
        CHECK_NEAR(levelDb(diffuseField(), "ambience"), 0, 1);
    }

    void aPointsDiffusenessSurvivesTheStream()
    {
        for (const double diffuseness : {0.0, 0.4, 1.0}) {
            Scene scene;
            scene.add(m_files.point(noise(length, 1), Vector3::towards(30)));
            scene.impose({{"point.diffuseness", diffuseness}});
            for (const char* format : {"dirac", "dirac-stereo"}) {
                const Scene stream = streamOf(scene, format);
                CHECK_NEAR(meanDiffuseness(stream), diffuseness, 0.01);
                CHECK_NEAR(dbFromPower(totalPower(rendered(stream, "5.1")) / 0.01), 0,
                           format == std::string("dirac") ? 0.5 : 3.5);
            }
            CHECK_NEAR(shareOf(rendered(scene, "5.1"), {0}), 1 - 0.8 * diffuseness, 0.03);
        }
    }

    void aClickInADiffuseFieldIsNotSmeared()
    {
        AudioBuffer field = added(AudioBuffer(4, length), diffuseField(), 0.01F);
        const AudioBuffer burst = diffuseField();
        for (int channel = 0; channel < 4; ++channel)
            addScaled(burst[channel], 5, field[channel].subspan(24'300, 48));
        const AudioBuffer out = rendered(m_files.scene(field, "ambix"), "7.1.4");
        double inPlace = 0;
        for (int channel = 0; channel < 12; ++channel)
            inPlace += power(out[channel].subspan(24'300 - 48, 144)) * 144 / length;
        CHECK_ABOVE(inPlace / totalPower(out), 0.8);
    }

    void eachStructureFillsItsOwnComponents()
    {
        const std::vector<std::pair<const char*, std::array<double, 4>>> structures{
            {"full", {1, 1 / 3.0, 1 / 3.0, 1 / 3.0}},
            {"pressure", {1, 0, 0, 0}},
            {"flat-dipoles", {0, 1 / 3.0, 0, 1 / 3.0}},
            {"dipoles", {0, 1 / 3.0, 1 / 3.0, 1 / 3.0}}};
        for (const auto& [structure, energies] : structures) {
            const AudioBuffer response = roomResponse({{"room.structure", structure}});
            for (int channel = 0; channel < 4; ++channel)
                CHECK_NEAR(power(response[channel]) * response.frames(), energies[channel], 0.25 * energies[channel]);
        }
        const AudioBuffer fromTheLeft = roomResponse({{"send.signal", "components"}}, {0, 1, 0});
        CHECK_ABOVE(shareOf(fromTheLeft, {0, 1}), 0.999);
    }

    void theSendFollowsTheDistance()
    {
        const AudioBuffer near = roomResponse({}, {1, 0, 0});
        const AudioBuffer far = roomResponse({}, {16, 0, 0});
        const auto onset = [](ConstSamples response) {
            return std::ranges::find_if(response, [](float x) { return x != 0; }) - response.begin();
        };
        CHECK_NEAR(ratioDb(near[0], far[0]), 12, 0.1);
        CHECK_NEAR(onset(near[0]) - onset(far[0]), ((std::hypot(1, 10) - 1) - (std::hypot(16, 10) - 16)) / 343 * 48000,
                   2);
    }

    void aWallsEchoArrivesFromTheWall()
    {
        // The nearest wall is 1 m to the left, so the first image of a source 1 m ahead is at (1, 2, 0).
        const AudioBuffer response = roomResponse({{"room.structure", "echoes"}, {"room.left", 1.0}});
        const int at = int(std::lround((std::sqrt(5) - 1) / 343 * 48000));
        CHECK_ABOVE(response[0][at], 100 * peak(response[0].first(at)));
        CHECK_NEAR(Vector3({response[3][at], response[1][at], response[2][at]}).degreesTo({1, 2, 0}), 0, 0.1);
    }

    void aMeasuredResponseGivesItsEchoesWithoutItsDirectSound()
    {
        AudioBuffer fuma(4, 9000);
        fuma[0][500] = fuma[1][500] = 1;
        fuma[0][5500] = 0.3F * std::sqrt(0.5F);
        fuma[2][5500] = -0.3F;
        const AudioBuffer response = roomResponse({{"room.structure", "echoes"},
                                                   {"room.echoes", "measured"},
                                                   {"room.response", m_files.sound(fuma).string()},
                                                   {"room.response_format", "fuma"}});
        CHECK_NEAR(response[0][5000], 1, 0.01);
        CHECK_NEAR(response[1][5000], -1, 0.01);
        CHECK_SAYS(failureOf([&] {
                       roomResponse({{"room.structure", "echoes"}, {"room.echoes", "measured"}});
                   }),
                   "room.response");
    }

    void theRoomCanReplaceABedsAmbience()
    {
        const AudioBuffer bed = noises(2, length);
        const SettingValues quietRoom{
            {"room.enabled", true}, {"room.level_db", silenceDb}, {"send.replace_ambience", true}};
        const AudioBuffer direct = rendered(m_files.scene(bed, "", {{"balance.solo", "direct"}}), "stereo");
        CHECK_BELOW(errorDb(rendered(m_files.scene(bed, "", quietRoom), "stereo")[0].first(length), direct[0]), -100);
    }

    void theOverviewShowsLevelDirectionAndDiffuseness()
    {
        Overview overview({}, m_files.source(planeWave(tone(length, 1000, 48000, 0.1F), -70, 25), "ambix"));
        overview.compute([](double) {});
        QCOMPARE(overview.readyColumns(), 47);
        std::array<Overview::Cell, Overview::rows> cells;
        overview.summarize(10, 30, cells);
        const auto loudest = std::ranges::max_element(cells, {}, &Overview::Cell::levelDb);
        CHECK_NEAR(Overview::rowHz(double(loudest - cells.begin())), 1000, 30);
        CHECK_NEAR(loudest->levelDb, -20, 1.5);
        CHECK_NEAR(loudest->azimuth, -70, 1);
        CHECK_NEAR(loudest->elevation, 25, 0.5);
        CHECK_BELOW(loudest->diffuseness, 0.01);

        Overview ambience({}, m_files.source(noises(2, length)));
        ambience.compute([](double) {});
        ambience.summarize(10, 40, cells);
        CHECK_ABOVE(cells[120].diffuseness, 0.9);
    }
};

PERIPHON_TEST(FieldRenderTest);

} // namespace periphon::test

#include "FieldRenderTest.moc"
