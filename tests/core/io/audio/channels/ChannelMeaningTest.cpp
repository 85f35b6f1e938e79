#include "io/audio/channels/ChannelMeaning.h"
#include "io/audio/channels/ChannelFiles.h"
#include "support/SceneText.h"
#include "support/TaggedFiles.h"
#include "support/Talkers.h"

#include <bit>

namespace periphon::test {

class ChannelMeaningTest : public QObject {
    Q_OBJECT

    static constexpr int frames = 4800;
    Scratch m_files;

    static AudioBuffer played(const Recording& recording) { return rendered(Scene::of(recording), recording.format); }

    /// The format's name, and the file's channel that each of its channels plays, for a file of hums().
    static QString placesIn(const Recording& recording)
    {
        const AudioBuffer given = hums(recording.channelsOfFile(), frames);
        const AudioBuffer found = played(recording);
        QString places = QString::fromStdString(recording.format.name());
        for (int channel = 0; channel < found.channels(); ++channel)
            for (int source = 0; source < given.channels(); ++source)
                if (errorDb(found[channel], given[source]) < -40)
                    places += " " + QString::number(source + 1);
        return places;
    }

    static QString doubtOf(const Recording& recording)
    {
        const std::optional<ChannelDoubt> doubt = doubtAbout(recording);
        return doubt ? QString::fromStdString(doubt->warningFor(recording).english()) : QString();
    }

    Path withTracks(const char* element, const QString& values, std::uint32_t mask = 0)
    {
        return taggedWav(m_files, hums(int(values.count(',')) + 1, frames), ixmlTracks(element, values), mask);
    }

    static std::string coreAudioTag(int tag, int channels)
    {
        return bigEndian(tag, 2) + bigEndian(channels, 2) + bigEndian(0, 8);
    }

    Path caf(int channels, const std::string& layout)
    {
        const Path file = m_files.sound(hums(channels, frames), 48000, {}, SF_FORMAT_CAF | SF_FORMAT_PCM_16);
        std::string bytes = bytesOf(file);
        constexpr int afterDescription = 52;
        return m_files.text(file.filename().string(),
                            bytes.insert(afterDescription, "chan" + bigEndian(layout.size(), 8) + layout));
    }

    /// Adds the box to the description of the movie's last track, which has that codec, and hides its `chan`.
    Path movie(const AudioBuffer& audio, const std::string& name, const std::string& content,
               const char* signature = "Lavf59", const QString& options = "-c:a pcm_s16le", const char* codec = "sowt")
    {
        const Path file = m_files.sound(audio);
        std::string bytes = bytesOf(converted(file, Path(file).replace_extension(".mov"), options));
        if (const std::size_t own = bytes.rfind("chan"); own != std::string::npos && own > bytes.rfind("stsd"))
            bytes.replace(own, 4, "free");
        bytes.replace(bytes.rfind("Lavf"), 6, signature);
        const std::string box = bigEndian(content.size() + 8, 4) + name + content;
        const std::size_t entry = bytes.find(codec, bytes.rfind("stsd")) - 4;
        const std::size_t end = entry + fromBigEndian(bytes.substr(entry, 4));
        for (const char* parent : {codec, "stsd", "stbl", "minf", "mdia", "trak", "moov"}) {
            const std::size_t at = bytes.rfind(parent, entry + 4) - 4;
            bytes.replace(at, 4, bigEndian(fromBigEndian(bytes.substr(at, 4)) + box.size(), 4));
        }
        return m_files.text(file.stem().string() + ".mov", bytes.insert(end, box));
    }

    static std::string spatialAudio(const std::vector<int>& map)
    {
        std::string box =
            bigEndian(map.size() == 6 ? 0x80 : 0, 2) + bigEndian(1, 4) + bigEndian(0, 2) + bigEndian(map.size(), 4);
        for (const int channel : map)
            box += bigEndian(channel, 4);
        return box;
    }

    /// A talker at 60°, and a tone on each side that is locked to the head.
    static AudioBuffer fieldAndPair()
    {
        AudioBuffer audio(6, 4 * frames);
        const AudioBuffer field = planeWave(tone(audio.frames(), 400), 60);
        for (int channel = 0; channel < 4; ++channel)
            copy(field[channel], audio[channel]);
        copy(tone(audio.frames(), 2000), audio[4]);
        copy(tone(audio.frames(), 2500), audio[5]);
        return audio;
    }

private slots:
    void namesAndFunctionsPlaceTheChannels_data()
    {
        QTest::addColumn<QString>("element");
        QTest::addColumn<QString>("values");
        QTest::addColumn<QString>("places");
        for (const auto& [element, values, places] :
             {std::tuple{"FUNCTION", "L-5.1,C-5.1,R-5.1,Ls-5.1,Rs-5.1,LFE-5.1", "5.1 1 3 2 6 4 5"},
              {"NAME", "Mix C,Mix L,Mix R,Mix Ls,Mix Rs,Mix LFE", "5.1 2 3 1 6 4 5"},
              {"NAME", "LEFT,LEFT SURROUND,CENTER,RIGHT SURROUND,RIGHT,LFE", "5.1 1 5 3 6 2 4"},
              {"NAME", "L,C,R,Lss,Rss,Lsr,Rsr,LFE", "7.1 1 3 2 8 6 7 4 5"},
              {"FUNCTION", "L,R,C,LFE,Ls,Rs,Sl,Sr,Tsl,Tsr", "7.1.2 1 2 3 4 5 6 7 8 9 10"},
              {"NAME", "L,R,C,Lss,Rss,Lrs,Rrs,Ltm,Rtm", "7.0.2 1 2 3 6 7 4 5 8 9"},
              {"FUNCTION", "L-LCRS,C-LCRS,R-LCRS,S-LCRS", "4.0 1 3 2 4"},
              {"NAME", "Lf,C,Rf,Ls,Rs,LFE", "5.1 1 3 2 6 4 5"},
              {"NAME", "TrR,TrL", "stereo 2 1"},
              {"FUNCTION", "X-X_Y,Y-X_Y", "stereo 1 2"},
              {"NAME", "W,Y,Z,X", "ambix 1 2 3 4"},
              {"NAME", "W,X,Y,Z", "fuma 1 2 3 4"},
              {"FUNCTION", "ACN0-FOA,ACN3-FOA,ACN1-FOA,ACN2-FOA", "ambix 1 3 4 2"}})
            QTest::newRow(values) << element << values << places;
    }

    void namesAndFunctionsPlaceTheChannels()
    {
        QFETCH(QString, element);
        QFETCH(QString, values);
        QFETCH(QString, places);
        const Recording recording = recordingOf(withTracks(qPrintable(element), values));
        QCOMPARE(placesIn(recording), places);
        QCOMPARE(doubtOf(recording), QString());
    }

    void aLongNoteDoesNotHideTheNames()
    {
        const std::string padding = "<NOTE>" + std::string(300'000, 'x') + "</NOTE>";
        QCOMPARE(placesIn(recordingOf(withTracks("NAME", QString("L,C,R,Ls,Rs,LFE") + padding.c_str()))),
                 "5.1 1 3 2 6 4 5");
    }

    void aStatedFormatOrOrderOverrulesTheNames()
    {
        const Path file = withTracks("NAME", "L,C,R,Ls,Rs,LFE", 0x3F);
        const std::string keys = "\"format\": \"5.1\", \"file\": \"" + file.filename().string() + '"';
        for (const auto& [more, places] :
             {std::pair{"", "5.1 1 3 2 6 4 5"}, {R"(, "channels": [1, 2, 3, 4, 5, 6])", "5.1 1 2 3 4 5 6"}}) {
            const std::string saved = formatScene(sceneFrom(m_files, oneSource(keys + more)), m_files / "a.periphon");
            CHECK_SAYS(saved.c_str(), "\"periphon\": 2");
            Warnings warnings;
            QCOMPARE(placesIn(parseScene(saved, m_files / "a.periphon", warnings).sources[0].recording()), places);
        }
        Warnings warnings;
        QCOMPARE(placesIn(openRecording(file, Format::unplaced(6), warnings)), "speakers 1 2 3 4 5 6");
    }

    void midAndSideAreDecoded()
    {
        const AudioBuffer audio = hums(2, frames);
        AudioBuffer sums = inOrder(audio, {1, 1});
        addScaled(audio[1], 1, sums[0]);
        addScaled(audio[1], -1, sums[1]);
        for (const Path& file : {taggedWav(m_files, audio, ixmlTracks("FUNCTION", "M-MID_SIDE,S-MID_SIDE")),
                                 taggedWav(m_files, inOrder(audio, {2, 1}), bextChunk("sTRK3=Side\r\nsTRK4=Mid\r\n")),
                                 caf(2, coreAudioTag(104, 2))}) {
            QCOMPARE(recordingOf(file).format.name(), std::string("mid-side"));
            CHECK_BELOW(worstErrorDb(rendered(Scene::of(recordingOf(file)), "stereo"), sums), -60);
        }
    }

    void aRecordersWordsGiveItsFormat()
    {
        for (const auto& [description, history, format] :
             {std::tuple{"zTRK1=W\r\nzTRK2=Y\r\nzTRK3=Z\r\nzTRK4=X\r\n", "", "ambix"},
              {"zTRK1=FLU\r\nzTRK2=FRD\r\nzTRK3=BLD\r\nzTRK4=BRU\r\n", "", "a-format"},
              {"sTRK3=W\r\nsTRK4=X\r\nsTRK5=Y\r\nsTRK6=Z\r\n", "", "fuma"},
              {"", "A=PCM,F=48000,W=24,M=4ch,T=H3-VR; Rec Mode=FuMa; Mic Position=Upright", "fuma"},
              {"", "A=PCM,T=H3-VR; Rec Mode=Ambisonics A;", "a-format"}})
            QCOMPARE(recordingOf(taggedWav(m_files, hums(4, frames), bextChunk(description, history))).format.name(),
                     std::string(format));
        QVERIFY_THROWS_EXCEPTION(FormatNeeded,
                                 recordingOf(taggedWav(m_files, hums(4, frames), bextChunk("FuMa, made from AmbiX"))));
    }

    void namedMicrophonesAreQuestioned()
    {
        const Path take = withTracks("NAME", "MixL,MixR,Boom,Lav 1,Lav 2,Lav 3");
        CHECK_SAYS(doubtOf(recordingOf(take)), "3 \"Boom\", 4 \"Lav 1\"");
        CHECK_SAYS(doubtOf(recordingOf(withTracks("NAME", "Boom,Lav"))), "taken as stereo");
        CHECK_SAYS(doubtOf(recordingOf(withTracks("NAME", "Tr1,Tr2,Tr3,Tr4,Tr5,Tr6"))), "Tr6");
        CHECK_SAYS(failureOf([&] { recordingOf(withTracks("NAME", "Boom,Anna,Ben")); }), "2 \"Anna\"");
        QCOMPARE(doubtOf(recordingOf(withTracks("NAME", "Stem 1,Stem 2,Stem 3,Stem 4,Stem 5,Stem 6", 0x3F))), "");
        QCOMPARE(doubtOf(recordingOf(withTracks("NAME", "Left mic,Right mic"))), "");
        Warnings warnings;
        parseScene("{\"periphon\": 1, \"sources\": [{\"file\": \"" + take.string() + "\"}]}", m_files / "a", warnings);
        QCOMPARE(warnings.size(), 1U);
        CHECK_SAYS(warnings.front().english().c_str(), "\"channels\"");
    }

    void whatIsNoPartOfTheFormatIsLeftOutAndNamed()
    {
        const Recording field = recordingOf(withTracks("NAME", "MixL,MixR,W,Y,Z,X"));
        QCOMPARE(placesIn(field), "ambix 3 4 5 6");
        CHECK_SAYS(doubtOf(field), "left out: 1 \"MixL\", 2 \"MixR\"");
        const Recording broadcast = recordingOf(caf(8, coreAudioTag(130, 8)));
        QCOMPARE(placesIn(broadcast), "5.1 1 2 3 4 5 6");
        CHECK_SAYS(doubtOf(broadcast), "left out: 7, 8");
        Warnings warnings;
        const Path file = withTracks("NAME", "L,R,C,LFE,Ls,Rs,Lt,Rt");
        CHECK_SAYS(doubtOf(openRecording(file, std::nullopt, warnings, {6, 7})), "upmix.method=matrix");
    }

    void aMaskThatLacksBitsIsCompletedWithAWarning()
    {
        for (const auto& [mask, channels, name] :
             {std::tuple{0x63FU, 10, "7.1.2"}, {0x637U, 9, "7.0.2"}, {0x2D63FU, 14, "7.1.6"}, {0x3FU, 8, "7.1"}})
            CHECK_SAYS(doubtOf(recordingOf(taggedWav(m_files, hums(channels, frames), {}, mask))),
                       QString("of its %1 channels; it is taken as %2").arg(channels).arg(name));
    }

    void coreAudioLayoutsAreFollowedOrQuestioned()
    {
        for (const auto& [tag, channels, places] : {std::tuple{194, 8, "5.1.2 1 2 3 4 5 6 7 8"},
                                                    {195, 10, "5.1.4 1 2 3 4 5 6 7 8 9 10"},
                                                    {196, 10, "7.1.2 1 2 3 4 7 8 5 6 9 10"},
                                                    {193, 16, "9.1.6 1 2 3 4 7 8 5 6 11 12 15 16 9 10 13 14"},
                                                    {160, 8, "7.1 1 3 2 6 7 8 4 5"},
                                                    {183, 8, "7.1 2 3 1 8 6 7 4 5"},
                                                    {155, 6, "6.0 1 3 2 6 4 5"}})
            QCOMPARE(placesIn(recordingOf(caf(channels, coreAudioTag(tag, channels)))), places);
        CHECK_SAYS(doubtOf(recordingOf(caf(8, coreAudioTag(999, 8)))), "tag 999); it is taken as 7.1");
        QCOMPARE(doubtOf(recordingOf(caf(8, coreAudioTag(147, 8)))), "");
        const std::string topMiddles = bigEndian(1 << 16, 4) + bigEndian(0xA0063F, 4) + bigEndian(0, 4);
        QCOMPARE(recordingOf(caf(10, topMiddles)).format.name(), std::string("7.1.2"));

        std::string described = bigEndian(0, 8) + bigEndian(3, 4);
        for (const float toTheRight : {-40.0F, 40.0F, 170.0F})
            described += bigEndian(100, 4) + bigEndian(2, 4) + bigEndian(std::bit_cast<std::uint32_t>(toTheRight), 4) +
                         bigEndian(0, 8);
        QVERIFY(recordingOf(caf(3, described)).format == Format::of({{{"", 40}, {"", -40}, {"", -170}}}));
    }

    void aMoviesBoxesAreFollowed()
    {
        const AudioBuffer six = hums(6, frames);
        const std::string filmOrder = bigEndian(0, 4) + coreAudioTag(123, 6);
        QCOMPARE(placesIn(recordingOf(movie(six, "chan", filmOrder, "Lavf61"))), "5.1 1 3 2 6 4 5");
        QCOMPARE(placesIn(recordingOf(movie(six, "chan", filmOrder, "Lavf59"))), "5.1 1 2 3 4 5 6");
        const std::string start = bigEndian(1, 5);
        QCOMPARE(placesIn(recordingOf(movie(six, "chnl", start + bigEndian(0x000201040503, 7)))), "5.1 1 3 2 6 4 5");
        QCOMPARE(placesIn(recordingOf(movie(six, "chnl", start + '\6' + bigEndian(0, 8)))), "5.1 2 3 1 6 4 5");
        QCOMPARE(placesIn(recordingOf(movie(hums(5, frames), "chnl", start + '\6' + bigEndian(32, 8)))),
                 "5.0 2 3 1 4 5");
        CHECK_SAYS(doubtOf(recordingOf(movie(six, "chnl", start + '\77' + bigEndian(0, 8)))), "cannot be read (chnl)");
        QCOMPARE(placesIn(recordingOf(movie(hums(4, frames), "SA3D", spatialAudio({0, 2, 3, 1})))), "ambix 1 3 4 2");
        QCOMPARE(recordingOf(movie(hums(4, frames), "SA3D", spatialAudio({0, 1, 2, 3}), "Lavf59", "-c:a aac", "mp4a"))
                     .format.name(),
                 std::string("ambix"));
        CHECK_SAYS(doubtOf(recordingOf(movie(six, "SA3D", spatialAudio({0, 1, 2, 3, 4, 9})))), "(SA3D)");
    }

    void headLockedStereoTurnsWithNeitherHeadNorField()
    {
        const AudioBuffer audio = fieldAndPair();
        const Path wav = m_files.sound(audio);
        const QString options = "-c:a libopus -mapping_family 2 -b:a 600k";
        for (const Path& file :
             {movie(audio, "SA3D", spatialAudio({0, 1, 2, 3, 4, 5})), converted(wav, m_files / "locked.opus", options),
              converted(wav, m_files / "locked.webm", options)}) {
            Scene scene = Scene::of(recordingOf(file));
            QCOMPARE(scene.sources[0].recording().format.name(), std::string("ambix"));
            scene.listener.orientation.yaw = 90;
            scene.impose({{"field.yaw", 140.0}});
            Scene fieldAlone = scene;
            Warnings warnings;
            fieldAlone.sources[0].track()->changeRecordings([&](const Recording& whole) {
                return openRecording(whole.file, whole.format, warnings, {0, 1, 2, 3});
            });
            for (const char* format : {"binaural", "stereo"})
                CHECK_BELOW(worstErrorDb(added(rendered(scene, format), rendered(fieldAlone, format), -1),
                                         inOrder(audio, {5, 6})),
                            -15);
        }
    }

    void projectedOpusIsDemixed()
    {
        const AudioBuffer audio = hums(4, 9600);
        const Path discrete = converted(m_files.sound(audio), m_files / "a.opus", "-mapping_family 255 -b:a 400k");
        const std::string bytes = bytesOf(discrete);
        // Coded channel n goes, at half its level, to the channel after it.
        std::string head = bytes.substr(28, 21);
        head[18] = 3;
        for (int coded = 0; coded < 4; ++coded)
            for (int channel = 0; channel < 4; ++channel)
                head += littleEndian(channel == (coded + 1) % 4 ? 1 << 14 : 0, 2);
        const Path file =
            m_files.text("projected.opus", bytes.substr(0, 27) + char(head.size()) + head + bytes.substr(28 + 25));
        QCOMPARE(recordingOf(file).format.name(), std::string("ambix"));
        CHECK_BELOW(worstErrorDb(added(decoded(file), decoded(file)), inOrder(audio, {4, 1, 2, 3})), -15);
    }

    void bFormatBehindASpeakerMaskIsQuestionedButAMixIsNot()
    {
        const auto doubtAs = [&](const AudioBuffer& audio, std::uint32_t mask) {
            return doubtOf(recordingOf(taggedWav(m_files, audio, {}, mask)));
        };
        const AudioBuffer talkers = recordedAt({}, {{1, 0.5, 0.2}, {1, -1, 0.1}, {-1, 1.2, -0.2}}, 48'000);
        CHECK_SAYS(doubtAs(talkers, 0x107), "like B-format (ambix)");
        AudioBuffer fuma = inOrder(planeWave(noise(48'000, 1), -70), {1, 4, 2, 3});
        scale(fuma[0], std::sqrt(0.5F), fuma[0]);
        CHECK_SAYS(doubtAs(fuma, 0xF), "like B-format (fuma)");

        QCOMPARE(doubtAs(hums(4, 48'000), 0x107), "");
        QCOMPARE(doubtAs(noises(4, 48'000), 0x107), "");
        // A centre that is made from the front pair, at levels that happen to be FuMa's.
        AudioBuffer mix = noises(4, 48'000);
        addScaled(mix[2], 1, mix[0]);
        addScaled(mix[2], 1, mix[1]);
        scale(mix[2], 1.2F, mix[2]);
        scale(mix[3], 0.7F, mix[3]);
        QCOMPARE(doubtAs(mix, 0x107), "");
    }

    void monoFilesAreOneBedInAnyOrder()
    {
        const AudioBuffer audio = hums(6, frames);
        std::vector<Path> files = monoFiles(
            m_files, audio, {"r 1.L.wav", "r 1.R.wav", "r 1.C.wav", "r 1.LFE.wav", "r 1.Ls.wav", "r 1.Rs.wav"});
        std::ranges::sort(files);
        Warnings warnings;
        CHECK_BELOW(worstErrorDb(played(openChannelFiles(files, std::nullopt, warnings)), audio), -100);
        QVERIFY(warnings.empty());
        QVERIFY(openChannelFiles(files, Format::named("5.1"), warnings).files() == files);
        CHECK_SAYS(warnings.at(0).english().c_str(), "play in the order given");

        const std::vector<Path> others =
            monoFiles(m_files, hums(4, frames), {"r 2.R.wav", "r 2.L.wav", "Lav 1.wav", "Lav 2.wav"});
        files.insert(files.begin() + 2, others.begin(), others.end());
        const std::vector<std::vector<Path>> groups = groupChannelFiles(files);
        QCOMPARE(groups.size(), 4U);
        QVERIFY(groups[0].size() == 6 && groups[1].size() == 2 && groups[2].size() == 1);
        QCOMPARE(nameOfChannelFiles(groups[1]), std::string("r 2"));
    }

    void levelsDecideBetweenFilesNamedWxyz()
    {
        const AudioBuffer ambix = planeWave(noise(frames, 1), 50, 20);
        for (const float pressure : {1.0F, std::sqrt(0.5F)}) {
            AudioBuffer audio = inOrder(ambix, {1, 4, 2, 3});
            scale(audio[0], pressure, audio[0]);
            Warnings warnings;
            const Recording field = openChannelFiles(
                monoFiles(m_files, audio, {"a_W.wav", "a_X.wav", "a_Y.wav", "a_Z.wav"}), std::nullopt, warnings);
            CHECK_BELOW(worstErrorDb(rendered(Scene::of(field), "ambix"), ambix), -60);
            CHECK_SAYS(doubtOf(field), "only their levels");
        }
    }

    void anArrayTakesSomeChannelsOfItsFile()
    {
        const AudioBuffer audio = noises(6, frames);
        const auto keys = [&](const AudioBuffer& given, const std::string& more) {
            return "\"name\": \"A\", \"array\": [[0.02, 0, 0], [-0.01, 0.02, 0], [-0.01, -0.02, 0]], \"file\": \"" +
                   m_files.sound(given).filename().string() + '"' + more;
        };
        const std::string some = keys(audio, R"(, "channels": [5, 2, 3])");
        const std::string whole = keys(inOrder(audio, {5, 2, 3}), "");
        const auto asBeam = [](const std::string& own) {
            return R"("beamformers": [{"position": [0, 0, 0], "aim": [2, 1, 0], "solo": true, )" + own + "}]";
        };
        for (const auto& [picked, plain] :
             {std::pair{oneSource(some), oneSource(whole)}, {asBeam(some), asBeam(whole)}}) {
            Warnings warnings;
            const Scene saved =
                parseScene(formatScene(sceneFrom(m_files, picked), m_files / "a"), m_files / "a", warnings);
            CHECK_BELOW(differenceDb(rendered(saved, "5.1"), rendered(sceneFrom(m_files, plain), "5.1")), -100);
        }
    }
};

PERIPHON_TEST(ChannelMeaningTest);

} // namespace periphon::test

#include "ChannelMeaningTest.moc"
