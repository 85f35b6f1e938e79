#include "engine/offline/Export.h"
#include "engine/offline/Stems.h"
#include "scene/settings/Setting.h"
#include "support/Scratch.h"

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
        const AudioBuffer bed = added(noises(2, 3 * 48000), stacked({tone(3 * 48000, 150), tone(3 * 48000, 150)}), 2);
        const AudioBuffer off = rendered(m_files.scene(bed, "", {{"speech.guard", "off"}}), "5.1");
        const auto dropDb = [&](const SettingValues& settings, double from, double to, int channel = 4) {
            Scene scene = m_files.scene(bed, "", settings);
            scene.sources[0].sound()->speechRegions = {{0, 3, false}, {1, 1.6, true}};
            const auto part = [&](const AudioBuffer& audio) {
                return audio[channel].subspan(int(48000 * from), int(48000 * (to - from)));
            };
            return ratioDb(part(off), part(rendered(scene, "5.1")));
        };
        const SettingValues duck{{"speech.guard", "duck"}, {"speech.duck_depth_db", 9.0}};
        CHECK_NEAR(dropDb(duck, 0, 0.8), 0, 0.01);
        CHECK_NEAR(dropDb(duck, 1, 1.1), 9, 0.5);
        CHECK_NEAR(dropDb(duck, 1, 1.6, 2), 0, 0.01);
        CHECK_NEAR(dropDb(duck, 2.6, 3), 0, 0.01);
        CHECK_NEAR(dropDb({{"speech.guard", "duck"}, {"speech.suppress_in", "input"}}, 1.3, 1.6), 6, 1.5);
        CHECK_NEAR(dropDb({{"speech.guard", "duck"}, {"upmix.method", "passive"}}, 1.3, 1.6) -
                       dropDb({{"speech.guard", "off"}, {"upmix.method", "passive"}}, 1.3, 1.6),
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

    void everyKindOfSourceReachesEveryOutputAtEveryRate()
    {
        Scene full = m_files.fullScene(6000);
        exportFiles({{full, *Format::named("dirac-stereo"), m_files / "stream.wav"}}, 1, [](double) {});
        Warnings warnings;
        full.add(m_files.source(noises(4, 6000), "a-format"));
        *full.add(full.sources[0]).track() = Track::of(openRecording(m_files / "stream.wav", std::nullopt, warnings));
        int turn = 0;
        for (const Source& source : SourceList(full.sources)) {
            full.soloOnly(source.name);
            for (const char* to : {"mono", "stereo", "5.1", "22.2", "ambix", "fuma", "binaural"}) {
                full.statedRate =
                    to == std::string("binaural") ? 44100 : std::array{8000, 44100, 48000, 96000}[turn++ % 4];
                const double level = dbFromPower(totalPower(rendered(full, to)));
                QVERIFY2(level > -45 && level < -5,
                         qPrintable(QString("%1 to %2: %3 dB").arg(source.name.c_str(), to).arg(level)));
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
