#include "support/Measures.h"
#include "support/SceneText.h"

namespace periphon::test {

/// The upmix's ambience and the speech guards, through the whole renderer.
class BedRenderTest : public QObject {
    Q_OBJECT

    static constexpr int rate = 12'000;
    static constexpr int length = 4 * rate;
    static constexpr int leftSurround = 4;
    Scratch m_files;

    /// A centred voice over unrelated noises, marked as speech throughout.
    std::string dialogue(const Floats& voice)
    {
        return oneSource(fileKeys(m_files, added(stacked({voice, voice}), noises(2, length), 0.1F), "stereo", rate) +
                         R"(, "speech_regions": [{"start": 0, "end": 9, "speech": true}])");
    }

    /// The left surround, after the averages have settled. Until 1.6 s, no sound counts as held.
    Floats surroundOf(const std::string& scene, const SettingValues& settings, Seconds from = 0.7)
    {
        return scaled(
            during(rendered(sceneFrom(m_files, scene, settings), "5.1")[leftSurround], rate, from, from + 0.8), 1);
    }

    static Floats vowel(double hz)
    {
        Floats voice(length);
        for (int harmonic = 1; harmonic <= 8; ++harmonic)
            addScaled(tone(length, hz * harmonic, rate, 0.1F), 1, voice);
        return voice;
    }

    /// Four syllables a second, which never last long enough to count as a held note.
    static Floats inSyllables(Floats voice)
    {
        for (int n = 0; n < length; ++n)
            voice[n] *= float(square(std::sin(pi * 4 * n / rate)));
        return voice;
    }

    /// How far a duck of 12 dB lowers the surrounds when the detector listens to that signal.
    double duckedDb(const AudioBuffer& bed, const char* signal)
    {
        const std::string scene = oneSource(fileKeys(m_files, bed, "stereo", spokenRate));
        const auto surround = [&](const char* guard) {
            const SettingValues settings{
                {"speech.guard", guard}, {"speech.duck_depth_db", 12.0}, {"speech.detect_in", signal}};
            const AudioBuffer out = rendered(sceneFrom(m_files, scene, settings), "5.1");
            return scaled(during(out[leftSurround], spokenRate, 0.7, 1.5), 1);
        };
        return ratioDb(surround("off"), surround("duck"));
    }

private slots:
    /// Copies of one signal would be heard as a phantom source between their loudspeakers.
    void ambienceIsUnrelatedInEveryLoudspeaker()
    {
        const std::string scene = oneSource(fileKeys(m_files, noises(2, 48'000), "stereo", 48'000));
        const AudioBuffer out = rendered(sceneFrom(m_files, scene, {{"speech.guard", "off"}}), "7.1.4");
        CHECK_BELOW(worstCorrelation(out, {0, 1, 4, 5, 6, 7, 8, 9, 10, 11}), 0.2);

        CHECK_NEAR(dbFromPower(totalPower(out) / 0.02), 0, 0.5);
    }

    void theHighPassGuardIsAButterworthAtItsCutOff()
    {
        const std::string scene = dialogue(Floats(length));
        const Floats open = surroundOf(scene, {{"speech.guard", "off"}});
        for (const double cutOff : {600.0, 2400.0}) {
            const Floats guarded = surroundOf(scene, {{"speech.guard", "highpass"}, {"speech.highpass_hz", cutOff}});
            for (const double ratio : {0.5, 1.0, 2.0}) {
                const double hz = ratio * cutOff;
                CHECK_NEAR(bandRatioDb(open, guarded, rate, 0.95 * hz, 1.05 * hz), dbFromPower(1 + std::pow(ratio, -4)),
                           0.6);
            }
        }
    }

    void theAutomaticGuardTakesItsDepthWhereTheVoiceIsAndNothingElsewhere()
    {
        // Averaging four samples, three times over, leaves a loud voice under 1 kHz and none at 3 kHz.
        Floats voice = noise(length, 9, 1);
        for (int pass = 0; pass < 3; ++pass) {
            const Floats before = voice;
            for (int frames = 1; frames < 4; ++frames)
                addScaled(delayed(before, frames), 1, voice);
            voice = scaled(voice, 0.25);
        }
        const std::string scene = dialogue(inSyllables(voice));
        const Floats open = surroundOf(scene, {{"speech.guard", "off"}});
        for (const double depth : {10.0, 40.0}) {
            const Floats guarded = surroundOf(scene, {{"speech.auto_depth_db", depth}});
            CHECK_NEAR(bandRatioDb(open, guarded, rate, 400, 600), depth, 0.5);
        }
        const Floats later = surroundOf(scene, {{"speech.guard", "off"}}, 3);
        CHECK_NEAR(bandRatioDb(later, surroundOf(scene, {{"speech.auto_depth_db", 40.0}}, 3), rate, 2900, 3100), 0, 1);
    }

    /// The note is dry and centred, and swamps the noise around it. The voice lies far above.
    void theAutomaticGuardLeavesAHeldNoteUnderTheVoice()
    {
        Floats centred = inSyllables(tone(length, 2000, rate, 0.5F));
        addScaled(tone(length, 440, rate), 1, centred);
        const std::string scene = dialogue(centred);
        const Floats open = surroundOf(scene, {{"speech.guard", "off"}}, 3);
        const Floats guarded = surroundOf(scene, {{"speech.auto_depth_db", 15.0}}, 3);
        CHECK_NEAR(bandRatioDb(open, guarded, rate, 420, 460), 0, 0.5);
        CHECK_NEAR(bandRatioDb(open, guarded, rate, 1980, 2020), 15, 0.5);
    }

    void theHarmonicGuardTakesItsDepthAtTheHarmonicsOnly()
    {
        const std::string scene = dialogue(vowel(234.375)); // ten bins
        const Floats open = surroundOf(scene, {{"speech.guard", "off"}});
        for (const double depth : {6.0, 12.0}) {
            const Floats guarded =
                surroundOf(scene, {{"speech.guard", "harmonic"}, {"speech.harmonic_depth_db", depth}});
            CHECK_NEAR(bandRatioDb(open, guarded, rate, 698, 708), depth, 0.2 * depth);
            CHECK_NEAR(bandRatioDb(open, guarded, rate, 800, 840), 0, 0.5);
        }
    }

    void theSpectralGuardTakesItsDepthFromBandsThatSwingLikeSyllables()
    {
        const std::string scene = dialogue(inSyllables(vowel(234.375)));
        const Floats open = surroundOf(scene, {{"speech.guard", "off"}});
        for (const double depth : {6.0, 24.0}) {
            const Floats guarded =
                surroundOf(scene, {{"speech.guard", "spectral"}, {"speech.spectral_depth_db", depth}});
            CHECK_NEAR(bandRatioDb(open, guarded, rate, 680, 720), depth, 0.5);
            CHECK_BELOW(bandRatioDb(open, guarded, rate, 3000, 3400) / depth, 0.2);
        }
    }

    void theDetectorListensToTheSignalThatItIsGiven()
    {
        const Floats phrase = spokenPhrase(m_files);
        const int frames = int(phrase.size());
        const AudioBuffer centred = added(stacked({phrase, phrase}), noises(2, frames), 0.5F);
        CHECK_NEAR(duckedDb(centred, "input"), 12, 0.5);
        CHECK_NEAR(duckedDb(centred, "direct"), 12, 0.5);
        CHECK_NEAR(duckedDb(centred, "ambient"), 12, 0.5);
        CHECK_NEAR(duckedDb(noises(2, frames), "ambient"), 0, 0.5);

        // In opposite polarity and under a louder centred noise, the voice is all that the ambience holds.
        const Floats masker = noise(frames, 5, 1.5F);
        const AudioBuffer masked = added(stacked({masker, masker}), stacked({phrase, scaled(phrase, -1)}), 0.3F);
        CHECK_NEAR(duckedDb(masked, "input"), 0, 0.5);
        CHECK_NEAR(duckedDb(masked, "direct"), 0, 0.5);
        CHECK_NEAR(duckedDb(masked, "ambient"), 12, 0.5);
    }

    void aClipOfAnotherFileHasItsOwnSpeechRegions()
    {
        m_files.sound(noises(2, length, 1), rate, "marked.wav");
        m_files.sound(noises(2, length, 2), rate, "other.wav");
        const std::string scene =
            oneSource(R"("file": "marked.wav", "speech_regions": [{"start": 0, "end": 9, "speech": false}],
            "clips": [{"file": "other.wav", "speech_regions": [{"start": 0, "end": 9, "speech": true}]}])");
        CHECK_NEAR(ratioDb(surroundOf(scene, {{"speech.guard", "off"}}), surroundOf(scene, {{"speech.guard", "duck"}})),
                   6, 0.01);
    }
};

PERIPHON_TEST(BedRenderTest);

} // namespace periphon::test

#include "BedRenderTest.moc"
