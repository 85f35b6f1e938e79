#include "engine/offline/Export.h"
#include "engine/offline/Stems.h"
#include "scene/settings/Setting.h"
#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

class RenderTest : public QObject {
    Q_OBJECT

    static constexpr int length = 48'000 + 77;
    Scratch m_files;

    Scene pointAt(const Vector3& position, const SettingValues& settings = {})
    {
        Scene scene;
        scene.add(m_files.point(noise(length, 1), position));
        scene.impose(settings);
        return scene;
    }

    /// A centred source over unrelated noise.
    static AudioBuffer concert() { return added(noises(2, length), stacked({noise(length, 9), noise(length, 9)})); }

private slots:
    void aBedInItsOwnLayoutIsUntouched()
    {
        const AudioBuffer bed = noises(6, length);
        QVERIFY(rendered(m_files.scene(bed), "5.1") == bed);
    }

    void aLargerBedFoldsDownAsInBs775()
    {
        const AudioBuffer bed = noises(6, 5000);
        AudioBuffer wanted(2, 5000);
        for (int n = 0; n < 5000; ++n)
            for (const int side : {0, 1})
                wanted[side][n] = bed[side][n] + std::sqrt(0.5F) * (bed[2][n] + bed[4 + side][n]);
        CHECK_BELOW(differenceDb(rendered(m_files.scene(bed), "stereo"), wanted), -120);
    }

    void anUpmixKeepsTheFirstAndLastSamplesInPlace()
    {
        const Floats signal = noise(length, 1);
        const AudioBuffer out = rendered(m_files.scene(stacked({signal, Floats(length)})), "7.1.4");
        CHECK_BELOW(errorDb(out[0], signal), -60);
    }

    void stemsSumToTheMixAndFadersWeighThem()
    {
        const AudioBuffer bed = concert();
        const Scene scene = m_files.scene(bed);
        exportFiles(stemsOf(scene, *Format::named("stereo"), m_files / "d.wav", m_files / "a.wav"), 1, [](double) {});
        const AudioBuffer direct = readSound(m_files / "d.wav");
        const AudioBuffer ambient = readSound(m_files / "a.wav");
        CHECK_BELOW(differenceDb(added(direct, ambient), bed), -120);
        CHECK_ABOVE(correlation(direct[0], direct[1]), 0.9);
        const AudioBuffer roomier = rendered(m_files.scene(bed, "", {{"balance.ambience_db", 6.0}}), "stereo");
        CHECK_BELOW(differenceDb(roomier, added(direct, ambient, gainFromDb(6))), -110);
    }

    void anExactUpmixFoldsBackWithAnyControls()
    {
        const AudioBuffer bed = concert();
        for (const char* to : {"quad", "5.1", "7.1.4"}) {
            const Scene scene = m_files.scene(
                bed, "", {{"upmix.exact_downmix", true}, {"upmix.surround_db", 3.0}, {"upmix.lfe", true}});
            CHECK_BELOW(differenceDb(rendered(m_files.scene(rendered(scene, to), to), "stereo"), bed), -110);
        }
    }

    void ambienceIsSaidToSpreadJustWhenItsControlsChangeTheMix()
    {
        for (const char* from : {"mono", "stereo", "3.0", "quad", "5.1", "7.1"}) {
            const Layout layout = Format::named(from)->layout;
            const AudioBuffer bed = noises(layout.size(), 5000);
            for (const char* to : {"stereo", "3.0", "quad", "5.1", "7.1", "5.1.2"}) {
                Scene scene = m_files.scene(bed, from);
                const AudioBuffer usual = rendered(scene, to);
                scene.impose({{"upmix.rear_share", 0.1}});
                const bool changed = rendered(scene, to) != usual;
                QVERIFY2(spreadsAmbience(layout, Format::named(to)->layout) == changed,
                         qPrintable(QString("%1 on %2").arg(from, to)));
            }
        }
    }

    void theLfeIsOffUntilAskedForAndThenFollowsItsCrossover()
    {
        const auto lfeDb = [&](double hz, const SettingValues& settings) {
            const Floats bass = tone(length, hz);
            return ratioDb(rendered(m_files.scene(stacked({bass, bass}), "", settings), "5.1")[3].subspan(9000, 24'000),
                           bass);
        };
        CHECK_BELOW(lfeDb(40, {}), -200);
        CHECK_NEAR(lfeDb(80, {{"upmix.lfe", true}}), 3 - 10 - 6, 0.3);
        CHECK_BELOW(lfeDb(320, {{"upmix.lfe", true}}), -50);
        CHECK_NEAR(lfeDb(120, {{"upmix.lfe", true}, {"upmix.lfe_crossover", 120.0}}), 3 - 10 - 6, 0.3);
    }

    void everyGuardFollowsTheUsersRegionsAndStartsAheadOfThem()
    {
        constexpr int rate = 12'000;
        Floats voice(3 * rate);
        for (const int harmonic : {1, 2, 3, 4})
            addScaled(tone(3 * rate, 200 * harmonic, rate), 1, voice);
        for (int n = 0; n < 3 * rate; ++n) // four syllables a second
            voice[n] *= float(square(std::sin(pi * 4 * n / rate)));
        const std::string scene = oneSource(
            fileKeys(m_files, added(noises(2, 3 * rate), stacked({voice, voice}), 2), "stereo", rate) +
            R"(, "speech_regions": [{"start": 0, "end": 3, "speech": false}, {"start": 1, "end": 1.6, "speech": true}])");
        const auto upmixed = [&](const SettingValues& settings) {
            return rendered(sceneFrom(m_files, scene, settings), "5.1");
        };
        // Around the voice's second harmonic, where each guard acts.
        const auto dropDb = [](const AudioBuffer& off, const AudioBuffer& on, double from, double to, int channel = 4) {
            return bandRatioDb(during(off[channel], rate, from, to), during(on[channel], rate, from, to), rate, 390,
                               410);
        };
        const AudioBuffer off = upmixed({{"speech.guard", "off"}});
        // A second-order high-pass at 640 Hz takes 8.8 dB from 400 Hz.
        const SettingValues nineDecibels{{"speech.auto_depth_db", 9.0},
                                         {"speech.duck_depth_db", 9.0},
                                         {"speech.highpass_hz", 640.0},
                                         {"speech.harmonic_depth_db", 9.0},
                                         {"speech.spectral_depth_db", 9.0}};
        for (const Setting::Choice& guard : findSetting("speech.guard")->choices) {
            if (guard.name == "separate") // It has no depth, and DialogueRenderTest has it.
                continue;
            SettingValues settings = nineDecibels;
            settings["speech.guard"] = guard.name;
            const AudioBuffer on = upmixed(settings);
            CHECK_NEAR(dropDb(off, on, 0, 0.8), 0, 0.01);
            CHECK_NEAR(dropDb(off, on, 1, 1.1), guard.name == "off" ? 0 : 9, 0.5);
            CHECK_NEAR(dropDb(off, on, 1, 1.6, 2), 0, 0.01);
            CHECK_NEAR(dropDb(off, on, 2.6, 3), 0, 0.01);
        }
        CHECK_NEAR(dropDb(off, upmixed({{"speech.guard", "duck"}, {"speech.suppress_in", "input"}}), 1.3, 1.6), 6, 1.5);
        CHECK_NEAR(dropDb(upmixed({{"speech.guard", "off"}, {"upmix.method", "passive"}}),
                          upmixed({{"speech.guard", "duck"}, {"upmix.method", "passive"}}), 1.3, 1.6),
                   6, 0.1);
    }

    void speechStaysInFrontInTheInBandStyle()
    {
        Scene scene = m_files.scene(stacked({noise(length, 1), Floats(length)}), "", {{"upmix.style", "in-band"}});
        scene.sources[0].sound()->speechRegions = {{0, 9, false}};
        CHECK_ABOVE(shareOf(rendered(scene, "5.1"), {4}), 0.95);
        scene.sources[0].sound()->speechRegions = {{0, 9, true}};
        CHECK_ABOVE(shareOf(rendered(scene, "5.1"), {0}), 0.97);
    }

    /// At 70°, halfway between L and Ls, each has half of the power.
    void speechLeavesAWideStageInFrontAsItIs()
    {
        Scene scene = m_files.scene(stacked({noise(length, 1), Floats(length)}), "", {{"upmix.stage_width", 140.0}});
        scene.sources[0].sound()->speechRegions = {{0, 9, true}};
        CHECK_NEAR(shareOf(rendered(scene, "5.1"), {4}), 0.5, 0.02);
    }

    void oddInputGivesFiniteOutputOfItsOwnPower()
    {
        const Floats loud = noise(length, 1, 1);
        Floats opposite(length);
        scale(loud, -1, opposite);
        for (const AudioBuffer& bed :
             {stacked({loud, loud}), stacked({loud, opposite}), stacked({loud, noise(length, 2, 1)}),
              stacked({Floats(length, 1), Floats(length, 1)}), stacked({loud})})
            for (const char* guard : {"auto", "harmonic", "spectral"})
                CHECK_NEAR(
                    dbFromPower(totalPower(rendered(m_files.scene(bed, "", {{"speech.guard", guard}}), "7.1.4")) /
                                totalPower(bed)),
                    0, 1.2);
        QCOMPARE(totalPower(rendered(m_files.scene(AudioBuffer(2, length)), "5.1")), 0.0);
        for (const int frames : {1, 100}) {
            const AudioBuffer out = rendered(m_files.scene(noises(2, frames)), "5.1");
            QCOMPARE(out.frames(), frames);
            CHECK_ABOVE(totalPower(out), 0);
        }
    }

    void aPointIsHeardFromItsPlaceRelativeToTheListener()
    {
        Scene scene = pointAt(Vector3::towards(110) * 4);
        const AudioBuffer out = rendered(scene, "5.1");
        CHECK_ABOVE(shareOf(out, {4}), 0.9999);
        CHECK_NEAR(ratioDb(out[4], noise(length, 1)), -12.04, 0.01);
        scene.listener.position = Vector3::towards(110) * 4 - Vector3{0.5, 0, 0};
        CHECK_BELOW(errorDb(rendered(scene, "5.1")[2], noise(length, 1)), -100);
        scene.listener.position = scene.sources[0].path[0].value;
        CHECK_NEAR(totalPower(rendered(scene, "5.1")), 0.01, 0.001);
    }

    void theOutputGainScalesTheWholeMix()
    {
        const AudioBuffer bed = noises(2, 3000);
        const AudioBuffer out = rendered(m_files.scene(bed, "", {{"output.gain_db", -20.0}}), "stereo");
        CHECK_BELOW(differenceDb(added(out, out, 9), bed), -120);
    }

    /// Each capsule a + (1 − a)·cos θ of a tetrahedron takes a of the pressure, and their dipoles cancel.
    void aPointPlaysThePressureOfAnAFormatRecording()
    {
        const Floats pressure = noise(3000, 1);
        const Floats capsule = scaled(pressure, 0.7);
        const std::string scene =
            oneSource(fileKeys(m_files, stacked({capsule, capsule, capsule, capsule}), "a-format", 48'000) +
                      R"(, "position": [1, 0, 0])");
        CHECK_BELOW(errorDb(rendered(sceneFrom(m_files, scene, {{"aformat.capsule_omni", 0.7}}), "mono")[0], pressure),
                    -120);
    }

    void theEarsFollowTheHead()
    {
        const auto leftOverRight = [](const Scene& scene) {
            const AudioBuffer ears = rendered(scene, "binaural");
            return ratioDb(ears[0], ears[1]);
        };
        const Floats signal = noise(length, 1);
        for (Scene scene : {pointAt({1, 0, 0}), m_files.scene(stacked({signal, signal})),
                            m_files.scene(planeWave(signal, 0), "ambix")}) {
            CHECK_NEAR(leftOverRight(scene), 0, 0.5);
            scene.listener.orientation.yaw = 90;
            CHECK_BELOW(leftOverRight(scene), -6);
        }
    }

    void aJumpOnAPathDoesNotClick()
    {
        Scene scene;
        scene.add(m_files.point(tone(length, 400), {0, 1, 0})).path = {{0.5, {0, 1, 0}}, {0.5, {0, -1, 0}}};
        for (const char* to : {"5.1", "binaural", "ambix"})
            CHECK_BELOW(roughness(rendered(scene, to)[1].subspan(4000, 40000), 400), 2);
    }

    void nearerLoudspeakersAreDelayedAndLoweredOnRequest()
    {
        Scene scene = pointAt(Vector3::towards(30), {{"speakers.compensate_distance", true}});
        scene.speakers.speakers[0].distance = 1;
        Floats wanted(length);
        scale(noise(length, 1), 0.5F, Samples(wanted).subspan(140)); // one metre at 48 kHz
        CHECK_BELOW(errorDb(rendered(scene, Format::of(scene.speakers))[0], wanted), -100);
    }

    /// Each source holds the same sound from the front, which even the lowest rate carries whole.
    void everyKindOfSourceReachesEveryOutputAtEveryRate()
    {
        constexpr int frames = 9600;
        Floats sound(frames);
        for (const double hz : {300, 700, 1300, 2100})
            addScaled(tone(frames, hz), 0.25F, sound);
        const Floats none(frames);
        const Floats half = scaled(sound, std::sqrt(0.5));
        const Floats facing = scaled(sound, 0.5 + 0.5 / std::sqrt(3)); // a cardioid on a corner of the tetrahedron
        const Floats averted = scaled(sound, 0.5 - 0.5 / std::sqrt(3));
        const auto playing = [&](const AudioBuffer& audio, const char* format, const std::string& more = {}) {
            return oneSource(fileKeys(m_files, audio, format, 48'000) + more);
        };
        const std::string point = playing(stacked({sound}), "mono", R"(, "position": [1, 0, 0])");
        const std::string surround = playing(stacked({none, none, sound, none, none, none}), "5.1");
        const std::vector<std::pair<const char*, std::string>> sources{
            {"point", point},
            {"stereo", playing(stacked({half, half}), "stereo")},
            {"5.1", surround},
            {"ambix", playing(planeWave(sound, 0), "ambix")},
            {"a-format", playing(stacked({facing, facing, averted, averted}), "a-format")},
            {"dirac-stereo", streamKeys(m_files, sceneFrom(m_files, point), "dirac-stereo")},
            {"parametric", streamKeys(m_files, sceneFrom(m_files, surround), "parametric")}};

        // AmbiX has the sound in W and in X, and FuMa lowers W by 3 dB. A head is scaled to keep the power that it has
        // on average, and the dull head's front lies 0.7 dB under that.
        const std::vector<std::pair<const char*, double>> outputs{
            {"mono", 0}, {"stereo", 0}, {"5.1", 0}, {"22.2", 0}, {"ambix", 3.01}, {"fuma", 1.76}, {"binaural", -0.7}};
        const SettingValues settings{{"room.enabled", true},
                                     {"room.reverb_time", 0.1},
                                     {"room.level_db", -40.0},
                                     {"aformat.radius_cm", 0.0},
                                     {"binaural.sofa", dullHead}};
        int turn = 0;
        for (const auto& [name, scene] : sources) {
            for (const auto& [to, wantedDb] : outputs) {
                const int rate = std::array{8000, 44'100, 48'000, 96'000}[turn++ % 4];
                const AudioBuffer out =
                    rendered(sceneFrom(m_files, scene + R"(, "rate": )" + std::to_string(rate), settings), to);
                const double level = dbFromPower(totalPower(withLength(out, rate / 5)) / power(sound));
                QVERIFY2(std::abs(level - wantedDb) < 0.3,
                         qPrintable(QString("%1 to %2 at %3 Hz: %4 dB").arg(name, to).arg(rate).arg(level)));
            }
        }
    }

    void aFailedOrCancelledExportLeavesEverythingAsItWas()
    {
        const Scene scene = m_files.scene(concert());
        const Path earlier = m_files.text("earlier.wav", "an earlier export");
        const int count = m_files.fileCount();
        const std::vector stems = stemsOf(scene, *Format::named("5.1"), earlier, m_files / "second.wav");
        QVERIFY_THROWS_EXCEPTION(Cancelled, exportFiles(stems, 2, [](double share) {
                                     if (share > 0.7)
                                         throw Cancelled();
                                 }));
        const auto failure = [&](const Path& second) {
            return failureOf(
                [&] { exportFiles(stemsOf(scene, *Format::named("5.1"), earlier, second), 2, [](double) {}); });
        };
        CHECK_SAYS(failure(m_files / "nowhere/a.wav"), "nowhere/a.wav\": there is no such");
        CHECK_SAYS(failure(scene.sources[0].recording().file), "one of the inputs");
        CHECK_SAYS(failure(earlier), "two outputs");
        QCOMPARE(bytesOf(earlier), std::string("an earlier export"));
        QCOMPARE(m_files.fileCount(), count);
    }
};

PERIPHON_TEST(RenderTest);

} // namespace periphon::test

#include "RenderTest.moc"
