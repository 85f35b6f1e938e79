#include "engine/live/Player.h"
#include "support/Scratch.h"

namespace periphon::test {

/// Work that the renderer leaves out must not be missed.
class ShortcutTest : public QObject {
    Q_OBJECT

    static constexpr int burst = 30'000;
    static constexpr float inaudible = 0x1p-80F;
    Scratch m_files;

    /// Two bursts of noise. With a floor far below hearing between them, no voice can rest. The floor cancels in a
    /// mono downmix, whose filters therefore start from silence either way.
    static AudioBuffer bursts(int channels, int pause, float floor)
    {
        const AudioBuffer sound = noises(channels, burst);
        AudioBuffer audio(channels, 2 * burst + pause);
        for (int channel = 0; channel < channels; ++channel) {
            std::ranges::fill(audio[channel], channel % 2 == 0 ? floor : -floor);
            addScaled(sound[channel], 0.3F, audio[channel].first(burst));
            addScaled(sound[0], 0.5F, audio[channel].first(burst));
            copy(audio[channel].first(burst), audio[channel].last(burst));
        }
        return audio;
    }

private slots:
    void aMovingSourceComesBackFromSilenceAsIfItHadPlayedOn()
    {
        for (const int pause : {40'000, 41'000}) {
            const auto sceneWith = [&](float floor) {
                Scene scene;
                Source& source = scene.add(m_files.source(bursts(2, pause, floor)));
                source.path = {{0, {1, 1, 0}}, {1.2, {-3, 1, 1}}, {2, {0, -1, 0}}};
                source.gainKeyframes = {{0, 0}, {2, -12}};
                scene.impose({{"room.enabled", true}, {"room.reverb_time", 0.3}, {"room.size", 40.0}});
                return scene;
            };
            for (const char* format : {"5.1", "binaural", "ambix"})
                CHECK_BELOW(differenceDb(rendered(sceneWith(0), format), rendered(sceneWith(inaudible), format)), -130);
        }
    }

    void soDoABedAndAField()
    {
        constexpr int pause = 23 * 48'000;
        for (const auto& [channels, format] : {std::pair{2, "stereo"}, {4, "ambix"}})
            CHECK_BELOW(differenceDb(rendered(m_files.scene(bursts(channels, pause, 0), format), "5.1"),
                                     rendered(m_files.scene(bursts(channels, pause, inaudible), format), "5.1")),
                        -100);
    }

    /// Playback prepares every direction of the head, and an export of a scene that stands still only a few.
    void fewerHrtfsGiveTheSameSamples()
    {
        Scene scene = m_files.fullScene(8192);
        scene.sources[1].path.resize(1);
        scene.listener = {{0.2, -0.4, 0}, {.yaw = 23, .pitch = 11}};
        const AudioBuffer exported = rendered(scene, "binaural");
        Player player(48000, earCount);
        player.publish({scene, {*Format::named("binaural")}});
        player.setPlaying(true);
        player.waitUntilReady();
        Floats samples(earCount * 8192);
        player.read(samples);
        const AudioBuffer played = deinterleaved(samples, earCount);
        for (int ear = 0; ear < earCount; ++ear)
            QVERIFY(std::ranges::equal(played[ear], exported[ear].first(played.frames())));
    }
};

PERIPHON_TEST(ShortcutTest);

} // namespace periphon::test

#include "ShortcutTest.moc"
