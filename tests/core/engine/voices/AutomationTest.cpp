#include "support/Heads.h"
#include "support/Stepper.h"

namespace periphon::test {

/// Gain keyframes and paths are followed to the sample.
class AutomationTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 24'000;
    Scratch m_files;

    /// Eased over 10 ms from that frame on.
    static Floats joinedAt(int frame, ConstSamples before, ConstSamples after)
    {
        Floats both(after.begin(), after.end());
        for (int n = 0; n < frame + 480; ++n) {
            const float x = float(std::max(0, n + 1 - frame)) / 480;
            both[n] = std::lerp(before[n], after[n], 3 * x * x - 2 * x * x * x);
        }
        return both;
    }

private slots:
    void aShortMuteIsExactInEveryVoice()
    {
        const GainEnvelope mute{{0.195, 0}, {0.196, -70}, {0.209, -70}, {0.21, 3}, {0.4, -6}};
        const auto gainAt = [](double seconds) {
            const double db = seconds < 0.195   ? 0
                              : seconds < 0.196 ? -70'000 * (seconds - 0.195)
                              : seconds < 0.209 ? -70
                              : seconds < 0.21  ? -70 + 73'000 * (seconds - 0.209)
                                                : 3 - 9 * std::min(1.0, (seconds - 0.21) / 0.19);
            return db <= -60 ? 0.0F : float(std::pow(10, db / 20));
        };
        Scene point;
        point.add(m_files.point(noise(frames, 1), {1, 2, 0}));
        const Scene bed = m_files.scene(noises(2, frames));
        const Scene field = m_files.scene(noises(4, frames), "ambix", {{"balance.ambience_db", -6.0}});
        const Scene stream = parametricOf(m_files.scene(noises(6, frames)), m_files / "stream.wav");
        for (auto [scene, output] :
             {std::pair{point, "5.1"}, {bed, "stereo"}, {bed, "5.1"}, {field, "ambix"}, {stream, "5.1"}}) {
            AudioBuffer wanted = rendered(scene, output);
            for (int channel = 0; channel < wanted.channels(); ++channel)
                for (int n = 0; n < frames; ++n)
                    wanted[channel][n] *= gainAt(n / 48000.0);
            scene.sources[0].gainKeyframes = mute;
            CHECK_BELOW(differenceDb(rendered(scene, output), wanted), -110);
        }
    }

    void editingAKeyframeWhileItPlaysDoesNotClick()
    {
        Scene scene;
        scene.add(m_files.point(tone(frames, 400), {1, 0, 0}));
        Stepper stepper(scene, "mono", 64);
        Floats heard;
        for (const GainEnvelope& keyframes :
             {GainEnvelope(), {{0, -30}}, {{0, 0}, {1, -1}}, {{0, -12}}, GainEnvelope()}) {
            scene.sources[0].gainKeyframes = keyframes;
            stepper.edit(scene);
            const AudioBuffer played = stepper.play(3);
            CHECK_NEAR(peak(played[0].last(1024)), 0.2 * gainFromDb(keyframes.at(0.17)), 0.002);
            heard.insert(heard.end(), played[0].begin(), played[0].end());
        }
        CHECK_BELOW(roughness(heard, 400), 1.1);
    }

    /// Each side of the jump must be what a source standing there gives, with its filters already full. The second jump
    /// reaches into the next hop.
    void aJumpStartsAtItsFrame()
    {
        const Vector3 left = Vector3::towards(40);
        const Vector3 behind = Vector3::towards(-120, 10) * 3;
        for (const int frame : {9216, 10'001}) {
            Scene scene;
            scene.add(m_files.point(noise(frames, 1), left));
            for (const char* output : {"5.1", "ambix", "binaural"}) {
                scene.impose({{"binaural.equalize", false}});
                const auto along = [&](const Trajectory& path) {
                    scene.sources[0].path = path;
                    return rendered(scene, output);
                };
                // On headphones the distance's gain comes before the filter, so there the source keeps its distance.
                const Vector3 there = output == std::string("binaural") ? behind.unit() : behind;
                const AudioBuffer before = along({{0, left}});
                const AudioBuffer after = along({{0, there}});
                AudioBuffer wanted = after;
                for (int channel = 0; channel < wanted.channels(); ++channel)
                    copy(joinedAt(frame, before[channel], after[channel]), wanted[channel]);
                CHECK_BELOW(differenceDb(along({{frame / 48000.0, left}, {frame / 48000.0, there}}), wanted), -100);
            }
        }
    }

    /// In B-format the right answer is the definition, at each sample.
    void aFlyByShorterThanAHopIsFollowed()
    {
        const Floats signal = noise(frames, 1);
        Scene scene;
        scene.add(m_files.point(signal, {})).path = {{0.2, {0.5, 3, 0}}, {0.208, {0.5, -3, 0}}, {0.215, {-2, 0, 2}}};
        AudioBuffer wanted(4, frames);
        for (int n = 0; n < frames; ++n) {
            const Vector3 place = scene.sources[0].path.at(n / 48000.0);
            const Vector3 direction = place.unit();
            for (int channel = 0; const double gain : {1.0, direction.y, direction.z, direction.x})
                wanted[channel++][n] = float(signal[n] * gain / std::max(1.0, place.length()));
        }
        const AudioBuffer found = rendered(scene, "ambix");
        for (int channel = 0; channel < 4; ++channel)
            CHECK_BELOW(errorDb(found[channel].subspan(9500, 900), wanted[channel].subspan(9500, 900)), -45);
    }

    void aHeadWithARoomLengthensTheExportByItsTail()
    {
        Floats click(4800);
        click[2400] = 1;
        Scene scene;
        scene.add(m_files.point(click, Vector3::towards(30)));
        QCOMPARE(rendered(scene, "binaural").frames(), 4800);
        const StateCache head = cacheWithRoomHead(0.5);
        QCOMPARE(rendered(scene, *Format::named("5.1"), head).frames(), 4800);
        const AudioBuffer ears = rendered(scene, *Format::named("binaural"), head);
        CHECK_NEAR(ears.frames(), 4800 + 24'000, 100);

        click.resize(48'000);
        scene.sources[0] = m_files.point(click, Vector3::towards(30));
        const AudioBuffer padded = rendered(scene, *Format::named("binaural"), head);
        CHECK_NEAR(totalPower(ears) * ears.frames() / (totalPower(padded) * padded.frames()), 1, 1e-6);
    }
};

PERIPHON_TEST(AutomationTest);

} // namespace periphon::test

#include "AutomationTest.moc"
