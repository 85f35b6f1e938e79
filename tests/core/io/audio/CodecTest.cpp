#include "base/Random.h"
#include "io/audio/Riff.h"
#include "support/Media.h"

namespace periphon::test {

/// Files that the ffmpeg program makes.
class CodecTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    struct Variant {
        std::string name;
        QString options = {};
    };

    /// All in one run, which is much quicker.
    void make(const Path& from, const std::vector<Variant>& variants) const
    {
        QString options;
        for (const Variant& variant : variants)
            options += " " + variant.options +
                       (&variant == &variants.back() ? "" : QString(" ") + (m_files / variant.name).c_str());
        converted(from, m_files / variants.back().name, options);
    }

    /// Bursts, so that the codecs switch between their block sizes.
    static AudioBuffer bursts(int frames)
    {
        AudioBuffer audio = noises(2, frames);
        for (int n = 0; n < frames; ++n)
            for (const int channel : {0, 1})
                audio[channel][n] *= n % 5000 < 700 ? 1 : 0.02F;
        return audio;
    }

    Path firstPart(const std::string& name, double share) const
    {
        const std::string bytes = bytesOf(m_files / name);
        return m_files.text("cut-" + name, bytes.substr(0, std::size_t(double(bytes.size()) * share)));
    }

private slots:
    void paddingIsRemoved()
    {
        const AudioBuffer audio = hums(2, 20'123);
        const std::vector<Variant> variants{{"a.m4a"},
                                            {"a.mp3"},
                                            {"vbr.mp3", "-q:a 3"},
                                            {"a.ogg"},
                                            {"a.opus"},
                                            {"a.webm"},
                                            {"opus.mp4", "-c:a libopus"},
                                            {"alac.m4a", "-c:a alac"},
                                            {"alac.caf", "-c:a alac"},
                                            {"alac.mkv", "-c:a alac"},
                                            {"flac.mkv", "-c:a flac"},
                                            {"pcm.mkv", "-c:a pcm_s24le"},
                                            {"a.mov", "-c:a pcm_s24be"},
                                            {"long.wav", "-c:a pcm_s64le"},
                                            {"ima.wav", "-c:a adpcm_ima_wav"},
                                            {"flac.oga"}};
        make(m_files.sound(audio), variants);
        for (const Variant& variant : variants) {
            const AudioBuffer found = decoded(m_files / variant.name);
            if (variant.name == "ima.wav") // ffmpeg counts the padding as sound
                QCOMPARE(FrameCount(found.frames()),
                         FrameCount(fromLittleEndian(ChunkList(FileView(m_files / "ima.wav")).content("fact", 4))));
            else
                QVERIFY2(worstErrorDb(found, audio) < -20,
                         qPrintable(QString("%1 has %2 frames").arg(variant.name.c_str()).arg(found.frames())));
            QCOMPARE(complaintsAbout(m_files / variant.name), QString());
        }
    }

    void seekingGivesWhatReadingOnDoes_data()
    {
        QTest::addColumn<QString>("name");
        const QString aac = "-c:a aac -aac_coder fast -aac_pns 0";
        const std::vector<Variant> variants{{"s.m4a", aac},
                                            {"s.aac", aac},
                                            {"aac.mkv", aac},
                                            {"parts.mp4", aac + " -movflags empty_moov -frag_duration 500000"},
                                            {"s.mp3", "-q:a 5 -write_xing 0"},
                                            {"s.webm", "-compression_level 0"},
                                            {"vorbis.mkv", "-c:a libvorbis"},
                                            {"s.ac3", "-b:a 640k"},
                                            {"s.mov", "-c:a pcm_s16le"},
                                            {"s.flac", "-seekable 0"},
                                            {"ima.caf", "-c:a adpcm_ima_qt"},
                                            {"s.wav", "-c:a pcm_s64le"}};
        make(m_files.sound(bursts(150'000)), variants);
        make(m_files.sound(bursts(800'000), 16'000), {{"s.ogg"}});
        QTest::newRow("s.ogg") << "s.ogg";
        for (const Variant& variant : variants)
            QTest::newRow(variant.name.c_str()) << variant.name.c_str();
    }

    void seekingGivesWhatReadingOnDoes()
    {
        QFETCH(QString, name);
        const Path file = m_files / name.toStdString();
        const AudioBuffer whole = decoded(file);
        CHECK_ABOVE(whole.frames(), 149'000);
        AudioDecoder decoder(file);
        QCOMPARE(decoder.frames(), whole.frames());
        Random random(1);
        Floats part(2 * 3000);
        for (int turn = 0, from = 0; turn < 24; ++turn) {
            const int last = whole.frames() - 3000;
            from = turn == 5 ? last : turn == 9 ? 0 : turn % 3 == 1 ? (from + 9000) % last : random.below(last);
            decoder.seek(from);
            QCOMPARE(decoder.read(part), 3000);
            const AudioBuffer found = deinterleaved(part, 2);
            const ConstSamples wanted = whole[1].subspan(from, 3000);
            // IMA's blocks start from a value without its lowest 7 bits, which leaves an offset. AC-3 fills with noise
            // of its own. One frame off would be +3 dB.
            Floats level(found[1].begin(), found[1].end());
            for (float& sample : level)
                sample -= name == "ima.caf" ? found[1][0] - wanted[0] : 0;
            CHECK_BELOW(errorDb(level, wanted), name == "s.ac3" || name == "ima.caf" ? -15 : -80);
        }
        QVERIFY(decoder.warnings().empty() && decoder.notices().empty());
    }

    void anMp3WithoutItsLengthIsReadWhole()
    {
        AudioBuffer audio = noises(2, 100'000); // loud first, so that a guess from the bit rate falls short
        for (const int channel : {0, 1})
            clear(audio[channel].subspan(20'000, 70'000));
        const Path file =
            converted(m_files.sound(audio), m_files / "bare.mp3", "-q:a 2 -write_xing 0 -id3v2_version 0");
        CHECK_BELOW(worstErrorDb(decoded(file), readSound(converted(file, m_files / "b.wav", "-c:a pcm_f32le"))), -100);
    }

    void everyChannelIsInItsPlace_data()
    {
        QTest::addColumn<QString>("labels");
        QTest::addColumn<QString>("suffixes");
        QTest::newRow("4.0") << "L R C Cb"
                             << "wav w64 flac caf aiff mov ac3 m4a";
        QTest::newRow("quad(side)") << "L R Ls Rs"
                                    << "wav flac caf ac3";
        QTest::newRow("5.0") << "L R C Ls Rs"
                             << "wav flac caf aiff ogg opus m4a mkv";
        QTest::newRow("5.1(side)") << "L R C LFE Ls Rs"
                                   << "wav w64 flac caf mov ac3 eac3";
        QTest::newRow("6.0") << "L R C Cb Ls Rs"
                             << "wav flac caf";
        QTest::newRow("6.1") << "L R C LFE Cb Ls Rs"
                             << "wav flac caf aiff mov ogg opus webm";
        QTest::newRow("7.1") << "L R C LFE Lb Rb Lss Rss"
                             << "wav flac caf aiff mov ogg opus m4a";
    }

    void everyChannelIsInItsPlace()
    {
        QFETCH(QString, labels);
        QFETCH(QString, suffixes);
        const AudioBuffer audio = hums(int(labels.split(' ').size()), 9600);
        // Left to choose the family, ffmpeg 5.1 shuffles five and seven channels of Opus, even for itself.
        const QMap<QString, QString> codecs{
            {"mov", " -c:a pcm_s16le"}, {"opus", " -mapping_family 1"}, {"webm", " -mapping_family 1"}};
        std::vector<Variant> variants;
        for (const QString& suffix : suffixes.split(' '))
            variants.push_back({"place." + suffix.toStdString(), QString("-af channelmap=channel_layout=") +
                                                                     QTest::currentDataTag() + codecs.value(suffix)});
        make(m_files.sound(audio), variants);
        for (const Variant& variant : variants) {
            QStringList found;
            for (const Speaker& speaker : recordingOf(m_files / variant.name).format.layout.speakers)
                found << speaker.label.c_str();
            QCOMPARE(found.join(' ') + variant.name.c_str(), labels + variant.name.c_str());
            const AudioBuffer sound = decoded(m_files / variant.name);
            const int delay = variant.name.ends_with("ac3") ? 256 : 0; // which a bare stream does not declare
            for (int channel = 0; channel < audio.channels(); ++channel)
                QVERIFY2(correlation(sound[channel].subspan(delay), audio[channel]) > 0.9, variant.name.c_str());
        }
    }

    void ambisonicOpusIsAmbix()
    {
        const AudioBuffer audio = hums(4, 9600);
        const QString options = "-c:a libopus -mapping_family 2 -b:a 400k";
        make(m_files.sound(audio), {{"field.opus", options}, {"field.mka", options}});
        for (const char* name : {"field.opus", "field.mka"}) {
            QCOMPARE(recordingOf(m_files / name).format.name(), std::string("ambix"));
            CHECK_BELOW(worstErrorDb(decoded(m_files / name), audio), -15);
        }
    }

    void filesWrittenToAPipeAreReadWhole()
    {
        const AudioBuffer audio = hums(2, 9001);
        std::vector<Variant> variants{{"pipe64.wav", "-seekable 0 -rf64 always"}};
        for (const std::string suffix : {"wav", "w64", "aiff", "caf", "flac"})
            variants.push_back({"pipe." + suffix, "-seekable 0"});
        make(m_files.sound(audio), variants);
        for (const Variant& variant : variants) {
            QVERIFY2(worstErrorDb(decoded(m_files / variant.name), audio) < -60, variant.name.c_str());
            QVERIFY2(!complaintsAbout(m_files / variant.name).contains("cut short"), variant.name.c_str());
        }
    }

    void whatIsCutShortPlaysAsFarAsItGoes()
    {
        const std::vector<Variant> variants{{"c.w64"},
                                            {"c.aiff"},
                                            {"c.caf"},
                                            {"c.flac"},
                                            {"c.mp3"},
                                            {"c.ogg", "-page_duration 50000"},
                                            {"c.opus", "-page_duration 50000"},
                                            {"c.m4a", "-movflags faststart"},
                                            {"c.mkv", "-c:a flac"},
                                            {"c.wav", "-rf64 always"}};
        make(m_files.sound(noises(2, 96'000)), variants);
        for (const Variant& variant : variants) {
            const Path file = firstPart(variant.name, 0.6);
            CHECK_SAYS(complaintsAbout(file), file.c_str() + QString("\" is cut short; the"));
            const AudioBuffer found = decoded(file);
            QCOMPARE(recordingOf(file).frames, found.frames());
            CHECK_NEAR(found.frames(), 52'000, 8000);
            CHECK_BELOW(errorDb(found[0].first(40'000), decoded(m_files / variant.name)[0].first(40'000)), -100);
        }
        converted(m_files / "c.wav", m_files / "late.m4a");
        CHECK_SAYS(failureOf([&] { decoded(firstPart("late.m4a", 0.6)); }), "index of its tracks is missing");
    }

    void damageInTheMiddleKeepsTheTime()
    {
        const std::vector<Variant> variants{{"d.m4a", "-aac_pns 0"}, {"d.flac"}};
        make(m_files.sound(noises(2, 96'000)), variants);
        for (const Variant& variant : variants) {
            std::string bytes = bytesOf(m_files / variant.name);
            bytes.replace(bytes.size() / 3, 2000, 2000, '\x55');
            const Path file = m_files.text("hurt-" + variant.name, bytes);
            CHECK_SAYS(complaintsAbout(file), "damaged");
            const AudioBuffer found = decoded(file);
            QCOMPARE(found.frames(), 96'000);
            CHECK_BELOW(errorDb(found[0].last(30'000), decoded(m_files / variant.name)[0].last(30'000)), -80);
        }
    }

    void aPauseInTheRecordingKeepsTheTime()
    {
        const AudioBuffer audio = noises(2, 96'000);
        const Path file = converted(m_files.sound(audio), m_files / "paused.mkv",
                                    "-af asetnsamples=4800,aselect='not(between(n,5,9))' -c:a pcm_f32le");
        AudioBuffer wanted = audio;
        for (const int channel : {0, 1})
            clear(wanted[channel].subspan(24'000, 24'000));
        QVERIFY(decoded(file) == wanted);
        AudioDecoder decoder(file);
        Floats last(2);
        decoder.seek(95'999);
        QCOMPARE(decoder.read(last), 1);
        QCOMPARE(last[0], audio[0].back());
    }

    /// Apple's encoders give it in the table of packets, where ffmpeg writes none.
    void thePaddingOfACafFileIsRemoved()
    {
        const AudioBuffer audio = hums(2, 0x4000);
        std::string bytes = bytesOf(converted(m_files.sound(audio), m_files / "opus.caf", "-c:a libopus"));
        const std::string frames{0, 0, 0, 0, 0, 0, 0x40, 0};
        const std::string priming{0, 0, 312 / 256, 312 % 256};
        bytes.replace(bytes.rfind("pakt") + 20, 12, frames + priming);
        CHECK_BELOW(worstErrorDb(decoded(m_files.text("primed.caf", bytes)), audio), -20);
    }

    void aCodecWithNoDecoderIsNamed()
    {
        std::string bytes = bytesOf(converted(m_files.sound(hums(2, 9600)), m_files / "known.mka", "-c:a flac"));
        bytes.replace(bytes.find("A_FLAC"), 6, "A_NONE");
        CHECK_SAYS(failureOf([&] { decoded(m_files.text("unknown.mka", bytes)); }), "a coding that cannot be read");
    }

    void theSoundOfAFilmIsFound()
    {
        const AudioBuffer audio = hums(2, 9600);
        const Path sound = m_files.sound(audio);
        const QString picture = "-c:v mpeg4 -map 1:v";
        make(sound, {{"film.mp4", "-f lavfi -i color=size=16x16:duration=1 " + picture + " -map 0:a"},
                     {"two.mkv", picture + " -map 0:a -map 0:a -c:a flac"},
                     {"mute.mov", picture}});
        CHECK_BELOW(worstErrorDb(decoded(m_files / "film.mp4"), audio), -20);
        CHECK_SAYS(complaintsAbout(m_files / "two.mkv"), "several tracks");
        CHECK_SAYS(failureOf([&] { decoded(m_files / "mute.mov"); }), "no track of sound");
    }

    void aNameIsOnlyAName()
    {
        const Path film = converted(m_files.sound(hums(2, 4800)), m_files / "part.m4a");
        for (const char* name : {"concat:a|b", "take %03d.png", "-", "Mí 音 #1?.M4A", "\xFF\xFE.wav"}) {
            QCOMPARE(recordingOf(m_files.text(name, bytesOf(film))).frames, 4800);
            std::filesystem::remove(m_files / name); // Qt cannot, where it is not UTF-8
        }
        for (const char* list : {"ffconcat version 1.0\nfile part.m4a\n",
                                 "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\npart.m4a\n#EXT-X-ENDLIST\n"})
            for (const char* name : {"list.m3u8", "list.mp3", "list.au"})
                CHECK_SAYS(failureOf([&] { decoded(m_files.text(name, list)); }), "not audio");
    }

    void anOpenFileOutlivesItsName()
    {
        const std::vector<Variant> variants{{"gone.wav"}, {"gone.m4a"}};
        make(m_files.sound(hums(2, 9600)), variants);
        for (const Variant& variant : variants) {
            const AudioBuffer whole = decoded(m_files / variant.name);
            AudioDecoder decoder(m_files / variant.name);
            std::filesystem::rename(m_files.text("other", "text"), m_files / variant.name);
            Floats part(2000);
            decoder.seek(4000);
            QCOMPARE(decoder.read(part), 1000);
            CHECK_BELOW(errorDb(deinterleaved(part, 2)[0], whole[0].subspan(4000, 1000)), -80);
        }
    }
};

PERIPHON_TEST(CodecTest);

} // namespace periphon::test

#include "CodecTest.moc"
