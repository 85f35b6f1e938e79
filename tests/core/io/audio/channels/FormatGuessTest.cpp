#include "io/audio/channels/FormatGuess.h"
#include "support/Talkers.h"

namespace periphon::test {

class FormatGuessTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 48'000;
    Scratch m_files;

    FormatGuess guessOf(const AudioBuffer& audio)
    {
        Warnings warnings;
        return guessFormat(openRecording(m_files.sound(audio), Format::unplaced(audio.channels()), warnings));
    }

    /// Each capsule hears the sound that many frames after the one before.
    static AudioBuffer spaced(int capsules, int delayFrames)
    {
        AudioBuffer audio = noises(capsules, frames, 2);
        for (int capsule = 0; capsule < capsules; ++capsule)
            addScaled(noise(frames, 1), 3, audio[capsule].subspan(capsule * delayFrames));
        return audio;
    }

    static AudioBuffer threeTalkers() { return recordedAt({}, {{1, 0.5, 0.2}, {1, -1, 0.1}, {-1, 1.2, -0.2}}, frames); }

private slots:
    void delaysTellAnArrayFromBFormat()
    {
        for (const int capsules : {4, 8, 16}) {
            const FormatGuess guess = guessOf(spaced(capsules, 3));
            QVERIFY(guess.format.isUnfinished());
            QVERIFY(guess.sure);
        }
        const FormatGuess broadside = guessOf(spaced(16, 0));
        QVERIFY(broadside.format.isUnfinished());
        QVERIFY(!broadside.sure);
        QVERIFY(guessOf(spaced(4, 300)).format.isBed()); // two metres apart
        QCOMPARE(guessOf(threeTalkers()).format.name(), std::string("ambix"));
        QVERIFY(guessOf(threeTalkers()).sure);
    }

    void aSilentChannelIsTheHeight()
    {
        // W is 2.6 dB too loud for FuMa, so the levels alone say AmbiX.
        const AudioBuffer ambix = added(planeWave(noise(frames, 1), 30), planeWave(noise(frames, 2), -100));
        AudioBuffer fuma(4, frames);
        scale(ambix[0], 0.95F, fuma[0]);
        copy(ambix[3], fuma[1]);
        copy(ambix[1], fuma[2]);
        const FormatGuess guess = guessOf(fuma);
        QCOMPARE(guess.format.name(), std::string("fuma"));
        CHECK_SAYS(guess.reason.english().c_str(), "channel 4, the height");
        QVERIFY(!guess.sure);
        QCOMPARE(guessOf(ambix).format.name(), std::string("ambix"));
        QVERIFY(guessOf(ambix).sure);
    }

    void aDroppedHeightDoesNotHideTheConvention()
    {
        // Diffuse FuMa without its Z has the levels of neither convention, and is nearer to AmbiX.
        AudioBuffer flat = noises(4, frames);
        for (const int dipole : {1, 2})
            scale(flat[dipole], std::sqrt(2 / 3.0F), flat[dipole]);
        clear(flat[3]);
        QCOMPARE(guessOf(flat).format.name(), std::string("fuma"));
        QVERIFY(likelierConvention(m_files.source(flat, "ambix").recording()) == Format::named("fuma"));
        QVERIFY(!likelierConvention(m_files.source(flat, "fuma").recording()));
        // Here it is X that is silent.
        const AudioBuffer aloft = planeWave(noise(frames, 1), 90, 40);
        QCOMPARE(guessOf(aloft).format.name(), std::string("ambix"));
        QVERIFY(!likelierConvention(m_files.source(aloft, "ambix").recording()));
    }

    void fourCardioidsAreAFormat()
    {
        const AudioBuffer field = threeTalkers();
        AudioBuffer capsules(4, frames);
        for (int capsule = 0; const Vector3& aim : {Vector3{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}) {
            const std::array gains{1.0, aim.unit().y, aim.unit().z, aim.unit().x};
            for (int component = 0; component < 4; ++component)
                addScaled(field[component], float(gains[component] / 2), capsules[capsule]);
            ++capsule;
        }
        QCOMPARE(guessOf(capsules).format.name(), std::string("a-format"));
    }

    void whatCannotBeKnownIsNotSure()
    {
        QVERIFY(!guessOf(noises(4, frames)).sure);
        QVERIFY(!guessOf(noises(5, frames)).sure);
        QVERIFY(!guessOf(AudioBuffer(4, frames)).sure);
        AudioBuffer between = threeTalkers();
        scale(between[0], std::sqrt(1 / 2.45F), between[0]);
        QVERIFY(!guessOf(between).sure);
    }
};

PERIPHON_TEST(FormatGuessTest);

} // namespace periphon::test

#include "FormatGuessTest.moc"
