#include "io/scene/Collect.h"
#include "io/file/PictureFile.h"
#include "io/scene/SceneFile.h"
#include "scene/settings/Setting.h"
#include "support/Scratch.h"

namespace periphon::test {

class CollectTest : public QObject {
    Q_OBJECT

    static QString failureOfCollecting(const Scene& scene, const Scratch& files)
    {
        return failureOf([&] { collect(scene, files / "bag/deep/all.periphon", [](double) {}); });
    }

private slots:
    void noSettingCarriesAnotherKindOfFileAlong()
    {
        Scratch files;
        const Scene plain = files.scene(noises(2, 100));
        int tried = 0;
        for (const Setting& setting : settingTable()) {
            if (setting.type != Setting::Type::File)
                continue;
            ++tried;
            for (const Path& other : {files.text("private.txt", "not for others\n"), files.sound(noises(2, 100))}) {
                Scene scene = plain;
                scene.settings[setting.key] = other.string();
                CHECK_SAYS(failureOfCollecting(scene, files), "nothing was copied");
                scene = plain;
                scene.sources[0].settings[setting.key] = other.string();
                CHECK_SAYS(failureOfCollecting(scene, files), other.filename().c_str());
            }
        }
        QVERIFY(tried >= 3 && !exists(files / "bag"));
    }

    void aFloorPlanMustBeAPictureAndARecordingAudio()
    {
        Scratch files;
        Scene scene = files.scene(noises(2, 100));
        scene.floorPlan.emplace().file = files.text("plan.png", "BMW: the keys are under the mat\n");
        CHECK_SAYS(failureOfCollecting(scene, files), "names a floor plan that does not open");
        scene.floorPlan.reset();
        files.text(scene.sources[0].recording().file.filename(), "it has become a letter\n");
        CHECK_SAYS(failureOfCollecting(scene, files), "names a recording that does not open");
        QVERIFY(!exists(files / "bag"));
    }

    void allThatOpensIsCopiedAndArraysAreWrittenIntoTheScene()
    {
        Scratch files;
        files.sound(noises(2, 100), 48000, "pair.wav");
        files.sound(noises(4, 100), 48000, "hall.wav");
        files.sound(noises(1, 100), 48000, "capsule.wav");
        files.text("plan.svg", "<svg/>");
        files.text("head.sofa", bytesOf(Path(PERIPHON_SOURCE) / "tests/support/dull-head.sofa"));
        files.text("array.xml", R"(<MicArray><pos x="0" y="0.1" z="0"/><pos x="0" y="-0.1" z="0"/></MicArray>)");
        Warnings warnings;
        const Scene scene = readScene(files.text("all.periphon", R"({"periphon": 1, "floor_plan": {"file": "plan.svg"},
            "sources": [{"file": "pair.wav", "array": "array.xml"}], "room": {"response": "hall.wav"},
            "settings": {"binaural.sofa": "head.sofa", "beam.response": "capsule.wav"}})"),
                                      warnings);
        QCOMPARE(failureOfCollecting(scene, files), QString());
        std::set<Path> copies;
        for (const auto& entry : std::filesystem::directory_iterator(files / "bag/deep/media"))
            copies.insert(entry.path().filename());
        QVERIFY(copies == std::set<Path>({"capsule.wav", "hall.wav", "head.sofa", "pair.wav", "plan.svg"}));
        std::filesystem::remove(files / "array.xml");
        QVERIFY(readScene(files / "bag/deep/all.periphon", warnings).sources[0].recording().format ==
                scene.sources[0].recording().format);
    }

    void copiesGetFreeNamesThatFit()
    {
        Scratch files;
        const std::string stem(249, 'n');
        Scene scene;
        Warnings warnings;
        for (const char* start : {"Ñ", "ñ"})
            scene.add(Source::of(openRecording(files.sound(noises(1, 9), 48000, start + stem + ".wav"), {}, warnings)));
        scene.add(Source::of(openRecording(files.sound(noises(1, 9), 48000, "take.wav"), {}, warnings)));
        create_directories(files / "bag/deep/media");
        create_symlink(files / "elsewhere.wav", files / "bag/deep/media/take.wav");
        QCOMPARE(failureOfCollecting(scene, files), QString());
        QVERIFY(exists(files / ("bag/deep/media/ñ" + stem.substr(2) + "-2.wav")));
        QVERIFY(exists(files / "bag/deep/media/take-2.wav") && !exists(files / "elsewhere.wav"));
    }

    void picturesAreToldFromTextThatStartsAlike()
    {
        using namespace std::string_view_literals;
        for (const std::string_view picture :
             {"\x89PNG\r\n\x1A\n"sv, "\xFF\xD8\xFF\xE0"sv, "P5\n# scanned\n4 4 255\n"sv, "#define plan_width 8\n"sv,
              "\xEF\xBB\xBF<?xml version=\"1.0\"?>\n<!-- a <b> -->\n<!DOCTYPE svg [<!ENTITY a \"b\">]>\n<svg>"sv,
              "\x1F\x8B\x08\0\0\0\0\0\0\x03\x01\x05\0\xFA\xFF<svg>"sv})
            QVERIFY2(startsAsPicture(picture), picture.data());
        for (const std::string_view other : {""sv, "P1 is the first priority"sv, "#define PASSWORD 1234"sv,
                                             "<html><svg>"sv, "<!-- <svg> "sv, "RIFF1234WAVEfmt "sv})
            QVERIFY2(!startsAsPicture(other), other.data());
    }
};

PERIPHON_TEST(CollectTest);

} // namespace periphon::test

#include "CollectTest.moc"
