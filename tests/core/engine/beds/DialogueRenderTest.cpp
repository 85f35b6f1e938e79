#include "core/engine/Allocations.h"
#include "dsp/filter/Resampler.h"
#include "engine/offline/Stems.h"
#include "engine/render/PlanCompiler.h"
#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

class DialogueRenderTest : public QObject {
    Q_OBJECT

    static constexpr int rate = spokenRate;
    static constexpr int hop = 512;
    static constexpr Seconds speechStart = 1.5;

    Scratch m_files;
    Floats m_phrase;
    AudioBuffer m_voice;
    AudioBuffer m_bed;
    AudioBuffer m_mix;

    /// The phrase in the centre, again and again after a pause.
    AudioBuffer voiceFor(Seconds seconds) const
    {
        Floats voice(std::lround(seconds * rate));
        for (auto at = std::size_t(speechStart * rate); at + m_phrase.size() < voice.size(); at += m_phrase.size())
            std::ranges::copy(m_phrase, voice.begin() + long(at));
        return stacked({voice, voice});
    }

    /// A held chord and noise, unrelated in the two channels, and 5 dB below the voice.
    static AudioBuffer bedFor(int frames)
    {
        const auto notes = [&](double left, double right) {
            return stacked({tone(frames, left, rate, 0.03F), tone(frames, right, rate, 0.03F)});
        };
        return added(added(added(notes(220, 277), notes(330, 415)), notes(660, 554)), noises(2, frames), 0.15F);
    }

    Scene sceneOf(const AudioBuffer& audio, const SettingValues& settings, const std::string& keys = {},
                  int fileRate = rate)
    {
        const char* format = audio.channels() == 1 ? "mono" : audio.channels() == 2 ? "stereo" : "5.1";
        return sceneFrom(m_files, oneSource(fileKeys(m_files, audio, format, fileRate) + keys), settings);
    }

    std::pair<AudioBuffer, AudioBuffer> stemsIn(const Scene& scene, const char* format)
    {
        exportFiles(dialogueStemsOf(scene, *Format::named(format), m_files / "d.wav", m_files / "b.wav"), 2,
                    [](double) {});
        return {readSound(m_files / "d.wav"), readSound(m_files / "b.wav")};
    }

    /// What an adaptive render makes of the voice and of the bed, told apart by inverting the bed.
    std::pair<AudioBuffer, AudioBuffer> upmixedParts(const AudioBuffer& voice, const SettingValues& settings)
    {
        const AudioBuffer both = rendered(sceneOf(added(voice, m_bed), settings), "5.1");
        const AudioBuffer opposed = rendered(sceneOf(added(voice, m_bed, -1), settings), "5.1");
        return {added(both, opposed), added(both, opposed, -1)};
    }

private slots:
    void initTestCase()
    {
        m_phrase = spokenPhrase(m_files);
        m_voice = voiceFor(6);
        m_bed = bedFor(m_voice.frames());
        m_mix = added(m_voice, m_bed);
    }

    void atZeroTheInputPassesAndNothingIsAnalysed()
    {
        const Scene scene = sceneOf(m_mix, {{"dialogue.gain_db", 0.0}, {"speech.guard", "separate"}});
        QVERIFY(rendered(scene, "stereo") == m_mix);
        StateCache cache;
        const Target target(scene, {.output = *Format::named("stereo")}, cache);
        QVERIFY(PlanCompiler(target.framing, {}).compile(scene, target, cache)->slowFeeds.empty());
    }

    void theStemsAreThePartsAndSumToTheInput()
    {
        const auto [dialogue, background] = stemsIn(sceneOf(m_mix, {}), "stereo");
        CHECK_BELOW(differenceDb(added(dialogue, background), m_mix), -130);
        CHECK_BELOW(differenceDb(dialogue, m_voice), -11.5);
        CHECK_BELOW(differenceDb(background, m_bed), -6);
        CHECK_BELOW(ratioDb(during(dialogue[0], rate, 0, speechStart - 0.7), m_bed[0]), -60);
    }

    void anyRateAndLayoutIsSeparated()
    {
        for (const int otherRate : {8000, 16'000, 44'100, 96'000}) {
            const auto monoOf = [&](const AudioBuffer& sound) {
                return resampled(stacked({scaled(sound[0], 1)}), rate, otherRate);
            };
            const Scene scene = sceneOf(monoOf(m_mix), {{"dialogue.solo", true}}, {}, otherRate);
            CHECK_BELOW(differenceDb(rendered(scene, "mono"), monoOf(m_voice)), -8);
        }
        const auto row = [](const AudioBuffer& sound, int channel) { return scaled(sound[channel], 1); };
        const AudioBuffer surround =
            stacked({row(m_bed, 0), row(m_bed, 1), row(m_mix, 0), row(m_voice, 0), row(m_bed, 1), row(m_bed, 0)});
        const auto [dialogue, background] = stemsIn(sceneOf(surround, {}), "5.1");
        CHECK_BELOW(differenceDb(added(dialogue, background), surround), -130);
        CHECK_BELOW(errorDb(dialogue[2], m_voice[0]), -8);
        CHECK_ABOVE(shareOf(dialogue, {2}), 0.99);
        QCOMPARE(power(dialogue[3]), 0.0);
    }

    void theFaderScalesTheDialogueAlone()
    {
        const auto [dialogue, background] = stemsIn(sceneOf(m_mix, {}), "stereo");
        for (const double db : {-9.0, 6.0})
            CHECK_BELOW(differenceDb(rendered(sceneOf(m_mix, {{"dialogue.gain_db", db}}), "stereo"),
                                     added(background, dialogue, gainFromDb(db))),
                        -120);
        QCOMPARE(totalPower(rendered(sceneOf(m_mix, {{"dialogue.solo", true}, {"dialogue.mute", true}}), "stereo")), 0);
    }

    void theSpeechLanesCorrectionsApply()
    {
        const AudioBuffer found = rendered(sceneOf(m_mix, {{"dialogue.solo", true}}), "stereo");
        const AudioBuffer corrected =
            rendered(sceneOf(m_mix, {{"dialogue.solo", true}},
                             R"(, "speech_regions": [{"start": 2, "end": 3, "speech": false}])"),
                     "stereo");
        CHECK_ABOVE(ratioDb(during(found[0], rate, 2.05, 2.95), m_voice[0]), -6);
        QCOMPARE(power(during(corrected[0], rate, 2.05, 2.95)), 0.0);
        CHECK_BELOW(errorDb(during(corrected[0], rate, 3.05, 5), during(found[0], rate, 3.05, 5)), -120);
    }

    void aRangeBetweenTwoHopsGivesNearlyTheSameDialogue()
    {
        const Scene scene = sceneOf(m_mix, {{"dialogue.solo", true}});
        const Seconds start = 80.5 * hop / rate;
        exportFiles({{scene, *Format::named("stereo"), m_files / "range.wav"}}, 1, [](double) {},
                    {.range = TimeRange{start, 5}});
        const AudioBuffer whole = rendered(scene, "stereo");
        CHECK_BELOW(
            errorDb(during(readSound(m_files / "range.wav")[0], rate, 0, 3), during(whole[0], rate, start, start + 3)),
            -20);
    }

    void stretchesJoinWithoutAGap()
    {
        const AudioBuffer voice = voiceFor(18);
        const AudioBuffer found =
            rendered(sceneOf(added(voice, bedFor(voice.frames())), {{"dialogue.solo", true}}), "stereo");
        CHECK_BELOW(errorDb(during(found[0], rate, 8.7, 9.3), during(voice[0], rate, 8.7, 9.3)), -10);
    }

    void theGuardKeepsTheVoiceInFrontAndTheBedAround()
    {
        // The voice has a room: a late, unrelated copy of itself in each channel.
        const AudioBuffer voice =
            added(m_voice, stacked({delayed(m_voice[0], rate / 19), delayed(m_voice[0], rate / 13)}), 0.3F);
        const auto [voiceOff, bedOff] = upmixedParts(voice, {{"speech.guard", "off"}});
        const auto [voiceOn, bedOn] = upmixedParts(voice, {{"speech.guard", "separate"}});
        CHECK_BELOW(dbFromPower(shareOf(voiceOn, {4, 5}) / shareOf(voiceOff, {4, 5})), -6);
        CHECK_NEAR(dbFromPower(totalPower(voiceOn) / totalPower(voiceOff)), 0, 0.5);
        CHECK_BELOW(errorDb(during(bedOn[4], rate, 0, 0.8), during(bedOff[4], rate, 0, 0.8)), -80);
        // The chord lies among the voice's harmonics and loses most. The noise above them hardly notices the voice.
        CHECK_ABOVE(dbFromPower(totalPower(bedOn, {4, 5}) / totalPower(bedOff, {4, 5})), -8);
        CHECK_ABOVE(bandRatioDb(during(bedOn[4], rate, 2, 3), during(bedOff[4], rate, 2, 3), rate, 9000, 9200), -2);
    }

    void aVoiceAtTheSideStaysInFrontOfAWideStage()
    {
        const AudioBuffer left = stacked({scaled(m_voice[0], 1), Floats(m_voice.frames())});
        const auto behind = [&](const char* guard) {
            return shareOf(upmixedParts(left, {{"speech.guard", guard}, {"upmix.stage_width", 180.0}}).first, {4, 5});
        };
        CHECK_ABOVE(behind("off"), 0.5);
        CHECK_BELOW(behind("separate"), 0.1);
    }

    void upmixedStemsSumToTheMixWhichFoldsBack()
    {
        const Scene scene = sceneOf(m_mix, {{"speech.guard", "separate"}, {"upmix.exact_downmix", true}});
        const AudioBuffer mix = rendered(scene, "5.1");
        const auto [dialogue, background] = stemsIn(scene, "5.1");
        CHECK_BELOW(differenceDb(added(dialogue, background), mix), -100);
        QCOMPARE(totalPower(dialogue, {4, 5}), 0.0);
        Floats folded = scaled(mix[0], 1);
        for (const int channel : {2, 4})
            addScaled(mix[channel], halfPower, folded);
        CHECK_BELOW(errorDb(folded, m_mix[0]), -100);
    }

    void onlyBedsHaveDialogue()
    {
        Scene scene = sceneOf(m_mix, {});
        const AudioBuffer dialogue = stemsIn(scene, "stereo").first;
        scene.add(m_files.source(stacked({noise(rate, 3)}), "mono", rate)).path = {{0, {1, 1, 0}}};
        const auto [same, background] = stemsIn(scene, "stereo");
        QVERIFY(same == dialogue);
        CHECK_BELOW(differenceDb(added(same, background), rendered(scene, "stereo")), -120);
        CHECK_SAYS(failureOf([&] { stemsIn(m_files.scene(noises(4, 999), "ambix"), "ambix"); }), "there is none");
    }

    /// The test fills the slow feed itself, and so decides in which hop the analysis arrives.
    void playbackGoesOverFromTheAutomaticGuard()
    {
        const Scene scene = sceneOf(m_mix, {{"speech.guard", "separate"}});
        StateCache cache;
        const Target target(scene, {.output = *Format::named("5.1"), .live = true, .blockFrames = 64}, cache);
        const std::shared_ptr plan = PlanCompiler(target.framing, {}).compile(scene, target, cache);
        Renderer renderer(target, hopZero);
        Floats surround(250 * hop);
        long allocations = 0;
        const auto play = [&](int untilHop) {
            while (renderer.frame() < untilHop * hop) {
                plan->feeds[0]->fill(renderer.hop());
                const Samples block = Samples(surround).subspan(renderer.frame(), 64);
                const long before = allocatorCalls();
                copy(renderer.render(*plan)[4], block);
                allocations += allocatorCalls() - before;
            }
        };
        const auto errorIn = [&](const Scene& exported, int from, int to) {
            const auto hops = [=](ConstSamples all) { return all.subspan(from * hop, (to - from) * hop); };
            return errorDb(hops(surround), hops(rendered(exported, "5.1")[4]));
        };
        play(110);
        CHECK_BELOW(errorIn(sceneOf(m_mix, {{"speech.guard", "auto"}}), 2, 110), -80);
        CHECK_EVENTUALLY((plan->fillFeeds(renderer.hop()), (*plan->slowFeeds[0])[0] != nullptr));
        play(250);
        CHECK_BELOW(errorIn(scene, 210, 250), -40);
        QCOMPARE(allocations, 0);
    }
};

PERIPHON_TEST(DialogueRenderTest);

} // namespace periphon::test

#include "DialogueRenderTest.moc"
