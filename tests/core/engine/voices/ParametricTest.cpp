#include "core/engine/Allocations.h"
#include "engine/analysis/EarComparison.h"
#include "engine/live/Player.h"
#include "io/audio/StreamChunk.h"
#include "io/remote/Tracking.h"
#include "methods/parametric/EarDecoder.h"
#include "support/Heads.h"

namespace periphon::test {

class ParametricTest : public QObject {
    Q_OBJECT

    static constexpr int length = 3 * 48'000 + 100;
    Scratch m_files;

    static AudioBuffer only(AudioBuffer audio, const std::vector<int>& channels)
    {
        for (int channel = 0; channel < audio.channels(); ++channel)
            if (std::ranges::count(channels, channel) == 0)
                clear(audio[channel]);
        return audio;
    }

    static AudioBuffer fiveNoises() { return only(noises(6, length), {0, 1, 2, 4, 5}); }

    Scene streamOf(const AudioBuffer& mix, const SettingValues& settings = {}, const char* format = "5.1")
    {
        Scene stream = parametricOf(m_files.scene(mix, format, settings), m_files / "stream.wav");
        stream.impose(settings);
        return stream;
    }

    /// RMS over third octaves from 200 Hz to 12.5 kHz and both ears, in dB.
    static double timbreError(const AudioBuffer& found, const AudioBuffer& wanted)
    {
        constexpr int size = 1 << 18;
        Fft fft(size);
        Spectra spectrum(1, size / 2 + 1);
        double squares = 0;
        for (const int ear : {0, 1}) {
            std::array<double, 19> differences{};
            for (const AudioBuffer* audio : {&found, &wanted}) {
                clear(fft.time());
                copy((*audio)[ear], fft.time().first(audio->frames()));
                fft.forward(spectrum[0]);
                for (int third = 0; third < 19; ++third) {
                    const auto edge = [](double at) { return int(200 * std::exp2((at - 0.5) / 3) * size / 48000); };
                    const auto part = [&](Samples bins) {
                        return power(bins.subspan(edge(third), edge(third + 1) - edge(third)));
                    };
                    differences[third] = dbFromPower(part(spectrum[0].re) + part(spectrum[0].im)) - differences[third];
                }
            }
            for (const double difference : differences)
                squares += square(difference) / 38;
        }
        return std::sqrt(squares);
    }

private slots:
    void theGainIsThatOfTheEquations()
    {
        // α = 0.2, β = 0.3: E = 0.15·4 + 0.1·1 + 0.06·2 = 0.82, and ΔE = 0.06·0.5·9 = 0.27.
        const FilterEnergies energies{4, 1, 2, 9};
        CHECK_NEAR(compensationGain(0.2F, 0.3F, energies, 2), std::sqrt(0.82 / 0.55), 1e-6);
        QCOMPARE(compensationGain(0.2F, 0.3F, energies, 1.1F), 1.1F);
        QCOMPARE(compensationGain(0.2F, 0.3F, {}, 2), 1.0F);
        for (const auto& [alpha, beta] : {std::pair{0.0F, 0.3F}, {0.3F, -0.1F}, {0.5F, 0.5F}, {0.9F, 0.4F}})
            QCOMPARE(compensationGain(alpha, beta, energies, 2), 1.0F);
    }

    void theFileIsTheDownmixWithAtMost32KilobitsBeside()
    {
        const AudioBuffer mix = noises(6, length);
        const AudioBuffer stereo = readSound(streamOf(mix).sources[0].recording().file);
        for (const int n : {0, 999, length - 1})
            CHECK_NEAR(stereo[1][n], mix[1][n] + mix[5][n] + (mix[2][n] + mix[3][n]) / std::sqrt(2), 1e-6);
        for (int rate = 8000; rate <= 384'000; rate += 250) {
            const ChunkShape shape = ChunkShape::cues(rate);
            CHECK_BELOW(8.0 * double(shape.recordBytes * shape.records(100LL * rate)) / 100, 32'000);
        }
    }

    void eachChannelComesBackInItsPlace()
    {
        for (int channel = 0; channel < 6; ++channel) {
            AudioBuffer mix(6, 20'000);
            copy(channel == 3 ? tone(20'000, 60) : noise(20'000, 1), mix[channel]);
            CHECK_BELOW(differenceDb(rendered(streamOf(mix), "5.1"), mix), channel == 3 ? -25 : -100);
        }
    }

    void loudspeakersGetTheirPowerAndStayUnrelated()
    {
        const AudioBuffer mix = fiveNoises();
        const AudioBuffer back = rendered(streamOf(mix), "5.1");
        CHECK_NEAR(dbFromPower(totalPower(back) / totalPower(mix)), 0, 0.5);
        CHECK_BELOW(std::abs(correlation(back[0], back[4])), 0.1);
        CHECK_BELOW(dbFromPower(totalPower(rendered(streamOf(mix, {{"parametric.loss_factor", "never"}}), "5.1")) /
                                totalPower(mix)),
                    -0.8);
        CHECK_ABOVE(shareOf(rendered(streamOf(mix), "7.1.4"), {8, 9, 10, 11}), 0.01);
    }

    void theResidualMakesThreeFrontsExact()
    {
        const AudioBuffer fronts = noises(3, length);
        Scene stream = streamOf(fronts, {{"parametric.residual", true}}, "3.0");
        CHECK_BELOW(differenceDb(rendered(stream, "3.0"), fronts), -25);
        CHECK_BELOW(differenceDb(rendered(stream, "binaural"), rendered(m_files.scene(fronts, "3.0"), "binaural")),
                    -25);
        // The head's response rings longest in the deep bass, where filtering whole frames is least exact.
        const AudioBuffer bass = stacked({tone(length, 45), tone(length, 60), tone(length, 80)});
        const Scene lowStream =
            parametricOf(m_files.scene(bass, "3.0", {{"parametric.residual", true}}), m_files / "bass.wav");
        CHECK_BELOW(differenceDb(rendered(lowStream, "binaural"), rendered(m_files.scene(bass, "3.0"), "binaural")),
                    -18);
        stream.statedRate = 44100;
        Scene original = m_files.scene(fronts, "3.0");
        original.statedRate = 44100;
        CHECK_BELOW(differenceDb(rendered(stream, "3.0"), rendered(original, "3.0")), -15);
    }

    void compensationRestoresTheTimbre()
    {
        const AudioBuffer wanted = rendered(m_files.scene(fiveNoises()), "binaural");
        const auto error = [&](const SettingValues& settings) {
            return timbreError(rendered(streamOf(fiveNoises(), settings), "binaural"), wanted);
        };
        const double off = error({{"parametric.compensation", "off"}});
        CHECK_BELOW(error({}), std::min(0.5, 0.45 * off));
        const double common = error({{"parametric.compensation", "common"}});
        CHECK_BELOW(common, 0.7 * off);
        CHECK_ABOVE(common, 1.03 * error({})); // one gain cannot be right for both ears
        CHECK_BELOW(error({{"parametric.phase", "unwrapped"}}), 0.7 * off);
        CHECK_NEAR(error({{"parametric.limit_db", 0.0}}), off, 1e-6);
        CHECK_NEAR(error({{"parametric.loss_factor", "always"}}), error({}), 1e-6);
        CHECK_ABOVE(std::abs(error({{"parametric.loss_factor", "always"}, {"parametric.compensation", "off"}}) - off),
                    0.05);
    }

    void theConservativeVariantLeavesWhatWasPredictedWell()
    {
        const Floats signal = noise(20'000, 1);
        const AudioBuffer same = stacked({signal, signal, signal});
        const AudioBuffer off = rendered(streamOf(same, {{"parametric.compensation", "off"}}, "3.0"), "binaural");
        QVERIFY(rendered(streamOf(same, {}, "3.0"), "binaural") == off);
        CHECK_ABOVE(totalPower(rendered(streamOf(same, {{"parametric.conservative", false}}, "3.0"), "binaural")),
                    1.05 * totalPower(off));
    }

    void aLongRoomResponseKeepsTheTimbre()
    {
        const StateCache cache = cacheWithRoomHead(2);
        const Format ears = *Format::named("binaural");
        const AudioBuffer wanted = rendered(m_files.scene(fiveNoises()), ears, cache);
        const AudioBuffer found = rendered(streamOf(fiveNoises()), ears, cache);
        CHECK_BELOW(timbreError(found, wanted), 1);
        const AudioBuffer front = only(noises(6, length), {0});
        CHECK_BELOW(differenceDb(rendered(streamOf(front), ears, cache), rendered(m_files.scene(front), ears, cache)),
                    -15);
    }

    void aStreamFollowsLoudspeakersAndTheHeadWithoutAllocating()
    {
        Scene scene = streamOf(only(noises(6, 30'000), {4}));
        const auto leftOverRight = [](const AudioBuffer& ears) { return ratioDb(ears[0], ears[1]); };
        CHECK_ABOVE(leftOverRight(rendered(scene, "binaural")), 6);
        scene.speakers.speakers[4].azimuth = -100;
        CHECK_BELOW(leftOverRight(rendered(scene, "binaural")), -6);

        Player player(48000, 2, {}, 64);
        player.seek(20'000);
        player.setPlaying(true);
        Floats samples(2 * 1024);
        for (int step = 0; step <= 36; ++step) {
            scene.listener.orientation.yaw = 5 * step;
            player.publish({scene, {*Format::named("binaural")}, true});
            player.waitUntilReady();
            const long calls = allocatorCalls();
            player.read(samples);
            QCOMPARE(allocatorCalls(), calls);
        }
        CHECK_ABOVE(leftOverRight(deinterleaved(samples, 2)), 6);
        CHECK_ABOVE(player.activity().read(6).speakers[4], 0.005);
    }

    void theComparisonShowsWhatCompensationDoes()
    {
        const Scene stream = streamOf(fiveNoises());
        const EarComparison curves =
            compareAtEars(stream, stream.sources[0], m_files.source(fiveNoises()).recording(), [](double) {});
        CHECK_NEAR(curves.hz[10], 1000, 1e-6);
        CHECK_BELOW(std::ranges::min(curves.plain[0]), -1.5);
        CHECK_ABOVE(std::ranges::min(curves.compensated[0]), -1);
    }

    void damagedAndLaterStreamsAreRefusedAndVersionOneOpens()
    {
        Warnings warnings;
        const Path sample = Path(PERIPHON_SOURCE) / "tests/formats/parametric-1.wav";
        const auto hum = [](double hz) { return tone(800, hz, 8000); };
        CHECK_BELOW(differenceDb(rendered(Scene::of(openRecording(sample, std::nullopt, warnings)), "3.0"),
                                 stacked({hum(500), hum(510), hum(520)})),
                    -40);
        for (const char* id : {"cues", "resi"}) {
            std::string bytes = bytesOf(sample);
            bytes[bytes.rfind(id) + 40] ^= 1;
            CHECK_SAYS(failureOf([&] { openRecording(m_files.text("bad.wav", bytes), std::nullopt, warnings); }),
                       "are damaged");
            bytes[bytes.rfind(id) + 8] = 9;
            QVERIFY_THROWS_EXCEPTION(StreamRefused,
                                     openRecording(m_files.text("later.wav", bytes), std::nullopt, warnings));
            QCOMPARE(openRecording(m_files / "later.wav", Format::named("stereo"), warnings).channels, 2);
        }
    }

    void everyTrackerProfileTurnsTheHead()
    {
        const auto facing = [](const std::vector<OscMessage>& messages) {
            HeadPose pose;
            for (const OscMessage& message : messages)
                pose.take(message);
            return Rotation(pose.orientation())({1, 0, 0});
        };
        const double half = std::sqrt(0.5);
        for (const OscMessage& message : std::vector<OscMessage>{{"/ypr", {90, 0, 0}},
                                                                 {"/yaw", {90}},
                                                                 {"/quaternion", {half, 0, 0, half}},
                                                                 {"/SceneRotator/ypr", {90, 0, 20}},
                                                                 {"/SceneRotator/quaternions", {2, 0, 0, 2}},
                                                                 {"/SceneRotator/qz", {1}},
                                                                 {"/adm/lis/ypr", {450, 0, 0}}})
            CHECK_BELOW(facing({message}).degreesTo({0, 1, 0}), 1e-4);
        CHECK_BELOW(facing({{"/pitch", {30}}, {"/ypr", {1, 2}}, {"/other", {9}}}).degreesTo(Vector3::towards(0, 30)),
                    1e-4);

        HeadPose pose;
        pose.take({"/ypr", {40, 20, 10}});
        CHECK_NEAR(pose.orientation().roll, 10, 1e-9);
        pose.inverted[1] = true;
        CHECK_NEAR(pose.orientation().pitch, -20, 1e-9);
        pose.recentre();
        CHECK_NEAR(std::abs(pose.orientation().yaw) + std::abs(pose.orientation().pitch) +
                       std::abs(pose.orientation().roll),
                   0, 1e-6);
    }
};

PERIPHON_TEST(ParametricTest);

} // namespace periphon::test

#include "ParametricTest.moc"
