#include "io/audio/AudioWriter.h"
#include "io/audio/Riff.h"
#include "support/Media.h"

namespace periphon::test {

class WritingTest : public QObject {
    Q_OBJECT

    using Depth = Encoding::Depth;
    Scratch m_files;

    Path written(const AudioBuffer& audio, const Format& format, const std::string& name, const Encoding& encoding = {},
                 int rate = 48000) const
    {
        Floats samples(audio.channels() * audio.frames());
        for (int n = 0; n < std::ssize(samples); ++n)
            samples[n] = audio[n % audio.channels()][n / audio.channels()];
        AudioWriter writer(m_files / name, format, rate, audio.frames(), encoding);
        const std::size_t half = audio.frames() / 2 * audio.channels();
        writer.write(ConstSamples(samples).first(half));
        writer.write(ConstSamples(samples).subspan(half));
        writer.finish().commit();
        return m_files / name;
    }

    static Format named(const char* name) { return *Format::named(name); }

private slots:
    void integersSaturate()
    {
        const AudioBuffer audio = stacked({{1.5F, -7, 1, -1, 0.25F, NAN, INFINITY}});
        for (const char* name : {"a.wav", "a.flac"}) {
            for (const auto& [depth, step] : {std::pair{Depth::Int16, 0x1p-15F}, {Depth::Int24, 0x1p-23F}}) {
                const Path file = written(audio, named("mono"), name, {depth, false});
                QVERIFY(holdsIntegers(file, {depth}));
                const AudioBuffer found = readSound(file);
                QVERIFY(std::ranges::equal(found[0], Floats{1 - step, -1, 1 - step, -1, 0.25F, 0, 1 - step}));
                QCOMPARE(recordingOf(file).frames, 7);
            }
        }
        QVERIFY(holdsIntegers("a.FLAC", {}) && !holdsIntegers("a.wav", {}) && !holdsIntegers("a.opus", {Depth::Int16}));
    }

    /// With triangular dither the error has no mean, and a quarter of a step squared as its power, whatever the signal.
    void ditherHidesTheSteps()
    {
        for (const float steps : {0.001F, 0.25F, 0.5F}) {
            const AudioBuffer found =
                readSound(written(stacked({Floats(40'000, steps / 32768)}), named("mono"), "a.wav", {Depth::Int16}));
            Floats error;
            for (const float sample : found[0])
                error.push_back(sample * 32768 - steps);
            CHECK_NEAR(sum(error) / 40'000, 0, 0.01);
            CHECK_NEAR(power(error), 0.25, 0.01);
        }
    }

    void theSameSoundGivesTheSameBytes()
    {
        for (const char* name : {"a.wav", "a.flac", "a.opus"}) {
            const auto bytes = [&] { return bytesOf(written(noises(2, 3000), named("stereo"), name, {Depth::Int16})); };
            QVERIFY(bytes() == bytes());
        }
    }

    void compressedFilesOpenAsWhatTheyAre()
    {
        std::vector formats{Format::of({{{"", 10}, {"", 100, 20, 3}, {"", -120}}})};
        for (const char* name : {"mono", "binaural", "quad", "5.1", "7.1", "5.1.2", "7.1.4", "ambix", "fuma"})
            formats.push_back(named(name));
        for (const Format& format : formats) {
            const AudioBuffer audio = hums(format.channels(), 9001);
            for (const std::string name : {"a.flac", "a.opus"}) {
                if (name == "a.flac" && format.channels() > 8)
                    continue;
                const Path file = written(audio, format, name);
                QVERIFY2(recordingOf(file).format == format, (format.name() + name).c_str());
                CHECK_BELOW(worstErrorDb(decoded(file), audio), name == "a.flac" ? -110 : -15);
            }
        }
    }

    void otherProgramsFindEachChannel()
    {
        for (const auto& [name, family] : {std::pair{"5.1", 1}, {"7.1", 1}, {"ambix", 2}, {"5.1.2", 255}}) {
            const AudioBuffer audio = hums(named(name).channels(), 9001);
            const Path file = written(audio, named(name), "a.opus");
            const std::string bytes = bytesOf(file);
            QCOMPARE(int(std::uint8_t(bytes[bytes.find("OpusHead") + 18])), family);
            CHECK_BELOW(worstErrorDb(readSound(converted(file, m_files / "b.wav", "-c:a pcm_f32le")), audio), -15);
        }
        const Path flac = written(hums(8, 100), named("5.1.2"), "a.flac");
        QCOMPARE(AudioDecoder(converted(flac, m_files / "b.wav")).mask(), 0x503FU);
    }

    void opusKeepsItsTimeAtLowerRates()
    {
        const AudioBuffer audio = hums(1, 5001);
        CHECK_BELOW(worstErrorDb(decoded(written(audio, named("mono"), "a.opus", {}, 16'000)), audio), -15);
    }

    void timeReferencesAreCarried()
    {
        const FrameCount evening = FrameCount(96'000) * 20 * 3600; // more than 32 bits
        for (const char* name : {"a.wav", "a.flac"}) {
            const Path file = written(noises(1, 99), named("mono"), name, {Depth::Int24, true, evening}, 96'000);
            QCOMPARE(timeReferenceOf(file).value_or(0), 20 * 3600.0);
            QCOMPARE(readSound(file).frames(), 99);
        }
        const std::string bytes = bytesOf(m_files / "a.wav");
        QCOMPARE(FrameCount(fromLittleEndian(bytes.substr(bytes.find("bext") + 8 + 338, 8))), evening);
        QVERIFY(!timeReferenceOf(written(noises(1, 99), named("mono"), "a.wav")));
    }

    void aLongFileIsRf64()
    {
        AudioWriter writer(m_files / "long.wav", named("7.1"), 48000, 180'000'000, {Depth::Int24, true, 48000});
        writer.write(Floats(80, 0.5F));
        writer.finish().commit();
        QVERIFY(bytesOf(m_files / "long.wav").starts_with("RF64"));
        QCOMPARE(recordingOf(m_files / "long.wav").frames, 10);
        QCOMPARE(AudioDecoder(m_files / "long.wav").mask(), 0x63FU);
        QCOMPARE(timeReferenceOf(m_files / "long.wav").value_or(0), 1.0);
    }

    void whatCannotBeWrittenIsRefused()
    {
        const auto refusal = [](const char* file, const char* format, int rate = 48000) {
            return failureOf([&] { checkEncoding(file, named(format), rate, {}); });
        };
        CHECK_SAYS(refusal("a.flac", "7.1.4"), "a.flac\": FLAC holds at most 8 channels");
        CHECK_SAYS(refusal("a.flac", "dirac"), "only WAV");
        CHECK_SAYS(refusal("a.opus", "parametric"), "only WAV");
        CHECK_SAYS(refusal("a.opus", "stereo", 44100), "44100 Hz");
        CHECK_SAYS(refusal("a.mp3", "stereo"), ".wav, .amb, .flac or .opus");
        QCOMPARE(refusal("no/such/folder/a.WAV", "22.2"), QString());
    }
};

PERIPHON_TEST(WritingTest);

} // namespace periphon::test

#include "WritingTest.moc"
