#include "io/audio/FormatTag.h"
#include "io/scene/SceneFile.h"
#include "io/scene/SceneLimits.h"
#include "scene/edits/SceneRate.h"
#include "scene/settings/Presets.h"
#include "scene/settings/Setting.h"
#include "support/Scratch.h"

namespace periphon::test {

/// Scenes as people type them.
class TypedSceneTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    Warnings m_warnings;

    Scene read(const std::string& keys)
    {
        Scene scene = parseScene(R"({"periphon": 1, )" + keys + "}", m_files / "typed.json", m_warnings = {});
        std::ranges::copy(limitsPassedBy(scene), std::back_inserter(m_warnings));
        return scene;
    }
    std::string saved(const Scene& scene) const { return formatScene(scene, m_files / "typed.json"); }
    Scene reopened(const Scene& scene) { return parseScene(saved(scene), m_files / "typed.json", m_warnings); }

    /// The refusal, or else the warnings.
    QString said(const std::string& keys)
    {
        QString all = failureOf([&] { read(keys); });
        for (const Text& warning : all.isEmpty() ? m_warnings : Warnings())
            all += QString::fromStdString(warning.english());
        return all;
    }
    static std::string source(const std::string& keys) { return R"("sources": [{"file": "a.wav", )" + keys + "}]"; }

private slots:
    void initTestCase()
    {
        m_files.sound(noises(1, 100), 48000, "a.wav");
        m_files.sound(noises(1, 100), 16000, "memo.wav");
        m_files.sound(noises(2, 100), 48000, "two.wav");
        m_files.sound(noises(6, 100), 48000, "six.wav");
    }

    void layoutsNeedNoQuotesOrCase()
    {
        for (const auto& [typed, name] :
             {std::pair{"5.1", "5.1"}, {"5.0", "5.0"}, {"22.2", "22.2"}, {"7.1.4", "7.1.4"}, {"\"QUAD\"", "quad"}})
            QCOMPARE(read(std::string("\"speakers\": ") + typed).speakers.name().value_or(""), name);
        QCOMPARE(read(source("\"name\": \"mix \\\" 7.1.4\"")).sources[0].name, "mix \" 7.1.4");
        QCOMPARE(read(R"("sources": [{"file": "six.wav", "format": 6.0}])").sources[0].recording().format.name(),
                 "6.0");
        CHECK_SAYS(said(R"("speakers": 8)"), "\"8\" is no layout");
        CHECK_SAYS(said(R"("speakers": stereo)"), "stereo without quotes");
        CHECK_SAYS(said(source(R"("format": fuma)")), "fuma without quotes");
        CHECK_SAYS(said(source(R"("muted": True)")), "True, which JSON needs in lower case");
        CHECK_SAYS(said("\"speakers\": '5.1'"), "quotation mark");
        CHECK_SAYS(said(R"("rate": NaN)"), "only finite numbers");
        CHECK_SAYS(said(R"("rate": "48000")"), "without its quotes");
    }

    void namesTakeAnyCase()
    {
        const Scene scene = read(R"("settings": {"speech.guard": "OFF", "upmix.lfe": "True"},
            "beamformers": [{"name": "Left", "position": [0, 1, 0], "pattern": "Cardioid"}, {"name": "b", "position": [0, -1, 0]}],
            "spots": [{"position": [1, 0, 0], "beamformers": ["left", "B"]}])");
        QVERIFY(scene.settings == (SettingValues{{"speech.guard", "off"}, {"upmix.lfe", true}}));
        QCOMPARE(scene.sources.back().spot()->microphones.size(), 2U);
        QVERIFY(parseAssignments({"Speech.Guard=Off"}) == (SettingValues{{"speech.guard", "off"}}));
        QCOMPARE(presetNamed("FILM").name, "film");
    }

    void labelsTakeAnyCase()
    {
        const Scene scene = read(R"("speakers": [{"label": "l", "azimuth": 30}, {"label": "RS", "azimuth": -110},
            {"label": "lfe"}, {"label": "SUB 2", "azimuth": 0}, {"label": "Sub", "azimuth": 9, "lfe": false}])");
        QVERIFY((scene.speakers.mainChannels() == std::vector{0, 1, 4}));
        QVERIFY(scene.speakers.find("L") == 0 && scene.speakers.find("Rs") == 1 && scene.speakers.find("LFE") == 2);
        QVERIFY(reopened(scene) == scene);
    }

    void labelsAloneGiveABed()
    {
        const Scene film = read(R"("sources": [{"file": "six.wav", "format": ["L", "C", "R", "Ls", "Rs", "LFE"]}])");
        const AudioBuffer out = rendered(film, "5.1");
        CHECK_BELOW(differenceDb(stacked({{out[2].begin(), out[2].end()}}), stacked({noise(100, 101)})), -100);
        CHECK_SAYS(said(R"("speakers": ["L", "Boom"])"), "speakers[1]: \"Boom\" is no usual label");
    }

    void filesMayBeLayoutsOrAtHome()
    {
        m_files.text("ring.json", R"([{"azimuth": 45}, {"azimuth": -45}])");
        const QByteArray home = qgetenv("HOME");
        qputenv("HOME", (m_files / "").c_str());
        const auto restore = qScopeGuard([&] { qputenv("HOME", home); });
        const Scene scene =
            parseScene(R"({"periphon": 1, "speakers": "~/ring.json", "sources": [{"file": "~/a.wav"}]})",
                       m_files / "deeper/scene.periphon", m_warnings);
        QCOMPARE(scene.speakers[1].azimuth, -45);
        QVERIFY(isSameFile(scene.sources[0].recording().file, m_files / "a.wav"));
        CHECK_SAYS(said(R"("speakers": "gone.json")"), "gone.json\": there is no such file");
        QVERIFY(isSceneFile("mix.JSON") && isSceneFile("mix.periphon.txt") && !isSceneFile("mix.txt"));
    }

    void keysOfOtherProgramsGetAdvice()
    {
        for (const auto& [keys, advice] : std::vector<std::pair<std::string, const char*>>{
                 {source(R"("azimuth": 30)"), "placed by \"position\""},
                 {source(R"("loop": true)"), "loops with \"repeat\""},
                 {source(R"("repeat": true)"), "loops with \"repeat\""},
                 {R"("loop": true)", "loops with \"repeat\""},
                 {source(R"("volume": 0.5)"), "nearest is gain_db"},
                 {source(R"("settings": {"gain": 2})"), "\"gain_db\" outside"},
                 {R"("volume": 1)", "output.gain_db"},
                 {R"("rt60": 1)", "\"room\": {\"reverb_time\""},
                 {source(R"("RT60": 1)"), "\"room\": {\"reverb_time\""},
                 {R"("room": {"rt60": 1})", "nearest is room.reverb_time"},
                 {R"("settings": {"rt60": 1})", "nearest is room.reverb_time"},
                 {source(R"("guard": "off")"), "\"settings\": {\"speech.guard\""},
                 {source(R"("polarity": -1)"), "nearest is inverted"},
                 {source(R"("drift": 5)"), "nearest is clock_ppm"},
                 {R"("sample_rate": 48000)", "nearest is rate"},
                 {R"("file": "a.wav")", "named in a source"},
                 {R"("sources": [{"path": "a.wav"}])", "its recording is \"file\""},
                 {R"("sources": [{"fileName": "a.wav"}])", "\"file\" is missing; write that in place of \"fileName\""},
                 {R"("speakers": [{"angle": 3}])", "\"azimuth\" is missing; write that in place of \"angle\""},
                 {R"("listener": {"azimuth": 3})", "nearest is yaw"}})
            CHECK_SAYS(said(keys), advice);
    }

    void newLayoutsFollowTheVersionRule()
    {
        for (const auto& [name, version, byName] : {std::tuple{"7.1.4", 1, true},
                                                    {"22.2", 1, true},
                                                    {"6.1", 1, false},
                                                    {"7.1.2", 2, true},
                                                    {"9.1.4", 2, true}}) {
            const Scene scene = read(std::string("\"speakers\": ") + name);
            CHECK_SAYS(saved(scene).c_str(), QString("\"periphon\": %1").arg(version));
            QCOMPARE(saved(scene).find(name) != std::string::npos, byName);
            QVERIFY(reopened(scene) == scene);
            QCOMPARE(formatTag(*Format::named(name)).find("azimuth") == std::string::npos, byName && version == 1);
        }
    }

    void aLowFirstRateIsNoticed()
    {
        const std::string mixed = R"("sources": [{"file": "memo.wav"}, {"file": "a.wav"}])";
        Scene scene = read(mixed);
        QCOMPARE(scene.rate(), 16000);
        CHECK_SAYS(lostTreble(scene).english().c_str(), "16000 Hz, the rate of its first file \"memo.wav\"");
        keepTreble(scene);
        QCOMPARE(scene.rate(), 48000);
        QVERIFY(!lostTreble(read(R"("sources": [{"clips": [{"file": "memo.wav"}, {"file": "a.wav"}]}])")).empty());
        for (const std::string& fine :
             {mixed + R"(, "rate": 16000)", std::string(R"("sources": [{"file": "memo.wav"}])"),
              std::string(R"("sources": [{"file": "a.wav"}, {"file": "memo.wav"}])")})
            QVERIFY(lostTreble(read(fine)).empty());
    }

    void limitsAreWarnedOf()
    {
        const auto spot = [](const std::string& place) {
            return R"("beamformers": [{"name": "a", "position": [0, 1, 0]}, {"name": "b", "position": [0, -1, 0]}],
                      "spots": [{"beamformers": ["a", "b"], )" +
                   place + "}]";
        };
        CHECK_SAYS(said(source(R"("start": 1e6, "length": 1e6)")), "556 hours, and the limit is 277");
        QCOMPARE(said(source(R"("start": 5e5, "length": 5e5)")), "");
        CHECK_SAYS(said(R"("sources": [{"file": "two.wav", "array": [[0, 0, 0], [3, 3, 3]]}])"), "is 5.2 m from");
        QCOMPARE(said(R"("sources": [{"file": "two.wav", "array": [[0, 0, 0], [3, 0, 0]]}])"), "");
        CHECK_SAYS(said(spot(R"("position": [500, 0, 0])")), "aligned only up to 100 m");
        CHECK_SAYS(said(spot(R"("path": [{"time": 0, "position": [1, 0, 0]}, {"time": 9, "position": [101, 0, 0]}])")),
                   "102 m");
        CHECK_SAYS(said(R"("room": {"structure": "echoes", "reverb_time": 10})"), "end after 6 s");
        QCOMPARE(said(R"("room": {"reverb_time": 10})"), "");
    }
};

PERIPHON_TEST(TypedSceneTest);

} // namespace periphon::test

#include "TypedSceneTest.moc"
