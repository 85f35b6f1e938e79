#include "scene/settings/Setting.h"
#include "support/Heads.h"
#include "support/Stepper.h"
#include "support/Talkers.h"

namespace periphon::test {

/// The size of the device's blocks does not change the sound.
class BlockSizeTest : public QObject {
    Q_OBJECT

    static constexpr int hops = 24;
    static constexpr int frames = hops * Framing{}.hop;
    Scratch m_files;

    /// Every kind of voice, with gain keyframes and a path that jumps.
    Scene everything()
    {
        Scene scene = m_files.fullScene(frames);
        scene.sources[0].gainKeyframes = {{0.1, 0}, {0.11, -20}, {0.3, 0}};
        scene.sources[1].settings["point.diffuseness"] = 0.3;
        scene.add(m_files.point(noise(frames, 9), {})).path = {
            {0.2, {1, 1, 0}}, {0.201, {-1, -2, 0}}, {0.315, {0, 3, 1}}, {0.315, {1, 0, 0}}};
        Source spot = Source::spotAt({2, 2, 0});
        for (const Vector3& place : {Vector3{0, 2, 0}, {2, 0, 0}}) {
            const Source recorded = m_files.source(recordedAt(place, {{2, 2, 0}, {-1, 3, 0}}, frames), "ambix");
            spot.spot()->microphones.push_back(scene.add(Source::beamAt(place, recorded.recording())).id);
        }
        scene.add(spot);
        scene.add(parametricOf(m_files.scene(noises(6, frames, 5)), m_files / "stream.wav").sources[0]);
        return scene;
    }

    static AudioBuffer start(const AudioBuffer& audio)
    {
        AudioBuffer part(audio.channels(), frames);
        for (int channel = 0; channel < audio.channels(); ++channel)
            copy(audio[channel], part[channel]);
        return part;
    }

private slots:
    /// On headphones, a response between two measurements rings a little beyond its hop. Whole hops wrap that around,
    /// and short blocks leave it out.
    void shortBlocksSoundAsTheExportDoes()
    {
        Scene scene = everything();
        for (const char* structure : {"room.structure=full", "room.structure=echoes"}) {
            scene.impose(parseAssignments({structure}));
            for (const auto& [output, boundDb] : {std::pair{"7.1.4", -110}, {"ambix", -110}, {"binaural", -80}}) {
                scene.speakers = *Layout::named("7.1.4");
                const AudioBuffer exported = start(rendered(scene, output));
                for (const int blockFrames : {64, 512})
                    CHECK_BELOW(differenceDb(Stepper(scene, output, blockFrames).play(hops), exported), boundDb);
            }
        }
    }

    void soDoesAHeadWithARoom()
    {
        const StateCache head = cacheWithRoomHead(0.25);
        Scene scene = m_files.scene(noises(6, frames));
        scene.add(m_files.point(noise(frames, 9), Vector3::towards(70)));
        CHECK_BELOW(differenceDb(Stepper(scene, "binaural", 64, head).play(hops),
                                 start(rendered(scene, *Format::named("binaural"), head))),
                    -80);
    }

    void rampsAndMetersAreCountedInFrames()
    {
        std::vector<AudioBuffer> results;
        std::vector<Activity> activities;
        for (const int blockFrames : {1024, 64}) {
            Scene scene = m_files.fullScene(frames);
            Stepper stepper(scene, "5.1", blockFrames);
            stepper.play(4);
            scene.sources[0].muted = true;
            scene.sources[1].path = {{0, {-1, -1, 0}}};
            scene.sources[2].gainDb = -12;
            scene.impose({{"output.gain_db", -6.0}, {"room.size", 20.0}});
            scene.mutedSpeakers = {2};
            stepper.edit(scene);
            results.push_back(stepper.play(3));
            activities.push_back(stepper.activity());
        }
        CHECK_BELOW(differenceDb(results[1], results[0]), -110);
        CHECK_BELOW(errorDb(activities[1].speakers, activities[0].speakers), -80);
        CHECK_BELOW(errorDb(activities[1].halo, activities[0].halo), -80);
        CHECK_NEAR(activities[1].diffuse / activities[0].diffuse, 1, 1e-4);
        CHECK_NEAR(activities[1].speakers[0] / power(results[1][0].last(1024)), 1, 1e-4);
    }

    /// A block in which a voice has its turn finds the next hop made already, so the first block has no spectral work.
    void spectralVoicesTakeTurnsOverTheBlocks()
    {
        Scene scene;
        for (unsigned seed = 1; seed <= 5; ++seed)
            scene.add(m_files.source(noises(2, 4096, seed)));
        const std::vector<std::size_t> ends = Stepper(scene, "5.1", 64).plan().turnEnds;
        QCOMPARE(ends.size(), 16U);
        QCOMPARE(ends.front(), 0U);
        QCOMPARE(ends.back(), 5U);
        for (std::size_t block = 1; block < ends.size(); ++block)
            CHECK_BELOW(ends[block] - ends[block - 1], 2);

        // Such a voice is a hop ahead, so it hears a change of its processor one hop later than with whole hops.
        for (const auto& [blockFrames, lateHops] : {std::pair{1024, 0}, {64, 1}}) {
            Scene bed = m_files.scene(noises(2, frames));
            Stepper edited(bed, "5.1", blockFrames);
            Stepper unedited(bed, "5.1", blockFrames);
            QVERIFY(edited.play(3) == unedited.play(3));
            bed.impose({{"balance.ambience_db", -20.0}});
            edited.edit(bed);
            QVERIFY(edited.play(lateHops) == unedited.play(lateHops));
            CHECK_ABOVE(differenceDb(edited.play(1), unedited.play(1)), -30);
        }
    }

    void otherSizesAreRefused()
    {
        for (const int blockFrames : {32, 96})
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument, Stepper(Scene(), "5.1", blockFrames));
    }
};

PERIPHON_TEST(BlockSizeTest);

} // namespace periphon::test

#include "BlockSizeTest.moc"
