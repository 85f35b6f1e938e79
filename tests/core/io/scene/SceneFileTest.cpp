#include "io/scene/SceneFile.h"
#include "base/Random.h"
#include "base/Words.h"
#include "io/setup/LayoutFile.h"
#include "scene/settings/Setting.h"
#include "support/Scratch.h"

namespace periphon::test {

class SceneFileTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    Warnings m_warnings;

    Scene read(const std::string& json) { return readScene(m_files.text("test.periphon", json), m_warnings = {}); }

    QString failure(const std::string& json)
    {
        return failureOf([&] { read(json); });
    }

private slots:
    void initTestCase() { m_files.sound(noises(1, 100), 48000, "a.wav"); }

    void versionOneOpensWhole()
    {
        const Scene scene = readScene(Path(PERIPHON_SOURCE) / "tests/formats/scene-1.periphon", m_warnings = {});
        QVERIFY(m_warnings.empty());
        QCOMPARE(scene.rate(), 16000);
        QCOMPARE(scene.sources.size(), 4U);
        QVERIFY(scene.sources[0].path == (Trajectory{{0, {2, 1, 0}}}));
        QCOMPARE(scene.sources[0].gainDb, -3.0);
        QVERIFY(scene.sources[1].path.at(2) == (Vector3{1, 0, 0.5}));
        QVERIFY(scene.sources[1].muted && scene.sources[2].solo);
        QVERIFY(scene.sources[2].sound()->speechRegions == (std::vector<SpeechRegion>{{0, 0.05, false}}));
        QVERIFY(scene.resolved(scene.sources[2]).speech.guard == SpeechParameters::Guard::Duck);
        QVERIFY(scene.sources[3].sound()->wedges == (std::vector<Wedge>{{60, 30, -6, 45}}));
        QVERIFY(scene.speakers[2] == (Speaker{"Sub", 0, 0, 3, true}));
        QVERIFY(scene.mutedSpeakers == std::set{2} && scene.soloSpeakers == std::set{0});
        QVERIFY(scene.listener == (Listener{{0.5, 0, 0}, {10, 20, 30}}));
        QVERIFY(scene.resolved().room.enabled);
        QCOMPARE(scene.resolved().room.reverbSeconds, 0.8);
    }

    void clipsOfVersionOneOpenAndSaveWhole()
    {
        const Scene scene = readScene(Path(PERIPHON_SOURCE) / "tests/formats/clips-1.periphon", m_warnings = {});
        QVERIFY(m_warnings.empty());
        QVERIFY(scene.sources[0].track()->clips.front() ==
                (Clip{scene.sources[0].recording(), 0.05, 0.01, 2, 0.04, 0.25, 0.5}));
        QVERIFY(scene.sources[0].gainKeyframes == (GainEnvelope{{0, -20}, {1, 0}}));
        QCOMPARE(scene.speakers[0].gainDb, -1.5);
        QVERIFY(scene.deviceChannels == (std::map<int, int>{{0, 3}, {1, 2}}));
        QVERIFY(scene.loop == (TimeRange{0.5, 1.5}));
        writeScene(scene, m_files / "clips.periphon");
        QVERIFY(readScene(m_files / "clips.periphon", m_warnings) == scene);
    }

    void savingAndLoadingChangeNothing()
    {
        std::filesystem::create_directory(m_files / "inner");
        Random random(5);
        Scene scene = m_files.fullScene(500);
        scene.sources[0].name = "\"<b>ñ %1\\";
        for (int round = 0; round < 60; ++round) {
            const Setting& setting = settingTable()[random.below(int(settingTable().size()))];
            SettingValues& values =
                setting.belongsToScene() || round % 2 == 0 ? scene.settings : scene.sources[random.below(4)].settings;
            if (setting.type == Setting::Type::Number)
                values[setting.key] = random.uniform(setting.range.low, setting.range.high);
            else if (setting.type == Setting::Type::Choice)
                values[setting.key] = setting.choices[random.below(int(setting.choices.size()))].name;
            else
                values[setting.key] =
                    setting.type == Setting::Type::Switch ? SettingValue(true) : (m_files / "a.wav").string();
            scene.speakers.speakers[round % 6].azimuth = random.uniform(-180, 180);
            scene.listener.position.x = random.gaussian();
            writeScene(scene, m_files / "inner/saved.periphon");
            QVERIFY(readScene(m_files / "inner/saved.periphon", m_warnings) == scene);
        }
        QVERIFY(bytesOf(m_files / "inner/saved.periphon").find("\"../sound1.wav\"") != std::string::npos);
    }

    void errorsGiveTheLineOrTheKey()
    {
        CHECK_SAYS(failure("{\"periphon\": 1,\n\"sources\": [{"), "ends too soon, in line 2");
        CHECK_SAYS(failure("{\"periphon\": 1,\n\n,}"), "line 3");
        CHECK_SAYS(failure("{\"caf\xE9 \": 1}"), "line 1 is not in UTF-8");
        CHECK_SAYS(failure("{}"), "\"periphon\" is missing");
        CHECK_SAYS(failure(R"({"periphon": 3})"), "version 3");
        CHECK_SAYS(failure(std::string(100'000, '[')), "nested");
        CHECK_SAYS(failure(R"({"periphon": 1, "rate": 1e999})"), "too large");
        CHECK_SAYS(failure(R"({"periphon": 1, "speakers": []})"), "speakers: a layout needs");
        CHECK_SAYS(failure(R"({"periphon": 1, "room": {"reverb_time": -1}})"), "room.reverb_time");
        CHECK_SAYS(failure(R"({"periphon": 1, "settings": {"binaural.sofa": 3}})"), "binaural.sofa");
        CHECK_SAYS(failure(R"({"periphon": 1, "sources": [{"file": "moved.wav"}]})"), "moved.wav");
        CHECK_SAYS(failure(R"({"periphon": 1, "sources": [{"file": "a.wav", "position": [1, "x", 0]}]})"),
                   "sources[0].position[1]");
        CHECK_SAYS(failure(R"({"periphon": 1, "sources": [{"file": "a.wav", "format": "ambix"}]})"), "1 channels");
    }

    void slipsOfTheHandAreNamed()
    {
        CHECK_SAYS(failure("{\"periphon\": 1, \"sources\": [\n{\"File\": \"a.wav\"}]}"),
                   "line 2, sources[0].File: the key \"file\" is missing, and \"File\" looks like a misspelling");
        CHECK_SAYS(failure("{\"periphon\": 1,\n\"loop\": {\"start\": 2,\n\"end\": 1\n}}"), "line 3, loop.end");
        CHECK_SAYS(failure("{\"periphon\": 1,\n\"periphon\": 1}"), "line 2: the key \"periphon\" is there twice");
        CHECK_SAYS(failure("{\"periphon\": 1,\n}"), "line 1 has a comma with nothing after it");
        CHECK_SAYS(failure("{\"periphon\": 1\n  // take 2\n}"), "line 2 has a comment");
    }

    void whatPassesALimitIsRefusedByThatLimit()
    {
        const auto many = [](int count, const std::string& entry) {
            return "[" + joined(std::vector(count, entry)) + "]";
        };
        const auto scene = [](const std::string& members) { return R"({"periphon": 1, )" + members + "}"; };
        const auto source = [&](const std::string& members) {
            return scene(R"("sources": [{"file": "a.wav", )" + members + "}]");
        };
        QCOMPARE(read(scene(R"("sources": )" + many(1024, R"({"file": "a.wav"})"))).sources.size(), 1024U);
        CHECK_SAYS(failure(scene(R"("sources": )" + many(1025, "{}"))), "limit is 1024");
        CHECK_SAYS(failure(scene(R"("speakers": )" + many(129, "{}"))), "limit is 128");
        CHECK_SAYS(failure(source(R"("path": )" + many(100'001, "0"))), "limit is 100000");
        CHECK_SAYS(failure(source(R"("wedges": )" + many(65, "{}"))), "limit is 64");
        CHECK_SAYS(failure(source(R"("array": )" + many(65, "[0, 0, 0]"))), "limit is 64");
        CHECK_SAYS(failure(source(R"("start": 2e6)")), "start: a number from -1000000 to 1000000");
        CHECK_SAYS(failure(scene(R"("rate": 400000)")), "384000");
        CHECK_SAYS(failure(scene(R"("room": {"reverb_time": 1e4})")), "room.reverb_time");
        std::filesystem::resize_file(m_files.text("huge.periphon", "{"), 1LL << 33);
        CHECK_SAYS(failureOf([&] { readScene(m_files / "huge.periphon", m_warnings); }), "larger than 32 MB");
    }

    void anUnknownKeyStaysWithItsKeyframe()
    {
        Scene scene = read(R"({"periphon": 1, "sources": [{"file": "a.wav", "path": [
            {"time": 1, "position": [1, 0, 0]}, {"time": 2, "position": [0, 1, 0], "ease": "in"}]}]})");
        CHECK_SAYS(m_warnings.at(0).english().c_str(), "line 2, sources[0].path[1].ease");
        scene.sources[0].path.insert(scene.sources[0].path.begin(), {0, {0, 0, 1}});
        CHECK_SAYS(formatScene(scene, m_files / "kept.periphon").c_str(),
                   R"({"time": 2, "position": [0, 1, 0], "ease": "in"})");
    }

    void pathsFromWindowsFindTheirFiles()
    {
        std::filesystem::create_directory(m_files / "Audio");
        const Path take = m_files.sound(noises(1, 100), 48000, "Audio/take.wav");
        for (const auto& [written, warnings] : {std::pair{R"(Audio\\take.wav)", 0U},
                                                {R"(.\Audio\take.wav)", 0U},
                                                {"audio/TAKE.WAV", 1U},
                                                {R"(C:\\Users\\Ana\\Audio\\take.wav)", 1U}}) {
            const Scene scene =
                read(R"({"periphon": 1, "sources": [{"file": )" + ('"' + std::string(written) + '"') + "}]}");
            QVERIFY2(scene.sources[0].recording().file == take, written);
            QCOMPARE(m_warnings.size(), warnings);
        }
        CHECK_SAYS(failure(R"({"periphon": 1, "sources": [{"file": "Other/a.wav"}]})"), "no such file");
    }

    void unknownKeysWarnAndAreKept()
    {
        const Scene scene = read(
            R"({"periphon": 1, "notes": [1], "room": {"reverb_tme": 2}, "sources": [{"file": "a.wav", "gain": 3}]})");
        QCOMPARE(m_warnings.size(), 3U);
        CHECK_SAYS(m_warnings[1].english().c_str(), "room.reverb_time");
        CHECK_SAYS(m_warnings[2].english().c_str(), "nearest is gain_db");
        writeScene(scene, m_files / "kept.periphon");
        QVERIFY(readScene(m_files / "kept.periphon", m_warnings) == scene);
        CHECK_SAYS(bytesOf(m_files / "kept.periphon").c_str(), "\"reverb_tme\": 2");
    }

    void filesFromWindowsOpen()
    {
        const std::u16string text =
            u"\uFEFF{\"periphon\": 1,\r\n\"sources\": [{\"name\": \"ñ🎵\", \"file\": \".\\\\a.wav\"}]}";
        QCOMPARE(read({reinterpret_cast<const char*>(text.data()), 2 * text.size()}).sources[0].name,
                 std::string("ñ🎵"));
        QVERIFY(read("\xEF\xBB\xBF{\"periphon\": 1}").sources.empty());
    }

    void iemLayoutsFollowTheirChannelNumbers()
    {
        const Layout layout = readLayout(m_files.text("iem.json", R"({"LoudspeakerLayout": {"Loudspeakers": [
            {"Azimuth": -40, "Elevation": 10, "Radius": 3, "IsImaginary": false, "Channel": 3, "Gain": 1},
            {"Azimuth": 0, "Elevation": -90, "Radius": 1, "IsImaginary": true, "Channel": 4, "Gain": 0},
            {"Azimuth": 40, "Elevation": 0, "Radius": 2, "IsImaginary": false, "Channel": 1, "Gain": 1}]}})"));
        QCOMPARE(layout.size(), 3);
        QVERIFY(layout[2] == (Speaker{"", -40, 10, 3}));
        QVERIFY(layout.mainChannels() == (std::vector{0, 2}));
    }
};

PERIPHON_TEST(SceneFileTest);

} // namespace periphon::test

#include "SceneFileTest.moc"
