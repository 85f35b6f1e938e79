#include "engine/offline/Export.h"
#include "io/audio/AudioReader.h"
#include "io/audio/Riff.h"
#include "io/audio/channels/FormatGuess.h"
#include "io/setup/LayoutFile.h"
#include "io/setup/Sofa.h"
#include "support/Media.h"

namespace periphon::test {

class AudioFileTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static QString warningsOf(const Path& file, const char* format = "")
    {
        Warnings warnings;
        openRecording(file, Format::named(format), warnings);
        QString all;
        for (const Text& warning : warnings)
            all += QString::fromStdString(warning.english());
        return all;
    }

    static Recording opened(const Path& file)
    {
        Warnings warnings;
        return openRecording(file, std::nullopt, warnings);
    }

    Path exported(const Scene& scene, const Format& format, const std::string& name = "export.wav")
    {
        exportFiles({{scene, format, m_files / name}}, 2, [](double) {});
        return m_files / name;
    }

private slots:
    void badFilesAreNamedWithTheCause()
    {
        CHECK_SAYS(failureOf([&] { opened(m_files / "gone.wav"); }), "gone.wav\": there is no such file");
        CHECK_SAYS(failureOf([&] { opened(m_files.text("empty.wav", "")); }), "empty.wav\": the file is empty");
        CHECK_SAYS(failureOf([&] { opened(m_files.text("notes.wav", std::string(500, 'x'))); }), "not audio");
        CHECK_SAYS(failureOf([&] { opened(m_files / ""); }), "folder");
        CHECK_SAYS(failureOf([&] { opened(m_files.sound(AudioBuffer(2, 0))); }), "no samples");
        CHECK_SAYS(failureOf([&] { opened(m_files.sound(noises(1, 9), 4000)); }), "4000 Hz");
        CHECK_SAYS(failureOf([&] { readSofa(m_files.text("head.sofa", std::string(999, 'x'))); }),
                   "head.sofa\": it is not a SOFA");
    }

    void fourChannelsAreNeverGuessed()
    {
        for (const int container : {SF_FORMAT_WAV, SF_FORMAT_WAVEX, SF_FORMAT_FLAC, SF_FORMAT_CAF})
            QVERIFY_THROWS_EXCEPTION(
                FormatNeeded, opened(m_files.sound(noises(4, 100), 48000, "four", container | SF_FORMAT_PCM_16)));
    }

    void levelsQuestionTheConvention()
    {
        const AudioBuffer ambix = planeWave(noise(9000, 1), 40, 20);
        AudioBuffer n3d = ambix;
        AudioBuffer fuma = ambix;
        for (const int dipole : {1, 2, 3})
            scale(ambix[dipole], std::sqrt(3.0F), n3d[dipole]);
        scale(ambix[0], std::sqrt(0.5F), fuma[0]);
        for (const auto& [name, audio] : {std::pair{"ambix", ambix}, {"n3d", n3d}, {"fuma", fuma}}) {
            const Source source = m_files.source(audio, name);
            QCOMPARE(warningsOf(source.recording().file, name), QString());
            QCOMPARE(guessFormat(source.recording()).format.name(), std::string(name));
            CHECK_SAYS(warningsOf(source.recording().file, name == std::string("ambix") ? "fuma" : "ambix"),
                       QString("those of ") + name);
        }
        CHECK_SAYS(warningsOf(m_files.sound(noises(9, 100)), "ambix"), "order 2; only the first");
    }

    void everyExportIsRecognised()
    {
        const Scene scene = m_files.scene(noises(2, 3000));
        for (const std::string& name : Format::outputNames()) {
            const Recording recording = opened(exported(scene, *Format::named(name)));
            QCOMPARE(recording.format.name(), name);
            QCOMPARE(recording.frames, 3000);
            QCOMPARE(readSound(recording.file).channels(), recording.channels);
        }
        const Format ring = Format::of({{{"", 10}, {"", 100, 20, 3}, {"", -120}, {"", 180}}});
        QVERIFY(opened(exported(scene, ring)).format == ring);
        QVERIFY(AudioDecoder(exported(scene, *Format::named("fuma"), "field.amb")).isAmb());
        CHECK_SAYS(failureOf([&] { exported(scene, *Format::named("ambix"), "field.amb"); }), "holds FuMa");
    }

    void masksAreThoseOfWav()
    {
        const Scene scene = m_files.scene(noises(2, 100));
        for (const auto& [name, mask] :
             {std::pair{"5.1", 0x3F}, {"7.1", 0x63F}, {"7.1.4", 0x2D63F}, {"ambix", 0}, {"22.2", 0}}) {
            const std::string bytes = bytesOf(exported(scene, *Format::named(name)));
            QCOMPARE(fromLittleEndian(bytes.substr(bytes.find("fmt ") + 28, 4)), std::uint64_t(mask));
            QCOMPARE(fromLittleEndian(bytes.substr(4, 4)), bytes.size() - 8);
        }
    }

    void vorbisChannelsComeInWavOrder()
    {
        const auto hum = [](double hz) { return tone(24000, hz); };
        const AudioBuffer wavOrder = stacked({hum(300), hum(500), hum(700), hum(60), hum(1100), hum(1300)});
        const Path file = converted(m_files.sound(wavOrder), m_files / "film.ogg", "-c:a libvorbis");
        const AudioBuffer out = rendered(Scene::of(opened(file)), "5.1");
        int channel = 0;
        for (const double hz : {300, 500, 700, 60, 1100, 1300})
            CHECK_ABOVE(correlation(out[channel++], hum(hz)), 0.98);
    }

    void aFlatAmbFileHasNoHeight()
    {
        const Floats signal = noise(2000, 1);
        AudioBuffer wxy(3, 2000);
        scale(signal, std::sqrt(0.5F), wxy[0]);
        copy(signal, wxy[2]);
        const Scene scene = Scene::of(opened(m_files.sound(wxy, 48000, "flat.amb")));
        CHECK_BELOW(differenceDb(rendered(scene, "ambix"), planeWave(signal, 90)), -120);
    }

    void resamplingKeepsTheTimeAlsoAfterASeek()
    {
        const Recording recording = m_files.source(stacked({tone(44100, 1000, 44100)}), "", 44100).recording();
        const Floats wanted = tone(48000, 1000);
        AudioReader reader(recording, 48000);
        AudioBuffer part(1, 5000);
        for (const int from : {20'011, 3000, 8000, 40'000}) {
            reader.read(from, 5000, part);
            CHECK_BELOW(errorDb(part[0], ConstSamples(wanted).subspan(from, 5000)), -90);
        }
        reader.read(47'000, 5000, part);
        QVERIFY(isSilent(part[0].subspan(1000)));
    }

    void damageIsPlayedAroundWithAWarning()
    {
        AudioBuffer audio = noises(2, 20'000);
        const std::string whole = bytesOf(m_files.sound(audio));
        CHECK_SAYS(warningsOf(m_files.text("short.wav", whole.substr(0, whole.size() / 2))),
                   "short.wav\" is cut short");

        audio[0][100] = NAN;
        audio[1][200] = INFINITY;
        audio[1][300] = 1e30F;
        const Warnings warnings =
            exportFiles({{m_files.scene(audio), *Format::named("5.1"), m_files / "out.wav"}}, 1, [](double) {
            }).warnings;
        QCOMPARE(warnings.size(), 1U);
        CHECK_SAYS(warnings[0].english().c_str(), "NaN");
        CHECK_NEAR(dbFromPower(totalPower(readSound(m_files / "out.wav")) / 0.02), 0, 1);
    }

    void aDamagedOrLaterStreamIsRefusedByName()
    {
        const std::string good =
            bytesOf(exported(m_files.scene(planeWave(noise(9000, 1), 30), "ambix"), *Format::named("dirac")));
        const std::size_t content = good.rfind("dirc") + 8;
        std::string later = good;
        later[content] = 2;
        CHECK_SAYS(failureOf([&] { opened(m_files.text("later.wav", later)); }),
                   "later.wav\": its DirAC parameters have version 2");
        CHECK_SAYS(failureOf([&] { opened(m_files.text("cut.wav", good.substr(0, good.size() - 50))); }),
                   "cut.wav\": its DirAC parameters are damaged");
        for (std::size_t at = content + 4; at < good.size() - 1; at += 37) {
            std::string flipped = good;
            flipped[at] ^= 0x10;
            CHECK_SAYS(failureOf([&] { opened(m_files.text("flipped.wav", flipped)); }), "damaged");
        }
    }

    /// Each sample is a tone of 500 Hz from 60° to the left and 20° up.
    void tagsOfEveryVersionGiveTheirLoudspeakers()
    {
        const Path formats = Path(PERIPHON_SOURCE) / "tests/formats";
        const std::vector<Speaker> wanted{{"L", 40, 10, 3}, {"R", -40, 0, 2, false, -1.5}, {"Sub", 0, 0, 2, true}};
        QVERIFY(readLayout(formats / "layout-1.json").speakers == wanted);
        for (const char* name : {"tagged-1.wav", "tagged-1.flac", "tagged-1.opus"})
            QVERIFY2(opened(formats / name).format.layout.speakers == wanted, name);
    }

    void streamsOfEveryVersionOpen()
    {
        for (const char* name : {"dirac-1.wav", "dirac-stereo-1.wav"}) {
            const Recording recording = opened(Path(PERIPHON_SOURCE) / "tests/formats" / name);
            CHECK_BELOW(differenceDb(rendered(Scene::of(recording), "ambix"), planeWave(tone(800, 500, 8000), 60, 20)),
                        -50);
        }
    }
};

PERIPHON_TEST(AudioFileTest);

} // namespace periphon::test

#include "AudioFileTest.moc"
