#include "scene/settings/Setting.h"
#include "support/Stepper.h"

namespace periphon::test {

class PlanCompilerTest : public QObject {
    Q_OBJECT

    Scratch m_files;

private slots:
    /// The parts are a bed, a point, a field, another bed, the room and the output stage.
    void anEditCompilesOnlyWhatItTouches()
    {
        Scene scene = m_files.fullScene(4096);
        Stepper stepper(scene, "5.1", 256);
        const auto partsMadeBy = [&](const std::function<void()>& change) {
            const Plan& before = stepper.plan();
            change();
            const Plan& after = stepper.edit(scene);
            std::vector<int> made;
            for (int part = 0; part < std::ssize(after.parts); ++part)
                if (after.parts[part] != before.parts[part])
                    made.push_back(part);
            return after.states == before.states && after.feeds == before.feeds ? made : std::vector{-1};
        };
        QCOMPARE(partsMadeBy([] {}), std::vector<int>());
        QCOMPARE(partsMadeBy([&] { scene.loop = {0, 1}; }), std::vector<int>());
        QCOMPARE(partsMadeBy([&] { scene.sources[2].gainDb = -3; }), std::vector{2});
        QCOMPARE(partsMadeBy([&] { scene.sources[1].path[0].value.x = 4; }), std::vector{1});
        QCOMPARE(partsMadeBy([&] { scene.listener.position.y = 1; }), std::vector{1});
        QCOMPARE(partsMadeBy([&] { scene.settings["upmix.surround_db"] = -3.0; }), (std::vector{0, 3}));
        QCOMPARE(partsMadeBy([&] { scene.settings["room.reverb_time"] = 2.0; }), std::vector{4});
        QCOMPARE(partsMadeBy([&] { scene.settings["output.gain_db"] = -2.0; }), std::vector{5});
    }

    void aRoomThatCannotBeReadLeavesTheVoicesAsTheyWere()
    {
        const Scene dry = m_files.scene(noises(2, 4096));
        Scene wet = dry;
        wet.impose(parseAssignments({"room.structure=echoes", "room.echoes=measured"}));
        Stepper stepper(dry, "5.1", 256);
        const std::vector<const void*> states = stepper.plan().states;
        CHECK_SAYS(failureOf([&] { stepper.edit(wet); }), "room.response");
        QVERIFY(stepper.edit(dry).states == states);
    }

    /// A kept part must never be out of date, so after any edit the kept and the new ones sound as a fresh plan does.
    void aSpotFollowsItsMicrophonesAndTheirTalkers()
    {
        Scene scene;
        scene.add(m_files.point(noise(16'384, 1), {2, 2, 0}));
        Source spot = Source::spotAt({2, 2, 0});
        for (const Vector3& place : {Vector3{0, 2, 0}, {2, 0, 0}})
            spot.spot()->microphones.push_back(scene.add(Source::beamAt(place, {})).id);
        scene.soloOnly(scene.add(spot).name);
        for (const int edited : {0, 1}) {
            Stepper stepper(scene, "mono", 1024);
            const AudioBuffer before = Stepper(scene, "mono", 1024).play(8);
            scene.sources[edited].gainDb = -9;
            stepper.edit(scene);
            const AudioBuffer after = stepper.play(8);
            QVERIFY(after == Stepper(scene, "mono", 1024).play(8));
            CHECK_ABOVE(differenceDb(after, before), -20);
        }
    }
};

PERIPHON_TEST(PlanCompilerTest);

} // namespace periphon::test

#include "PlanCompilerTest.moc"
