#include "engine/live/Player.h"
#include "base/Random.h"
#include "core/engine/Allocations.h"
#include "engine/offline/Export.h"
#include "scene/settings/Setting.h"
#include "support/Scratch.h"

namespace periphon::test {

class PlayerTest : public QObject {
    Q_OBJECT

    Scratch m_files;
    const Format m_surround = *Format::named("5.1");

    /// In pieces of ragged lengths, as a device would ask. `between(frame)` is called before each.
    static AudioBuffer played(Player& player, int channels, int frames, const std::function<void(int)>& between = {})
    {
        Random random(3);
        Floats samples(frames * channels);
        for (int at = 0; at < frames;) {
            const int count = std::min(1 + random.below(900), frames - at);
            if (between)
                between(at);
            player.waitUntilReady();
            player.read(Samples(samples).subspan(at * channels, count * channels));
            at += count;
        }
        return deinterleaved(samples, channels);
    }

    static void editAtRandom(Scene& scene, Random& random)
    {
        const Setting& setting = settingTable()[random.below(int(settingTable().size()))];
        if (setting.type == Setting::Type::Number)
            scene.settings[setting.key] =
                setting.key == "room.reverb_time" ? 0.4 : random.uniform(setting.range.low, setting.range.high);
        else if (setting.type == Setting::Type::Switch)
            scene.settings[setting.key] = random.below(3) > 0;
        else if (setting.type == Setting::Type::Choice && setting.key != "room.echoes")
            scene.settings[setting.key] = setting.choices[random.below(int(setting.choices.size()))].name;
        scene.sources[random.below(int(scene.sources.size()))].muted = random.below(6) == 0;
        scene.sources[1].path[0].value.y = random.uniform(-3, 3);
        scene.speakers.speakers[4].azimuth = random.uniform(90, 140);
        scene.listener.orientation.yaw = random.uniform(-90, 90);
        scene.mutedSpeakers = random.below(20) == 0 ? std::set{1} : std::set<int>{};
    }

private slots:
    void playbackInWholeHopsEqualsExportToTheBit()
    {
        Scene scene = m_files.fullScene(40'000);
        for (const char* name : {"5.1", "binaural"}) {
            const Format format = *Format::named(name);
            exportFiles({{scene, format, m_files / "export.wav"}}, 2, [](double) {});
            const AudioBuffer exported = readSound(m_files / "export.wav");
            Player player(48000, format.channels());
            player.publish({scene, {format}});
            player.setPlaying(true);
            QVERIFY(played(player, format.channels(), exported.frames()) == exported);
            QVERIFY(player.hasEnded() && !player.isPlaying());
            scene.settings["speech.guard"] = "off";
        }
    }

    void renderingNeverTouchesTheAllocator()
    {
        const long before = allocatorCalls();
        Scene scene = m_files.fullScene(30'000);
        if (allocatorCalls() == before)
            QSKIP("A sanitizer owns the allocator");
        Random random(1);
        for (const char* name : {"5.1", "binaural"}) {
            Player player(48000, Format::named(name)->channels(), {}, RenderOptions::shortestBlockFrames);
            Floats samples(2048 * Format::named(name)->channels());
            double heard = 0;
            for (int step = 0; step < 250; ++step) {
                editAtRandom(scene, random);
                player.publish(
                    {scene,
                     {.output = name == std::string("5.1") ? Format::of(scene.speakers) : *Format::named(name),
                      .original = step % 40 == 39},
                     true});
                player.setPlaying(step % 30 != 29);
                if (step % 50 == 49)
                    player.seek(random.below(20'000));
                player.waitUntilReady();
                QVERIFY2(player.failure().empty(), player.failure().english().c_str());
                const long calls = allocatorCalls();
                player.read(samples);
                QCOMPARE(allocatorCalls(), calls);
                heard += power(samples);
            }
            QVERIFY(std::isfinite(heard) && heard > 0);
        }
    }

    void anOverflowIsSilentAndNamedUntilAnEditEndsIt()
    {
        Scene scene;
        scene.add(m_files.point(tone(96'000, 400), {1, 0, 0})).gainDb = 800;
        scene.settings = {{"room.enabled", true}}; // which would keep a NaN for ever
        Player player(48000, 6);
        player.publish({scene, {m_surround}});
        player.setPlaying(true);
        QCOMPARE(totalPower(played(player, 6, 10'000)), 0.0);
        CHECK_SAYS(player.failure().english().c_str(), "the sound overflows at 0 s");

        scene.sources[0].gainDb = 0;
        player.publish({scene, {m_surround}});
        const double after = totalPower(played(player, 6, 10'000));
        QVERIFY(after > 0.01 && after < 1);
        QVERIFY(player.failure().empty());
    }

    void anEditIsHeardWithinOneHopAndDoesNotClick()
    {
        Scene scene;
        scene.add(m_files.point(tone(96'000, 400), Vector3::towards(30)));
        Player player(48000, 6, {}, 256);
        player.publish({scene, {m_surround}});
        player.setPlaying(true);
        int editedAt = 0;
        const AudioBuffer out = played(player, 6, 24'000, [&](int frame) {
            if (frame > 10'000 && editedAt == 0) {
                editedAt = frame;
                scene.sources[0].path[0].value = Vector3::towards(-110);
                player.publish({scene, {m_surround}});
            }
        });
        CHECK_BELOW(peak(out[5].first(editedAt)), 1e-5);
        CHECK_ABOVE(peak(out[5].subspan(editedAt + 2048, 200)), 0.19);
        CHECK_BELOW(peak(out[0].subspan(editedAt + 2048)), 1e-5);
        CHECK_BELOW(roughness(out[5], 400), 1.1);
    }

    void muteSeekPauseAndSwitchesDoNotClick()
    {
        Scene scene = m_files.scene(stacked({tone(240'000, 400), Floats(240'000)}));
        bool original = false;
        bool loop = false;
        Player player(48000, 6, {}, 256);
        const std::vector<std::function<void()>> steps{[&] { player.setPlaying(true); },
                                                       [&] { scene.sources[0].muted = true; },
                                                       [&] { scene.sources[0].muted = false; },
                                                       [&] { original = true; },
                                                       [&] { original = false; },
                                                       [&] { player.seek(100'030); },
                                                       [&] { player.setPlaying(false); },
                                                       [&] { player.setPlaying(true); },
                                                       [&] { loop = true; },
                                                       [&] { scene.mutedSpeakers = {0}; },
                                                       [&] { scene.soloSpeakers = {0}; }};
        int next = 0;
        const AudioBuffer out = played(player, 6, 5000 * int(steps.size() + 1), [&](int frame) {
            if (frame >= 5000 * next && next < std::ssize(steps)) {
                steps[next++]();
                player.publish({scene, {.output = m_surround, .original = original}, loop});
            }
        });
        CHECK_BELOW(roughness(out[0].subspan(10), 400), 1.2);
        for (int step = 0; step < std::ssize(steps); ++step)
            CHECK_NEAR(peak(out[0].subspan(5000 * step + 4500, 400)), step == 1 || step == 6 || step == 9 ? 0 : 0.2,
                       0.002);
    }

    void theOriginalIsTheRecordingInStep()
    {
        const AudioBuffer bed = noises(2, 9000);
        Player player(48000, 6, {}, 256);
        player.publish({m_files.scene(bed, "", {{"room.enabled", true}}), {.output = m_surround, .original = true}});
        player.setPlaying(true);
        const AudioBuffer out = played(player, 6, 9000);
        QVERIFY(std::ranges::equal(out[0], bed[0]));
        QCOMPARE(shareOf(out, {0, 1}), 1.0);
    }

    void aLoopHasNoGapAndASeekLandsOnItsHop()
    {
        const AudioBuffer bed = noises(6, 7001);
        Player player(48000, 6, {}, 256);
        player.publish({m_files.scene(bed), {m_surround}, true});
        player.seek(3 * 1024);
        player.setPlaying(true);
        const AudioBuffer out = played(player, 6, 30'000);
        for (int n = 1024; n < out.frames(); ++n)
            QCOMPARE(out[4][n], bed[4][(n + 3 * 1024) % 7001]);
    }

    void aSceneThatCannotBePlayedLeavesTheLastOnePlaying()
    {
        Scene scene = m_files.scene(noises(6, 48'000));
        Player player(48000, 2, {}, 256);
        player.publish({scene, {*Format::named("binaural")}});
        player.setPlaying(true);
        player.waitUntilReady();
        scene.settings["binaural.sofa"] = (m_files / "gone.sofa").string();
        player.publish({scene, {*Format::named("binaural")}});
        CHECK_ABOVE(totalPower(played(player, 2, 4000)), 0.01);
        CHECK_SAYS(player.failure().english().c_str(), "gone.sofa");
    }

    void aRoomWithoutItsResponseLeavesTheRestPlaying()
    {
        Scene scene = m_files.scene(noises(6, 48'000));
        const AudioBuffer dry = rendered(scene, m_surround);
        scene.settings = parseAssignments({"room.structure=echoes", "room.echoes=measured", "room.response=gone.wav"});
        Player player(48000, 6, {}, 256);
        player.publish({scene, {m_surround}});
        player.setPlaying(true);
        CHECK_BELOW(errorDb(played(player, 6, 4000)[0], dry[0].first(4000)), -100);
        CHECK_SAYS(player.failure().english().c_str(), "room's response");
    }

    /// ThreadSanitizer judges this one.
    void theHandOverSurvivesAStormOfEdits()
    {
        Scene scene = m_files.fullScene(30'000);
        Player player(48000, 6, {}, 256);
        std::atomic<int> blocks = 0;
        std::atomic<bool> finite = true;
        const std::jthread engine([&](const std::stop_token& stop) {
            Floats samples(6 * 1024);
            for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
                player.read(samples);
                finite = finite && std::isfinite(sum(samples));
                blocks += isSilent(samples) ? 0 : 1;
            }
        });
        Random random(2);
        const QDeadlineTimer patience(patienceMilliseconds);
        for (int step = 0; step < 300 || blocks < 50; ++step) {
            QVERIFY(step < 300 || !patience.hasExpired());
            editAtRandom(scene, random);
            player.publish({scene, {Format::of(scene.speakers)}, step % 100 < 80});
            player.setPlaying(step % 20 != 0);
            if (step % 60 == 0 && step < 300) // on a slow machine, endless seeks would each overtake the last
                player.seek(random.below(20'000));
            QVERIFY(std::isfinite(player.activity().read(6).diffuse) && player.position() >= 0);
            std::this_thread::sleep_for(std::chrono::milliseconds(random.below(8)));
        }
        QVERIFY(finite && player.failure().empty());
    }
};

PERIPHON_TEST(PlayerTest);

} // namespace periphon::test

#include "PlayerTest.moc"
